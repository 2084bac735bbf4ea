/* A copy of the screen in monochrome: what a view is a window on. */
#ifndef TERM_VIEW_SHEET_H
#define TERM_VIEW_SHEET_H

#include "lib/util.h"
#include "term/text/screen.h"

struct sheet {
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

void sheet_init(struct sheet *sheet, int cols, int rows);
void sheet_release(struct sheet *sheet);
void sheet_copy_screen(struct sheet *sheet, const struct screen *screen);

static inline struct cell *sheet_row(const struct sheet *sheet, int row)
{
	return sheet->cells + row * sheet->cols;
}

/* Reads a row of `grid`, of its history too, in the monochrome that suits the sheet. */
void sheet_read_row(const struct sheet *sheet, const struct grid *grid, int row, struct cell *out);

/* Drops the blank rows, and squeezes the others. A cursor on a dropped row is hidden. */
void sheet_squeeze(struct sheet *sheet);

/* The row after the last that has a character. */
int sheet_text_bottom(const struct sheet *sheet);

#endif
