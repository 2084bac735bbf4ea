/* Reads output that may keep coming, of a command or of a log, and keeps the display current. */
#ifndef TERM_SCHEDULE_STREAM_READER_H
#define TERM_SCHEDULE_STREAM_READER_H

#include "term/schedule/layer.h"

/* Initialise `reader`, set `arrivals`, and zero the rest. */
struct stream_reader {
	struct reader reader;
	const struct arrivals *arrivals;
	uint64_t read_id;	/* The lines before it have been shown or counted. */
	uint64_t page_since_ns; /* the layer's visible time when the page last earned more */
	bool is_rereading;	/* It has gone back by itself, to lines that were written again. */
	bool is_catching_up;	/* It has fallen behind, and the output has not paused since. */

	/* A line that is being rewritten is shown between the pages that wait before it. */
	uint64_t progress_id;
	uint32_t progress_rewrites; /* as it was last shown */
	uint64_t progress_due_ns;
	bool shows_progress;
	struct place resume;
};

/* These are the layer's operations of the same names. */
void stream_reader_update(struct stream_reader *self, struct layer *layer, uint64_t now_ns);
bool stream_reader_turn(struct stream_reader *self, struct layer *layer, uint64_t now_ns);
void stream_reader_skip(struct stream_reader *self, const struct layer *layer);
enum response stream_reader_act(struct stream_reader *self, struct action action);

/* Forgets what came before `first_id`, as a command has begun or the screen has been cleared. */
void stream_reader_restart(struct stream_reader *self, uint64_t first_id);

#endif
