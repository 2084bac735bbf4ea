/* How much of the processor painting gets, on a clock of the test's own. */
#include "src/panel/cpu_budget.h"
#include "src/loop/loop.h"

#include <criterion/criterion.h>
#include <unistd.h>

#include "lib/clock.h"
#include "tests/support/limit.h"

TestSuite(cpu_budget, .timeout = HUNG_AFTER);

struct painting {
	struct cpu_budget cpu_budget;
	uint64_t now_ns;
	uint64_t cpu_ns;
	int frames;
	int held_back;
};

/* A frame is wanted every `gap_ns`. One costs `spinning_ns`, or a quarter of that asleep. */
static void paint(struct painting *painting, int seconds, uint64_t gap_ns, uint64_t spinning_ns)
{
	const uint64_t end_ns = painting->now_ns + seconds * NS_PER_S;

	painting->cpu_ns = painting->frames = painting->held_back = 0;
	for (uint64_t began_ns = painting->now_ns; began_ns < end_ns; began_ns = painting->now_ns) {
		cpu_budget_begin_frame(&painting->cpu_budget, began_ns);

		const uint64_t cost_ns =
			spinning_ns / (cpu_budget_is_spent(&painting->cpu_budget) ? 4 : 1);

		cpu_budget_end_frame(&painting->cpu_budget, cost_ns);

		const uint64_t next_ns = cpu_budget_next_frame_ns(&painting->cpu_budget);

		painting->cpu_ns += cost_ns;
		painting->frames++;
		painting->held_back += next_ns > began_ns + gap_ns;
		painting->now_ns = next_ns > began_ns + gap_ns ? next_ns : began_ns + gap_ns;
	}
}

Test(cpu_budget, sustained_output_is_thinned_and_typing_after_it_is_not)
{
	for (uint64_t frame_ms = 2; frame_ms <= 20; frame_ms += 3) {
		struct painting painting = { .now_ns = NS_PER_S };

		paint(&painting, 20, NS_PER_S / 30, frame_ms * NS_PER_MS);
		cr_assert_leq(painting.cpu_ns, 20 * NS_PER_S * 4 / 100, "%d ms", (int)frame_ms);
		cr_assert_geq(painting.frames, 20 * 5);
		painting.now_ns += NS_PER_S;
		paint(&painting, 20, NS_PER_S / 30, 400 * NS_PER_US);
		cr_assert_eq(painting.held_back, 0);
	}
}

Test(cpu_budget, a_few_whole_frames_in_a_row_are_not_held_back)
{
	struct painting painting = { .now_ns = NS_PER_S };

	paint(&painting, 1, NS_PER_S / 10, 5 * NS_PER_MS);
	cr_assert_eq(painting.held_back, 0);
}

#define RESPONSE_NS (400 * NS_PER_MS)

/* A whole KS0108 frame keeps the processor for 16 ms or more. */
static struct painting flooded(uint64_t frame_ms)
{
	struct painting painting = { .cpu_budget.response_ns = RESPONSE_NS, .now_ns = NS_PER_S };

	paint(&painting, 2, NS_PER_S / 30, frame_ms * NS_PER_MS);
	return painting;
}

Test(cpu_budget, a_flood_is_paced_by_the_response_time_whatever_it_costs)
{
	for (uint64_t frame_ms = 16; frame_ms <= 128; frame_ms *= 2) {
		struct painting painting = flooded(frame_ms);

		paint(&painting, 20, NS_PER_S / 30, frame_ms * NS_PER_MS);
		cr_assert_eq(painting.frames, 20 * NS_PER_S / RESPONSE_NS, "%d ms", (int)frame_ms);
	}
}

Test(cpu_budget, typing_straight_after_a_flood_is_not_held_back)
{
	struct painting painting = flooded(16);

	/* A letter and the cursor are about 20 bytes, of 30 us each. */
	paint(&painting, 5, NS_PER_S / 12, 600 * NS_PER_US);
	cr_assert_eq(painting.held_back, 0);
	cr_assert_not(cpu_budget_is_spent(&painting.cpu_budget));
}

Test(cpu_budget, a_key_shortens_the_rests_of_a_flood_for_a_moment)
{
	struct painting painting = flooded(16);
	struct cpu_budget *cpu_budget = &painting.cpu_budget;

	cr_assert_eq(cpu_budget_rest_ns(cpu_budget), RESPONSE_NS);
	cpu_budget_note_key(cpu_budget, cpu_budget->frame_began_ns + NS_PER_MS);
	cr_assert_lt(cpu_budget_rest_ns(cpu_budget), NS_PER_S / 5);
	paint(&painting, 1, NS_PER_S / 30, 16 * NS_PER_MS);
	cr_assert_eq(cpu_budget_rest_ns(cpu_budget), RESPONSE_NS);
}

struct listener {
	struct loop *loop;
	int calls;
};

static void hear(void *user)
{
	struct listener *listener = user;

	listener->calls++;
	listener->loop->stopped = true;
}

Test(cpu_budget, while_text_is_batched_a_button_is_still_heard)
{
	struct loop loop = { .batch_until_ns = clock_now_ns() + 3600 * NS_PER_S };
	struct listener button = { &loop };
	struct listener text = { &loop };
	struct watch watches[2];
	int ends[2];

	cr_assert(pipe(ends) == 0 && write(ends[1], "x", 1) == 1);
	loop_watch(&loop, &watches[0], ends[0], POLLIN, hear, &button);
	loop_watch(&loop, &watches[1], ends[0], POLLIN, hear, &text); /* it is asked first */
	watches[1].can_wait = true;
	loop_run(&loop);
	cr_assert(button.calls == 1 && text.calls == 0);
	watches[0].events = 0;
	loop.stopped = false;
	loop.batch_until_ns = clock_now_ns() + NS_PER_MS;
	loop_run(&loop);
	cr_assert_eq(text.calls, 1);
}
