/* Where a line of cells breaks into rows. */
#ifndef TERM_TEXT_WRAP_H
#define TERM_TEXT_WRAP_H

#include "term/text/cell.h"

enum { WRAP_MAX_CELLS = 8400 }; /* the longest line, with each character spelled out in four */

struct wrap {
	const struct cell *cells;
	int len;
	int cols;
	uint8_t breaks[WRAP_MAX_CELLS + 1]; /* how good a break before each cell is */
};

/* The cells must outlive it. Any beyond WRAP_MAX_CELLS are left out. */
void wrap_init(struct wrap *wrap, const struct cell *cells, int len, int cols);

/* Where the row that starts at `from` ends, with `room` for at most `cols` cells. A word that fits
 * a row is never cut, and a longer one breaks after punctuation if it can. */
int wrap_row_end(const struct wrap *wrap, int from, int room);

enum glue {
	GLUE_NONE,
	GLUE_WEAK,   /* within a word, after its punctuation */
	GLUE_STRONG, /* within a number, or where there was no good break */
};

/* How firmly a row that starts here belongs to the one before it. */
enum glue wrap_glue(const struct wrap *wrap, int at);

/* Where the row after that starts: past the spaces. */
int wrap_next_row(const struct wrap *wrap, int end);

#endif
