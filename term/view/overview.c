#include "term/view/overview.h"

#include <string.h>

/* Bits `from` to `to` - 1. */
static uint64_t bit_span(int from, int to)
{
	uint64_t bits = 0;

	for (int bit = 0; bit < FRAME_DOT_ROWS; bit++)
		bits |= (uint64_t)(bit >= from && bit < to) << bit;
	return bits;
}

static void draw_row(const struct monochrome_screen *monochrome, int row, int height,
		     uint64_t dots[FRAME_DOT_COLS])
{
	const int top = row * height / monochrome->rows;
	const int bottom = MAX((row + 1) * height / monochrome->rows, top + 1);
	const uint64_t bar = bit_span(top, bottom);
	/* Text is a thin dash, so that lines stay apart and a highlight is a bar among them. */
	const uint64_t text = bit_span(top, top + MAX((height / monochrome->rows) / 2, 1));

	for (int col = 0; col < monochrome->cols; col++) {
		const struct cell *cell = &monochrome_row(monochrome, row)[col];
		const int left = col * FRAME_DOT_COLS / monochrome->cols;
		const int right = MAX((col + 1) * FRAME_DOT_COLS / monochrome->cols, left + 1);

		for (int x = left; x < right; x++) {
			if (cell->flags & CELL_REVERSE)
				dots[x] |= bar;
			else if (!cell_is_space(cell))
				dots[x] |= text;
		}
	}
}

static int scaled(int cell, int cells, int dots)
{
	return clamp(cell * dots / cells, 0, dots - 1);
}

void overview_draw(const struct monochrome_screen *monochrome, struct grid_rect window, int height,
		   uint64_t dots[FRAME_DOT_COLS])
{
	const int left = scaled(window.left, monochrome->cols, FRAME_DOT_COLS);
	const int right = scaled(window.right, monochrome->cols, FRAME_DOT_COLS);
	const int top = scaled(window.top, monochrome->rows, height);
	const int bottom = scaled(window.bottom, monochrome->rows, height);
	const uint64_t interior = bit_span(top + 1, bottom);
	const uint64_t box = bit_span(top, bottom + 1);
	const uint64_t cleared = bit_span(MAX(top - 1, 0), MIN(bottom + 2, height));

	memset(dots, 0, FRAME_DOT_COLS * sizeof(*dots));
	for (int row = 0; row < monochrome->rows; row++)
		draw_row(monochrome, row, height, dots);
	/* A solid line with a clear one around it shows on text and on highlights alike. */
	for (int x = MAX(left - 1, 0); x <= MIN(right + 1, FRAME_DOT_COLS - 1); x++) {
		const bool inside = x > left && x < right;
		const uint64_t within = inside ? interior : 0;

		dots[x] &= ~cleared | within;
		if (x >= left && x <= right)
			dots[x] |= box & ~within;
	}
}
