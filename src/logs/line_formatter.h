/* Writes log messages as the lines that are shown: with a mark for the level, the names of the file
 * and the program, and counts in place of repeats and stack traces. */
#ifndef SRC_LOGS_LINE_FORMATTER_H
#define SRC_LOGS_LINE_FORMATTER_H

#include "src/logs/log_record.h"
#include "term/schedule/log_buffer.h"

enum { MAX_TAG_LEN = 16 };

/* What stands before the lines of one file among several. Its address tells the inputs apart. */
struct file_tag {
	int len;
	struct cell cells[MAX_TAG_LEN + 2];
};

/* Set the first two members, and zero the rest. */
struct line_formatter {
	const struct view_config *view;
	struct log_buffer *buffer;

	char last_program[BRIEF_PROGRAM_MAX + 1];

	/* These are of the last line. Its tag is NULL unless a repeat could be counted on it. */
	const struct file_tag *last_tag;
	struct log_line last;
	int last_message_at;
	enum log_level last_level;
	uint32_t last_program_hash;
	uint64_t repeats;

	/* The last line counts the lines of this input's stack trace, unless this is NULL. */
	const struct file_tag *counting_tag;
	uint64_t trace_lines;
};

/* Adds the message to the buffer. Returns the id of its first line there. */
uint64_t formatter_add(struct line_formatter *formatter, const struct file_tag *tag,
		       struct record_state *record, struct log_message message);

/* Writes a message whose line has not ended yet. */
void formatter_write_draft(const struct line_formatter *formatter, const struct file_tag *tag,
			   struct log_message message, struct log_line *out);

/* Writes a part of a message so that it can be shown by itself. */
void formatter_write_alone(const struct line_formatter *formatter, const struct file_tag *tag,
			   const struct log_message *message, struct span part,
			   struct log_line *out);

/* No later line of this input is counted on an earlier one. */
void formatter_forget(struct line_formatter *formatter, const struct file_tag *tag);

/* Empties the buffer, so that no later line is counted on one that is gone. */
void formatter_clear(struct line_formatter *formatter);

#endif
