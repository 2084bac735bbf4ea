/* A copy of the screen in monochrome: what a view is a window on. */
#ifndef TERM_SHEET_H
#define TERM_SHEET_H

#include "term/term.h"

struct sheet {
	int cols;
	int rows;
	struct cell *cells; /* CELL_REVERSE is whatever stands out; no background is left */
	struct cursor cursor;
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

/* The column after the last character of a row: 0 for a blank one. */
int cells_text_end(const struct cell *cells, int count);

#endif
