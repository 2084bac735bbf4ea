/* Lays a log's lines out on a screen. Every row is used: the newest line is the last one. */
#ifndef TERM_LOG_LOG_SCREEN_H
#define TERM_LOG_LOG_SCREEN_H

#include "term/log/log_text.h"
#include "term/text/screen.h"

enum long_lines { LONG_LINES_WRAP, LONG_LINES_CUT, LONG_LINES_MARQUEE, LONG_LINES_WORDS };

static inline bool long_lines_wrap(enum long_lines how)
{
	return how == LONG_LINES_WRAP || how == LONG_LINES_WORDS;
}

/* A row that is too long to stand still. */
struct marquee {
	struct cell *cells; /* owned; NULL for a row that fits */
	int len;
	int step;
	bool seen; /* to its end */
};

struct log_screen {
	struct grid grid;
	enum long_lines long_lines;
	int used_rows;
	int draft_rows;
	int draft_scrolls; /* how many rows the draft has pushed off the top */
	int last_rows;	   /* the same two, for the last line that was no draft */
	int last_scrolls;
	struct marquee marquees[TERM_MAX_ROWS];
};

void log_screen_init(struct log_screen *screen, int cols, int rows, int scrollback,
		     enum long_lines long_lines);
void log_screen_release(struct log_screen *screen);

/* A draft is a line that has no newline yet. Whatever comes next replaces it. */
void log_screen_add(struct log_screen *screen, const struct cell *cells, int len, bool draft);
void log_screen_drop_draft(struct log_screen *screen);

/* Makes a draft of the last line. */
void log_screen_reopen(struct log_screen *screen);
void log_screen_clear(struct log_screen *screen);

/* How many of a line's cells go into its first `rows` rows; all, if it is not to wrap. */
int log_screen_fit(const struct log_screen *screen, const struct cell *cells, int len, int rows);

bool log_screen_has_marquee(const struct log_screen *screen);
void log_screen_step_marquee(struct log_screen *screen);
void log_screen_stop_marquees(struct log_screen *screen);

/* Whether a marquee has yet to reach its end: any, or only one that the next line would push off.
 */
bool log_screen_has_unseen_end(const struct log_screen *screen, bool only_leaving);

#endif
