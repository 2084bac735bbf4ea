/* When the lines of a log or a command came, and which of them came all at once. */
#ifndef TERM_SCHEDULE_ARRIVALS_H
#define TERM_SCHEDULE_ARRIVALS_H

#include "lib/clock.h"
#include "term/view/read/document.h"

/* The promise is 15 seconds. The rest is for a line's way here, and a frame's way to the display.
 */
#define STALE_AFTER_NS (14 * NS_PER_S)

/* Zero is the start. */
struct arrivals {
	uint64_t stamped_id; /* Lines up to this one have their time of arrival. */
	uint64_t last_ns;
	uint64_t silence_end_ns;
	uint64_t burst_ns;
	uint64_t burst_id;	 /* The lines from this one on came all at once, and none since. */
	uint64_t whole_until_ns; /* All that a command prints until then is one burst. */
};

/* Notes the time for each line up to `last_id` that has come since the last call. */
void arrivals_stamp(struct arrivals *arrivals, struct document *document, uint64_t last_id,
		    uint64_t now_ns);

/* A command starts, and will print from `first_id` on. */
void arrivals_begin_command(struct arrivals *arrivals, uint64_t first_id, uint64_t now_ns);

/* When the line will be too old to be the newest on the display, or CLOCK_NEVER. */
uint64_t arrivals_stale_ns(const struct arrivals *arrivals, const struct line *line);

#endif
