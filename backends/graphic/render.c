#include "backends/graphic/render.h"

#include <string.h>

#include "fonts/word_layout.h"

/* A row of text on the display. */
struct line {
	const struct font *font;
	enum line_size size;
	int top;
	bool has_borders;
};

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

/* The line's share of a column of dots. */
static unsigned stretched(unsigned dots, enum line_size size, int height)
{
	const int skipped = size == LINE_BOTTOM_HALF ? height : 0;
	unsigned half = 0;

	if (size != LINE_TOP_HALF && size != LINE_BOTTOM_HALF)
		return dots;
	for (int y = 0; y < height; y++)
		half |= (dots >> (skipped + y) / 2 & 1) << y;
	return half;
}

/* Fonts that leave dot rows over start one down, so that the first row can have a border too. */
static int top_margin(const struct font *font, int dot_rows)
{
	return dot_rows % font_height(font) != 0;
}

/* Capitals reach the top of their cell, so in reverse they would run into the paper above.
 * Block elements are pictures, and keep their shape. */
static bool wants_border(const struct cell *cell, enum cursor_shape cursor)
{
	const bool block_cursor = cursor == CURSOR_DEFAULT || cursor == CURSOR_BLOCK;

	if (cell->ch >= u'▀' && cell->ch <= u'▟')
		return false;
	return cell->flags & CELL_REVERSE ? !block_cursor : block_cursor && !cell_is_space(cell);
}

/* The border is the last dot row of the text above, and gives way to a tail that hangs there. */
static void draw_border(uint64_t *columns, int count, int top)
{
	const uint64_t dot = UINT64_C(1) << top >> 1;

	for (int x = 0; x < count; x++)
		if (columns[x] & dot)
			return;
	for (int x = 0; x < count; x++)
		columns[x] |= dot;
}

static void render_cell(const struct cell *cell, const struct placed_glyph *glyph,
			enum cursor_shape cursor, const struct line *line, uint64_t *row_columns)
{
	const int height = font_height(line->font);
	const int scale = line_scale(line->size);
	const int count = glyph->width * scale;
	uint64_t *columns = row_columns + glyph->left * scale;

	for (int x = 0; x < count; x++) {
		const int column = scale == 1 ? x : x / 2;
		unsigned dots = glyph->columns[column];

		if (cell->flags & CELL_UNDERLINE)
			dots |= 1U << (height - 1);
		if (cell->flags & CELL_REVERSE)
			dots ^= (1U << height) - 1;
		dots = stretched(dots, line->size, height) ^ cursor_dots(cursor, column, height);
		columns[x] |= (uint64_t)dots << line->top;
	}
	if (line->has_borders && line->size != LINE_BOTTOM_HALF && wants_border(cell, cursor))
		draw_border(columns, count, line->top);
}

static void render_row(const struct frame *frame, int row, const struct font *font, int margin,
		       uint64_t *columns)
{
	const struct line line = { font, frame->sizes[row], margin + row * font_height(font),
				   margin > 0 };
	const struct cursor *cursor = &frame->cursor;
	const int cols = frame->cols / line_scale(line.size);
	struct cell cells[FRAME_MAX_COLS];
	struct placed_glyph glyphs[FRAME_MAX_COLS];

	memcpy(cells, frame->cells[row], sizeof(cells));
	/* The edge of a double row may cut a wide character. */
	if (cols && cell_width(&cells[cols - 1]) > 1)
		cells[cols - 1] = CELL_BLANK;
	word_layout_place(font, cells, cols, glyphs);
	for (int col = 0; col < cols; col += cell_width(&cells[col])) {
		const bool under_cursor = row == cursor->row && cursor->col >= col &&
					  cursor->col < col + cell_width(&cells[col]);

		render_cell(&cells[col], &glyphs[col], under_cursor ? cursor->shape : CURSOR_HIDDEN,
			    &line, columns);
	}
}

void render_frame(const struct frame *frame, const struct font *font, int dot_rows,
		  uint64_t columns[FRAME_DOT_COLS])
{
	if (frame->has_dots) {
		memcpy(columns, frame->dots, sizeof(frame->dots));
		return;
	}
	font = font_for_rows(font, frame->rows, dot_rows);
	memset(columns, 0, FRAME_DOT_COLS * sizeof(*columns));
	for (int row = 0; row < frame->rows; row++)
		render_row(frame, row, font, top_margin(font, dot_rows), columns);
}
