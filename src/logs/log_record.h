/* Reads what a log line is: its level, its message, and whether it goes on with the record before
 * it. From that it judges whether the line is wanted. */
#ifndef SRC_LOGS_LOG_RECORD_H
#define SRC_LOGS_LOG_RECORD_H

#include "src/logs/log_rules.h"
#include "src/logs/long_record.h"
#include "term/log/brief_message.h"
#include "term/log/stack_trace.h"

static inline int leading_spaces(const struct cell *cells, int len)
{
	int count = 0;

	while (count < len && cell_is_space(&cells[count]))
		count++;
	return count;
}

/* One serves all inputs. */
struct record_reader {
	const struct options *options;
	bool finds_levels; /* Without it, a level is read only for --brief or a filter. */
	bool wraps;	   /* The later pieces of a very long line can be shown. */
	struct log_rules rules;
	struct brief brief;
};

/* Where an input is in its records. Zero is the start. */
struct record_state {
	/* The journal knows these of each line, and sets them. */
	const struct log_origin *origin;
	const char *sender;
	bool is_in_entry; /* A line of this entry has come. The journal resets it. */

	struct long_record long_record;

	/* These are of the record's first line. */
	bool has_header;
	struct log_verdict first_verdict;

	/* These are of the line before. */
	bool is_in_trace;
	int indent;
	enum log_level level;
	bool was_shown;
	bool was_excluded;
};

/* What is left of a line once its header is gone. It is valid until the next line is read. */
struct log_message {
	const struct cell *cells;
	int len;
	struct log_origin origin;
	bool is_brief;
	bool is_later_piece; /* It is the rest of a very long line. */
	bool goes_on;	     /* It belongs to the line before. */
	bool starts_entry;   /* Neither that, nor a later line of one entry of the journal. */
	bool has_header;
	int indent;
	struct log_verdict verdict;
};

/* The journal's lines are always brief. */
static inline bool record_is_brief(const struct record_reader *reader,
				   const struct record_state *state)
{
	return reader->options->brief || state->origin;
}

/* Call record_reader_release() even after a failure. */
int record_reader_init(struct record_reader *reader, const struct options *options,
		       const struct view_config *view, struct error *err);
void record_reader_release(struct record_reader *reader);

/* Whether any line may be left out. */
bool record_reader_filters(const struct record_reader *reader);

/* Whether the headers of this input's lines are read at all. */
bool record_reader_reads_headers(const struct record_reader *reader,
				 const struct record_state *state);

/* `level` is the one that the source has given the line, or LEVEL_NONE. */
struct log_message record_read(struct record_reader *reader, const struct record_state *state,
			       const struct log_line *line, enum log_level level);

/* Returns the first line of the message that was just read, without any stamp. Its key is the
 * same for lines that differ only in the numbers of their headers. */
struct span record_headline(struct record_reader *reader, const struct record_state *state,
			    const struct log_message *message, uint64_t *key);

/* Returns the part that the first of these lines plays in a stack trace, and remembers it. */
enum trace_part record_note_trace(struct record_state *state, const struct cell *cells, int len);

/* Moves the state on past a finished line. */
void record_advance(struct record_state *state, const struct log_line *line,
		    const struct log_message *message);

#endif
