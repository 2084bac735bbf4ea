#include "src/panel/allowance.h"

#include "lib/clock.h"
#include "lib/util.h"

enum { PERCENT_EARNED = 2 };

#define FULL_NS (40 * NS_PER_MS)
/* So that it is soon over with the output, on a board where even the slow pace costs more. */
#define MOST_DEBT_NS (10 * NS_PER_MS)
/* Over five frames a second. The crystal takes 135 to 400 ms to change. */
#define SLOW_FRAME_NS (195 * NS_PER_MS)

void allowance_update(struct allowance *allowance, uint64_t now_ns, uint64_t cpu_ns)
{
	const uint64_t earned_ns = (now_ns - allowance->updated_ns) / 100 * PERCENT_EARNED;

	allowance->spent_ns -= MIN(earned_ns, allowance->spent_ns);
	allowance->spent_ns = MIN(allowance->spent_ns + cpu_ns, FULL_NS + MOST_DEBT_NS);
	allowance->updated_ns = now_ns;
}

bool allowance_is_spent(const struct allowance *allowance)
{
	return allowance->spent_ns > FULL_NS;
}

uint64_t allowance_next_frame_ns(const struct allowance *allowance, uint64_t began_ns)
{
	return began_ns + (allowance_is_spent(allowance) ? SLOW_FRAME_NS : 0);
}
