/* Shares the display while problems keep coming, so that nothing else waits for over 30 seconds.
 * Its times are those of a clock that stops while nothing can be seen. */
#ifndef TERM_SCHEDULE_STORM_H
#define TERM_SCHEDULE_STORM_H

#include "term/schedule/layer.h"

enum { STORM_MOST_WAITING = 5 };

/* Zero is a calm. */
struct storm {
	uint64_t start_ns;
	uint64_t end_ns;
	struct layer *turn; /* It has the display in place of the problems, unless it is NULL. */
	uint64_t turn_end_ns;

	/* The caller lists the layers that may be kept waiting. Any may be NULL. */
	struct layer *waiting[STORM_MOST_WAITING];
};

/* A problem or a turn has had the display until now. */
void storm_go_on(struct storm *storm, uint64_t now_ns);

/* A problem is waiting. Sets `turn` if something else goes first. */
void storm_share(struct storm *storm, bool (*wants_display)(void *user, struct layer *layer),
		 void *user, uint64_t now_ns);

/* Returns the time until a turn begins or ends, or 0 if none will. */
uint64_t storm_time_to_change(const struct storm *storm, uint64_t now_ns);

#endif
