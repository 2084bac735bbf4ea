#include "src/panel/cpu_budget.h"

#include "lib/clock.h"
#include "lib/util.h"

enum { PERCENT_EARNED = 2 };

#define FULL_NS (40 * NS_PER_MS)
/* So that it is soon over with the output, on a board where even the slow pace costs more. */
#define MOST_DEBT_NS (10 * NS_PER_MS)
/* Over five frames a second. The crystal takes 135 to 400 ms to change. */
#define SLOW_FRAME_NS (195 * NS_PER_MS)

void cpu_budget_update(struct cpu_budget *cpu_budget, uint64_t now_ns, uint64_t cpu_ns)
{
	const uint64_t earned_ns = (now_ns - cpu_budget->updated_ns) / 100 * PERCENT_EARNED;

	cpu_budget->spent_ns -= MIN(earned_ns, cpu_budget->spent_ns);
	cpu_budget->spent_ns = MIN(cpu_budget->spent_ns + cpu_ns, FULL_NS + MOST_DEBT_NS);
	cpu_budget->updated_ns = now_ns;
}

bool cpu_budget_is_spent(const struct cpu_budget *cpu_budget)
{
	return cpu_budget->spent_ns > FULL_NS;
}

uint64_t cpu_budget_next_frame_ns(const struct cpu_budget *cpu_budget, uint64_t began_ns)
{
	return began_ns + (cpu_budget_is_spent(cpu_budget) ? SLOW_FRAME_NS : 0);
}
