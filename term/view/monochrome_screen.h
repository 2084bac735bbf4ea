/* A copy of the screen in monochrome: what a view is a window on. */
#ifndef TERM_VIEW_MONOCHROME_SCREEN_H
#define TERM_VIEW_MONOCHROME_SCREEN_H

#include "lib/util.h"
#include "term/text/screen.h"

struct monochrome_screen {
	int cols;
	int rows;
	struct cell *cells; /* CELL_REVERSE is whatever stands out; no background is left */
	enum line_size *sizes;
	struct cursor cursor;
	const struct grid *source; /* only to tell the main screen from the alternate one */
	uint64_t scrolled;

	uint8_t paper; /* the background that counts as none */
	bool reverse;
};

void monochrome_init(struct monochrome_screen *monochrome, int cols, int rows);
void monochrome_release(struct monochrome_screen *monochrome);
void monochrome_copy_screen(struct monochrome_screen *monochrome, const struct screen *screen);

static inline struct cell *monochrome_row(const struct monochrome_screen *monochrome, int row)
{
	return monochrome->cells + row * monochrome->cols;
}

/* Reads a row of `grid`, of its history too, in the monochrome that suits the copy. */
void monochrome_read_row(const struct monochrome_screen *monochrome, const struct grid *grid,
			 int row, struct cell *out);

/* Drops the blank rows, and squeezes the others. A cursor on a dropped row is hidden. */
void monochrome_squeeze(struct monochrome_screen *monochrome);

/* The row after the last that has a character. */
int monochrome_text_bottom(const struct monochrome_screen *monochrome);

#endif
