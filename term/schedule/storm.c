#include "term/schedule/storm.h"

/* Problems that come with shorter pauses are a storm. */
#define PAUSE_NS (4 * NS_PER_S)

#define WAIT_NS (15 * NS_PER_S)
#define TURN_NS (3 * NS_PER_S)

_Static_assert(WAIT_NS + (STORM_MOST_WAITING - 1) * TURN_NS < 30 * NS_PER_S,
	       "the last to wait has its turn in time");

void storm_go_on(struct storm *storm, uint64_t now_ns)
{
	storm->end_ns = now_ns + PAUSE_NS;
}

static uint64_t turn_due_ns(const struct storm *storm, const struct layer *layer)
{
	return layer ? MAX(layer->last_turn_ns, storm->start_ns) + WAIT_NS : CLOCK_NEVER;
}

void storm_share(struct storm *storm, bool (*wants_display)(void *user, struct layer *layer),
		 void *user, uint64_t now_ns)
{
	if (now_ns >= storm->end_ns)
		storm->start_ns = now_ns;
	if (storm->turn && now_ns < storm->turn_end_ns && wants_display(user, storm->turn))
		return;
	storm->turn = NULL;
	for (int i = 0; i < STORM_MOST_WAITING && !storm->turn; i++)
		if (now_ns >= turn_due_ns(storm, storm->waiting[i]) &&
		    wants_display(user, storm->waiting[i]))
			storm->turn = storm->waiting[i];
	if (!storm->turn)
		return;
	storm->turn->last_turn_ns = now_ns;
	storm->turn_end_ns = now_ns + TURN_NS;
}

uint64_t storm_time_to_change(const struct storm *storm, uint64_t now_ns)
{
	uint64_t due_ns = storm->turn ? storm->turn_end_ns : CLOCK_NEVER;

	for (int i = 0; i < STORM_MOST_WAITING && !storm->turn; i++)
		if (turn_due_ns(storm, storm->waiting[i]) > now_ns)
			due_ns = MIN(due_ns, turn_due_ns(storm, storm->waiting[i]));
	return due_ns == CLOCK_NEVER ? 0 : due_ns - MIN(due_ns, now_ns);
}
