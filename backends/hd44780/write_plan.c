/* Between two changed cells lies a gap, which is either written over or jumped, whichever costs
 * less. That choice is local, but for two savings: a run that starts at the counter needs no
 * address, and one that ends at the cursor needs none after it. All four cases are costed. */
#include "backends/hd44780/write_plan.h"

#include <string.h>

enum { NONE = -1 };

struct changes {
	int count;
	int cells[RING_CELLS];
	int gaps[RING_CELLS]; /* unchanged cells before each */
};

static int ring_distance(int from, int to)
{
	return to >= from ? to - from : to - from + RING_CELLS;
}

static void find_changes(struct changes *changes, const struct plan_request *request)
{
	changes->count = 0;
	for (int cell = 0; cell < RING_CELLS; cell++)
		if (request->wanted[cell] != CODE_ANY &&
		    request->wanted[cell] != request->shown[cell])
			changes->cells[changes->count++] = cell;
	for (int i = 0; i < changes->count; i++) {
		const int before = changes->cells[i ? i - 1 : changes->count - 1];

		changes->gaps[i] = ring_distance(before + 1, changes->cells[i]);
	}
}

static uint64_t cost_of(const struct plan *plan, const struct plan_request *request,
			const struct plan_costs *costs)
{
	int counter = request->counter;
	bool rs_high = request->rs_high;
	uint64_t cost = 0;

	for (const struct plan_run *run = plan->runs; run < plan->runs + plan->run_count; run++) {
		if (run->start != counter) {
			cost += costs->command + (rs_high ? costs->rs_change : 0);
			rs_high = false;
		}
		cost += (uint64_t)run->length * costs->data + (rs_high ? 0 : costs->rs_change);
		rs_high = true;
		counter = (run->start + run->length) % RING_CELLS;
	}
	if (request->cursor != RING_NOWHERE && request->cursor != counter)
		cost += costs->command + (rs_high ? costs->rs_change : 0);
	return cost;
}

/* Makes sure of a jump before one of the `span` changes from `from` on, at the widest gap. */
static int force_jump(const struct changes *changes, bool *jumps, int from, int span)
{
	int widest = from % changes->count;

	for (int step = 0; step < span; step++) {
		const int i = (from + step) % changes->count;

		if (jumps[i])
			return i;
		if (changes->gaps[i] > changes->gaps[widest])
			widest = i;
	}
	jumps[widest] = true;
	return widest;
}

static void move_to_end(struct plan *plan, int last_cell)
{
	for (int i = 0; i + 1 < plan->run_count; i++) {
		const struct plan_run run = plan->runs[i];

		if ((run.start + run.length - 1) % RING_CELLS == last_cell) {
			plan->runs[i] = plan->runs[i + 1];
			plan->runs[i + 1] = run;
		}
	}
}

/* The best runs that begin with the change `first` and end with `last`; either may be NONE. */
static void make_runs(struct plan *plan, const struct changes *changes, int first, int last,
		      const struct plan_costs *costs)
{
	const int count = changes->count;
	bool jumps[RING_CELLS];

	for (int i = 0; i < count; i++)
		jumps[i] = (uint64_t)changes->gaps[i] * costs->data >
			   costs->command + 2 * (uint64_t)costs->rs_change;
	if (last != NONE)
		jumps[(last + 1) % count] = true;
	if (first == NONE)
		first = force_jump(changes, jumps, last + 1, count);
	else if (last != NONE && last != first && (last + 1) % count != first)
		/* One run cannot be both the first and the last while there are others. */
		force_jump(changes, jumps, first + 1, (last - first + count) % count);
	jumps[first] = true;

	plan->run_count = 0;
	for (int step = 0; step < count; step++) {
		const int i = (first + step) % count;

		if (step == 0 || jumps[i])
			plan->runs[plan->run_count++].start = (uint8_t)changes->cells[i];

		struct plan_run *run = &plan->runs[plan->run_count - 1];

		run->length = (uint8_t)(ring_distance(run->start, changes->cells[i]) + 1);
	}
	if (last != NONE)
		move_to_end(plan, changes->cells[last]);
}

static void plan_without_clear(struct plan *plan, const struct plan_request *request,
			       const struct plan_costs *costs)
{
	struct changes changes;
	int at_counter = NONE;
	int at_cursor = NONE;

	find_changes(&changes, request);
	*plan = (struct plan){ 0 };
	plan->cost = changes.count ? UINT64_MAX : cost_of(plan, request, costs);
	for (int i = 0; i < changes.count; i++) {
		if (changes.cells[i] == request->counter)
			at_counter = i;
		if ((changes.cells[i] + 1) % RING_CELLS == request->cursor)
			at_cursor = i;
	}
	for (unsigned savings = 0; changes.count && savings < 4; savings++) {
		struct plan candidate = { 0 };

		make_runs(&candidate, &changes, savings & 1 ? at_counter : NONE,
			  savings & 2 ? at_cursor : NONE, costs);
		candidate.cost = cost_of(&candidate, request, costs);
		if (candidate.cost < plan->cost)
			*plan = candidate;
	}
}

/* A cell that is inked before and after would be seen to go blank in between. */
static bool clear_would_blink(const struct plan_request *request)
{
	for (int cell = 0; cell < RING_CELLS; cell++)
		if (request->shown[cell] != CODE_BLANK && request->wanted[cell] != CODE_BLANK)
			return true;
	return false;
}

void plan_writes(struct plan *plan, const struct plan_request *request,
		 const struct plan_costs *costs)
{
	plan_without_clear(plan, request, costs);
	if (plan->cost <= costs->clear || clear_would_blink(request))
		return;

	struct plan_request cleared = *request;
	struct plan with_clear;

	memset(cleared.shown, CODE_BLANK, sizeof(cleared.shown));
	cleared.counter = 0;
	cleared.rs_high = false;
	plan_without_clear(&with_clear, &cleared, costs);
	with_clear.clear = true;
	with_clear.cost += costs->clear + (request->rs_high ? costs->rs_change : 0);
	if (with_clear.cost < plan->cost)
		*plan = with_clear;
}
