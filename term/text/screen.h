/* What a terminal, a log or a console has to show. */
#ifndef TERM_TEXT_SCREEN_H
#define TERM_TEXT_SCREEN_H

#include "term/text/grid.h"

enum { TERM_MIN_COLS = 2, TERM_MAX_COLS = 500, TERM_MAX_ROWS = 200, TERM_MAX_SCROLLBACK = 10000 };

/* Whether the output ends in a newline, and what that did. */
enum newline { NEWLINE_NONE, NEWLINE_MOVED, NEWLINE_SCROLLED };

/* A program moves the cursor up in order to write lines again. */
struct rewind {
	uint32_t count;
	int row; /* that it went to last */
};

/* Where a shell has said that its last prompt starts and ends (OSC 133). The rows are counted from
 * the first that the terminal ever had. */
struct prompt_marks {
	bool has_end;
	uint64_t start_row;
	uint64_t end_row;
	int start_col;
	int end_col;
};

/* Who has the terminal, as its foreground process group and its modes tell. */
enum foreground { FOREGROUND_PROGRAM, FOREGROUND_LINE_EDITOR, FOREGROUND_SHELL };

/* `grid` is valid until its owner is next used. It is NULL if the owner writes to a reader. */
struct screen {
	const struct grid *grid;
	struct cursor cursor;
	enum newline newline;
	bool reverse;
	bool alternate;
	bool full_screen; /* a program is drawing on it, and not writing lines */
	bool has_picture; /* Such a program has ended, and nothing has been written since. */
	bool held; /* the program is redrawing it, and has asked that nobody look (mode 2026) */
	uint32_t clears;   /* how often all of it has been erased */
	uint32_t programs; /* how often `full_screen` has begun */
	struct rewind rewind;
	struct prompt_marks prompt;
};

#endif
