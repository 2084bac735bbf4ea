/* What a terminal, a log or a console has to show. */
#ifndef TERM_TEXT_SCREEN_H
#define TERM_TEXT_SCREEN_H

#include "term/text/grid.h"

enum { TERM_MIN_COLS = 2, TERM_MAX_COLS = 500, TERM_MAX_ROWS = 200, TERM_MAX_SCROLLBACK = 10000 };

/* `grid` is valid until its owner is next used. */
struct screen {
	const struct grid *grid;
	struct cursor cursor;
	bool reverse;
	bool held; /* the program is redrawing it, and has asked that nobody look (mode 2026) */
};

#endif
