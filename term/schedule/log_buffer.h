/* A log's lines, as its source offers them: a document that knows when each line came, and copies
 * of the urgent ones. */
#ifndef TERM_SCHEDULE_LOG_BUFFER_H
#define TERM_SCHEDULE_LOG_BUFFER_H

#include "term/log/level.h"
#include "term/log/log_text.h"
#include "term/schedule/arrivals.h"

enum { URGENT_MAX = 32 };

struct urgent_line {
	uint64_t id; /* of the same line in the document */
	uint64_t arrived_ns;
	uint64_t count; /* how often it has come */
	enum log_level level;
	bool was_passed_over; /* another one has been shown ahead of it */
	int len;
	struct cell cells[];
};

struct log_buffer {
	struct document document;
	bool keeps_blank_lines;
	bool has_news; /* set when text is added; the source resets it */
	uint64_t last_id;
	int blanks; /* since the last line with text */

	struct urgent_line *urgent[URGENT_MAX]; /* the oldest first */
	int urgent_count;
	uint64_t urgent_missed; /* those that a mark has yet to count */

	struct arrivals arrivals;
};

void log_buffer_init(struct log_buffer *log, int cols, int rows, int max_lines);
void log_buffer_release(struct log_buffer *log);

/* These are for the source. A draft has no newline yet, and whatever comes next replaces it. */
void log_buffer_add(struct log_buffer *log, const struct log_line *line, bool is_draft);

/* Replaces the last line with one that stands for it and its `repeats`. */
void log_buffer_repeat(struct log_buffer *log, const struct log_line *line, uint32_t repeats);

/* Adds the text in which the line of that id is to cut in. */
void log_buffer_add_urgent(struct log_buffer *log, uint64_t id, const struct log_line *line,
			   enum log_level level);

/* What comes next takes the place of all that there was. */
void log_buffer_clear(struct log_buffer *log);

/* These are for the schedule. The first notes the time for all that has come since its last call.
 */
void log_buffer_stamp(struct log_buffer *log, uint64_t now_ns);

/* The first line from `id` on that has not had its time, or NULL. */
struct line *log_buffer_first_unseen(const struct log_buffer *log, uint64_t id);

/* The caller frees the result. */
struct urgent_line *log_buffer_take_urgent(struct log_buffer *log, int index);

#endif
