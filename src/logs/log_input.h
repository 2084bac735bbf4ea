/* Takes the lines of files, pipes and the journal through the record reader and the formatter, into
 * the one buffer that is offered to the schedule. */
#ifndef SRC_LOGS_LOG_INPUT_H
#define SRC_LOGS_LOG_INPUT_H

#include "src/logs/line_formatter.h"
#include "src/logs/log_reader.h"
#include "src/sources/source.h"

struct log_sink {
	struct source_host *host;
	const struct options *options;
	struct record_reader records;
	struct line_formatter formatter;
	struct log_buffer buffer;
	struct log_line scratch;
	bool has_warned;
	bool shows_wait; /* The buffer holds only the notice of log_sink_show_wait(). */
};

/* A file, a pipe or the journal. */
struct log_input {
	struct log_sink *sink;
	const char *name;
	struct log_reader reader; /* Its bytes go here. */
	bool is_old;		  /* They were there before we started, and are no problems. */
	bool is_match;		  /* A pattern named it. */
	bool came_late;		  /* Its old lines are shown even between pages. */
	struct file_tag tag;
	struct record_state record;
};

/* Call log_sink_release() even after a failure. */
int log_sink_init(struct log_sink *sink, struct source_host *host, struct error *err);
void log_sink_release(struct log_sink *sink);

/* The name outlives the input. */
void log_sink_add_input(struct log_sink *sink, struct log_input *input, const char *name);

/* Says on the display that this file is not there yet, until any file is opened. */
void log_sink_show_wait(struct log_sink *sink, const char *name);

#endif
