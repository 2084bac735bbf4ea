/* Decides whether a log line is shown, and as what: trimmed or brief, tagged, marked, counted. */
#ifndef SRC_LOGS_LINE_FORMATTER_H
#define SRC_LOGS_LINE_FORMATTER_H

#include "src/logs/log_reader.h"
#include "src/logs/log_rules.h"
#include "src/logs/long_record.h"
#include "src/sources/source.h"
#include "term/log/brief_message.h"

enum { MAX_TAG_LEN = 16 };

struct line_formatter {
	struct source_host *host;
	const struct options *options;
	struct log_rules rules;
	struct log_buffer buffer;
	struct log_line draft; /* room for an unfinished line, or for the copy of an urgent one */
	bool finds_levels;
	bool warned;
	bool shows_wait; /* The buffer holds only the notice of formatter_show_wait(). */

	struct brief brief;
	char last_program[BRIEF_PROGRAM_MAX + 1];

	/* The last message that was shown, while it is one line that a repeat could be counted on.
	 */
	const struct log_input *last_input;
	struct log_line last;
	int last_message_at;
	enum log_level last_level;
	uint64_t repeats;

	/* The input whose count of a trace's lines is the last line, or NULL. */
	const struct log_input *counting_input;
	uint64_t trace_lines;
};

/* A file, a pipe or the journal. */
struct log_input {
	struct line_formatter *formatter;
	const char *name;
	struct log_reader reader; /* its bytes go here */
	bool is_old;		  /* they were there before we started, and raise no alert */
	bool is_match;		  /* a pattern named it */
	int tag_len;
	struct cell tag[MAX_TAG_LEN + 2];

	/* The journal knows these of each line, and sets them. */
	const struct log_origin *origin;
	const char *sender;
	bool is_in_entry; /* a line of this entry has come; the journal resets it */

	struct long_record long_record;

	bool is_in_trace;
	bool has_header; /* the record's first line had a header or a level */
	bool record_is_shown;
	bool record_is_excluded;
	int indent; /* the rest is about the line before */
	enum log_level level;
	bool was_shown;
	bool was_excluded;
};

/* Call formatter_release() even after a failure. */
int formatter_init(struct line_formatter *formatter, struct source_host *host, struct error *err);
void formatter_release(struct line_formatter *formatter);

/* The name outlives the input. */
void formatter_add_input(struct line_formatter *formatter, struct log_input *input,
			 const char *name);

/* Says on the display that this file is not there yet, until any file is opened. */
void formatter_show_wait(struct line_formatter *formatter, const char *name);

/* Whether any line may be left out. */
bool formatter_filters(const struct line_formatter *formatter);

#endif
