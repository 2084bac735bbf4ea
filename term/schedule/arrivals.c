#include "term/schedule/arrivals.h"

/* Lines came all at once if they came soon after a silence. In a log that never falls silent, they
 * have to be much closer together. */
#define SILENCE_NS (500 * NS_PER_MS)
#define BURST_NS (2 * NS_PER_S)
#define BUSY_BURST_NS (20 * NS_PER_MS)

#define SHORT_COMMAND_NS (15 * NS_PER_S)

void arrivals_stamp(struct arrivals *arrivals, struct document *document, uint64_t last_id,
		    uint64_t now_ns)
{
	if (last_id <= arrivals->stamped_id)
		return;
	for (struct line *line = document->last; line && line->id > arrivals->stamped_id;
	     line = line->prev)
		line->arrived_ns = now_ns;

	const bool ends_silence = !arrivals->burst_id || now_ns - arrivals->last_ns >= SILENCE_NS;

	if (ends_silence)
		arrivals->silence_end_ns = now_ns;
	if (now_ns >= arrivals->whole_until_ns &&
	    (ends_silence || (now_ns - arrivals->silence_end_ns > BURST_NS &&
			      now_ns - arrivals->burst_ns > BUSY_BURST_NS))) {
		arrivals->burst_id = arrivals->stamped_id + 1;
		arrivals->burst_ns = now_ns;
	}
	arrivals->last_ns = now_ns;
	arrivals->stamped_id = last_id;
}

void arrivals_begin_command(struct arrivals *arrivals, uint64_t first_id, uint64_t now_ns)
{
	*arrivals = (struct arrivals){ .stamped_id = first_id - 1,
				       .burst_id = first_id,
				       .whole_until_ns = now_ns + SHORT_COMMAND_NS };
}

uint64_t arrivals_stale_ns(const struct arrivals *arrivals, const struct line *line)
{
	while (line && line->skipped)
		line = line->next;
	return line && line->id < arrivals->burst_id ? line->arrived_ns + STALE_AFTER_NS
						     : CLOCK_NEVER;
}
