#include "src/panel/cpu_budget.h"

#include "lib/clock.h"
#include "lib/util.h"

enum { PERCENT_EARNED = 2 };
/* A rest is so many times a frame's cost, so that a small change hardly delays the next. */
enum { REST_FACTOR = 100 };

#define FULL_NS (40 * NS_PER_MS)
/* So that it is soon over with the output, on a board where even the slow pace costs more. */
#define MOST_DEBT_NS (10 * NS_PER_MS)
/* The longest wait for a key's echo. It also stands in for a response time that is not known. */
#define SHORT_REST_NS (195 * NS_PER_MS)

/* A rest earns nothing, or a flood would soon be let through faster than the dots can show it. */
void cpu_budget_begin_frame(struct cpu_budget *cpu_budget, uint64_t now_ns)
{
	const uint64_t idle_ns = now_ns - MIN(now_ns, cpu_budget_next_frame_ns(cpu_budget));

	cpu_budget->spent_ns -= MIN(idle_ns / 100 * PERCENT_EARNED, cpu_budget->spent_ns);
	cpu_budget->frame_began_ns = now_ns;
}

void cpu_budget_end_frame(struct cpu_budget *cpu_budget, uint64_t cpu_ns)
{
	cpu_budget->spent_ns = MIN(cpu_budget->spent_ns + cpu_ns, FULL_NS + MOST_DEBT_NS);
	cpu_budget->frame_cost_ns = cpu_ns;
}

void cpu_budget_note_key(struct cpu_budget *cpu_budget, uint64_t now_ns)
{
	cpu_budget->typing_until_ns = now_ns + cpu_budget->response_ns;
}

bool cpu_budget_is_spent(const struct cpu_budget *cpu_budget)
{
	return cpu_budget->spent_ns > FULL_NS;
}

uint64_t cpu_budget_rest_ns(const struct cpu_budget *cpu_budget)
{
	const bool is_typing = cpu_budget->frame_began_ns < cpu_budget->typing_until_ns;
	const uint64_t longest_ns =
		is_typing || !cpu_budget->response_ns ? SHORT_REST_NS : cpu_budget->response_ns;

	if (!cpu_budget_is_spent(cpu_budget))
		return 0;
	return MIN(cpu_budget->frame_cost_ns * REST_FACTOR, longest_ns);
}

uint64_t cpu_budget_next_frame_ns(const struct cpu_budget *cpu_budget)
{
	return cpu_budget->frame_began_ns + cpu_budget_rest_ns(cpu_budget);
}
