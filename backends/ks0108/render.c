#include "backends/ks0108/render.h"

#include <string.h>

/* The dots that the cursor inverts in column `x` of its cell. It does not blink: that would
 * keep the bus and the processor busy for nothing. */
static unsigned cursor_dots(enum cursor_shape shape, int x, int height)
{
	const unsigned all = (1U << height) - 1;

	switch (shape) {
	case CURSOR_HIDDEN:
		return 0;
	case CURSOR_UNDERLINE:
		return 1U << (height - 1);
	case CURSOR_BAR:
		return x == 0 ? all : 0;
	default:
		return all;
	}
}

static void render_cell(const struct cell *cell, enum cursor_shape cursor, const struct font *font,
			int top, uint64_t *columns)
{
	const int height = font_height(font);
	uint8_t glyph[FONT_MAX_COLUMNS];

	font_glyph(font, cell->ch, cell_width(cell), glyph);
	for (int x = 0; x < cell_width(cell) * font_width(font); x++) {
		unsigned dots = glyph[x];

		if (cell->flags & CELL_UNDERLINE)
			dots |= 1U << (height - 1);
		if (cell->flags & CELL_REVERSE)
			dots ^= (1U << height) - 1;
		columns[x] |= (uint64_t)(dots ^ cursor_dots(cursor, x, height)) << top;
	}
}

void render_frame(const struct frame *frame, const struct font *font,
		  uint64_t columns[FRAME_DOT_COLS])
{
	const struct cursor *cursor = &frame->cursor;

	if (frame->has_dots) {
		memcpy(columns, frame->dots, sizeof(frame->dots));
		return;
	}
	memset(columns, 0, FRAME_DOT_COLS * sizeof(*columns));
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col += cell_width(&frame->cells[row][col])) {
			const struct cell *cell = &frame->cells[row][col];
			const bool under_cursor = row == cursor->row && cursor->col >= col &&
						  cursor->col < col + cell_width(cell);

			render_cell(cell, under_cursor ? cursor->shape : CURSOR_HIDDEN, font,
				    row * font_height(font), columns + col * font_width(font));
		}
	}
}
