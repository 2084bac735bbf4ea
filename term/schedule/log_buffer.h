/* A log's lines, as its source offers them: a document that knows when each line came, and the
 * problems among them. */
#ifndef TERM_SCHEDULE_LOG_BUFFER_H
#define TERM_SCHEDULE_LOG_BUFFER_H

#include "term/log/log_text.h"
#include "term/schedule/arrivals.h"
#include "term/schedule/problem_list.h"

struct log_buffer {
	struct document document;
	bool keeps_blank_lines;
	bool has_news; /* set when text is added; the source resets it */
	uint64_t last_id;
	int blanks; /* since the last line with text */

	struct problem_list problems; /* The schedule takes them, or a guest sends them on. */

	struct arrivals arrivals;
};

void log_buffer_init(struct log_buffer *log, int cols, int rows, int max_lines);
void log_buffer_release(struct log_buffer *log);

/* These are for the source. A draft has no newline yet, and whatever comes next replaces it. */
void log_buffer_add(struct log_buffer *log, const struct log_line *line, bool is_draft);

/* Replaces the last line with one that stands for it and its `repeats`. */
void log_buffer_repeat(struct log_buffer *log, const struct log_line *line, uint32_t repeats);

/* Says that the line of this id is a problem, which is shown or counted as one. In the log it then
 * takes no time, and no mark counts it. */
void log_buffer_note_problem(struct log_buffer *log, uint64_t id);

/* What comes next takes the place of all that there was. */
void log_buffer_clear(struct log_buffer *log);

/* These are for the schedule. The first notes the time for all that has come since its last call.
 */
void log_buffer_stamp(struct log_buffer *log, uint64_t now_ns);

/* The first line from `id` on that has not had its time, or NULL. */
struct line *log_buffer_first_unseen(const struct log_buffer *log, uint64_t id);

#endif
