/* Where a log's lines go: to the reader, or at their pace onto a screen. */
#ifndef SRC_LOGS_SINK_H
#define SRC_LOGS_SINK_H

#include "src/logs/pacer.h"
#include "src/sources/source.h"
#include "term/log/log_screen.h"

struct sink {
	struct source_host *host;
	struct log_line draft; /* set it, then call sink_flush() */
	bool ended;
	bool has_news;

	struct pacer pacer;
	struct log_screen screen;
	struct timer marquee_timer;
	int last_part; /* where in the last line the part that is on the screen starts */

	uint64_t last_id; /* these two are for the reader */
	bool after_blank;
};

void sink_init(struct sink *sink, struct source_host *host);
void sink_release(struct sink *sink);

/* The reader never skips an urgent line. */
void sink_add(struct sink *sink, const struct log_line *line, bool urgent);
void sink_replace_last(struct sink *sink, const struct log_line *line, bool urgent);

/* What comes next takes the place of all that there was. */
void sink_clear(struct sink *sink);

/* After each read. With `ended`, it ends the source once all has been shown. */
void sink_flush(struct sink *sink);

struct screen sink_screen(struct sink *sink);

#endif
