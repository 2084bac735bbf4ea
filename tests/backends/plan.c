/* The HD44780's planner. */
#include <criterion/criterion.h>
#include <string.h>

#include "backends/hd44780/write_plan.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(plan, .timeout = HUNG_AFTER);

static const struct plan_costs cost_tables[] = {
	{ 4, 4, 1, 28 },      /* I2C at 100 kHz, in bytes */
	{ 68, 62, 2, 2406 },  /* GPIO, in microseconds */
	{ 2, 7, 3, 1000000 }, /* dear addresses, so that long gaps are bridged too */
};

struct walk {
	int counter;
	bool rs_high;
	uint64_t cost;
};

static void send_word(struct walk *walk, bool data, uint32_t cost, const struct plan_costs *costs)
{
	walk->cost += cost + (walk->rs_high != data ? costs->rs_change : 0);
	walk->rs_high = data;
}

static void go_to(struct walk *walk, int cell, const struct plan_costs *costs)
{
	if (cell != RING_NOWHERE && cell != walk->counter) {
		send_word(walk, false, costs->command, costs);
		walk->counter = cell;
	}
}

static void write_run(struct walk *walk, int start, int length, const struct plan_costs *costs)
{
	go_to(walk, start, costs);
	for (int i = 0; i < length; i++)
		send_word(walk, true, costs->data, costs);
	walk->counter = (start + length) % RING_CELLS;
}

/* Tries every run from any change that is still due to any other, in every order. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the number of changes */
static uint64_t brute_force(const int *cells, int count, unsigned due, struct walk walk, int cursor,
			    const struct plan_costs *costs)
{
	uint64_t least = UINT64_MAX;

	if (!due) {
		go_to(&walk, cursor, costs);
		return walk.cost;
	}
	for (int first = 0; first < count; first++) {
		unsigned left = due;

		for (int i = first; left >> i % count & 1; i++) {
			const int span =
				(cells[i % count] - cells[first] + RING_CELLS) % RING_CELLS;
			struct walk next = walk;

			left &= ~(1U << i % count);
			write_run(&next, cells[first], span + 1, costs);

			const uint64_t cost = brute_force(cells, count, left, next, cursor, costs);

			least = MIN(least, cost);
		}
	}
	return least;
}

/* Among 14 cells around the ring's seam, so that runs, counter and cursor often meet. */
static int near_seam(uint64_t *seed)
{
	return (73 + (int)random_below(seed, 14)) % RING_CELLS;
}

Test(plan, no_order_of_runs_is_cheaper)
{
	uint64_t seed = 1;

	for (int round = 0; round < 6000; round++) {
		const struct plan_costs *costs = &cost_tables[round % ARRAY_LEN(cost_tables)];
		struct plan_request request = { .rs_high = random_below(&seed, 2) };
		struct plan plan;
		int cells[RING_CELLS];
		int count = 0;

		request.counter = random_below(&seed, 8) ? near_seam(&seed) : RING_NOWHERE;
		request.cursor = random_below(&seed, 4) ? near_seam(&seed) : RING_NOWHERE;
		for (uint32_t i = random_below(&seed, 8); i > 0; i--)
			request.wanted[near_seam(&seed)] = 'x';
		for (int cell = 0; cell < RING_CELLS; cell++)
			if (request.wanted[cell])
				cells[count++] = cell;
		plan_writes(&plan, &request, costs);
		cr_assert_eq(plan.cost,
			     brute_force(cells, count, (1U << count) - 1,
					 (struct walk){ request.counter, request.rs_high, 0 },
					 request.cursor, costs),
			     "round %d", round);
	}
}

static uint8_t random_code(uint64_t *seed, uint32_t percent_inked)
{
	return random_below(seed, 100) < percent_inked ? 'a' + random_below(seed, 3) : CODE_BLANK;
}

Test(plan, following_it_gives_the_frame_at_the_cost_it_states)
{
	static const uint32_t densities[] = { 0, 3, 50, 100 };
	uint64_t seed = 2;
	int clears = 0;

	for (int round = 0; round < 6000; round++) {
		const struct plan_costs *costs = &cost_tables[round % ARRAY_LEN(cost_tables)];
		const uint32_t before = densities[random_below(&seed, 4)];
		const uint32_t after = densities[random_below(&seed, 4)];
		struct plan_request request = { .counter = near_seam(&seed),
						.cursor = near_seam(&seed) };
		struct walk walk = { request.counter, false, 0 };
		uint8_t ram[RING_CELLS];
		struct plan plan;

		for (int cell = 0; cell < RING_CELLS; cell++) {
			ram[cell] = request.shown[cell] = random_code(&seed, before);
			request.wanted[cell] = random_code(&seed, after);
		}
		plan_writes(&plan, &request, costs);
		for (int cell = 0; plan.clear && cell < RING_CELLS; cell++) {
			cr_assert(ram[cell] == CODE_BLANK || request.wanted[cell] == CODE_BLANK,
				  "Clear would blink");
			ram[cell] = CODE_BLANK;
			walk = (struct walk){ 0, false, costs->clear };
		}
		clears += plan.clear;
		for (const struct plan_run *run = plan.runs; run < plan.runs + plan.run_count;
		     run++) {
			write_run(&walk, run->start, run->length, costs);
			for (int i = run->start; i < run->start + run->length; i++)
				ram[i % RING_CELLS] = (uint8_t)request.wanted[i % RING_CELLS];
		}
		go_to(&walk, request.cursor, costs);
		cr_assert_eq(walk.cost, plan.cost);
		for (int cell = 0; cell < RING_CELLS; cell++)
			if (ram[cell] != request.wanted[cell])
				cr_assert_fail("round %d, cell %d", round, cell);
	}
	cr_assert_gt(clears, 0);
}
