#include "term/view/zoom/raster.h"

#include <string.h>

#include "fonts/word_layout.h"
#include "lib/util.h"

enum { LOWEST_OUTLINED_BAR = 5 };

struct raster raster_start(struct frame *frame, const struct font *base, int height)
{
	frame->has_dots = true;
	memset(frame->dots, 0, sizeof(frame->dots));
	return (struct raster){ frame->dots, height, base };
}

static uint64_t rows_above(int row)
{
	return row >= FRAME_DOT_ROWS ? UINT64_MAX : (UINT64_C(1) << MAX(row, 0)) - 1;
}

static uint64_t rows_of(struct raster raster, struct box box)
{
	return rows_above(MIN(box.top + box.height, raster.height)) & ~rows_above(box.top);
}

static struct span columns_of(struct box box)
{
	return (struct span){ MAX(box.left, 0), MIN(box.left + box.width, FRAME_DOT_COLS) };
}

void raster_fill(struct raster raster, struct box box)
{
	for (int x = columns_of(box).from; x < columns_of(box).to; x++)
		raster.dots[x] |= rows_of(raster, box);
}

void raster_erase(struct raster raster, struct box box)
{
	for (int x = columns_of(box).from; x < columns_of(box).to; x++)
		raster.dots[x] &= ~rows_of(raster, box);
}

bool raster_is_blank(struct raster raster, struct box box)
{
	for (int x = columns_of(box).from; x < columns_of(box).to; x++)
		if (raster.dots[x] & rows_of(raster, box))
			return false;
	return true;
}

/* A little is never drawn as nothing, nor nearly all as all. */
static int filled_width(int width, double share)
{
	if (share <= 0 || share >= 1)
		return share <= 0 ? 0 : width;
	return clamp((int)(share * width + 0.5), 1, width - 1);
}

void raster_bar(struct raster raster, struct box box, double share)
{
	if (box.height >= LOWEST_OUTLINED_BAR) {
		const int filled = filled_width(box.width - 2, share);

		raster_fill(raster, box);
		raster_erase(raster, (struct box){ box.left + 1 + filled, box.top + 1,
						   box.width - 2 - filled, box.height - 2 });
		return;
	}
	for (int x = 0; x < box.width; x += 2)
		raster_fill(raster, (struct box){ box.left + x, box.top + box.height - 1, 1, 1 });
	box.width = filled_width(box.width, share);
	raster_fill(raster, box);
}

bool raster_can_draw(const struct font *base, struct typeface face, const struct cell *cells,
		     int len)
{
	uint32_t columns[TYPEFACE_MAX_COLUMNS];

	for (int at = 0; at < len; at += cell_width(&cells[at]))
		if (!typeface_glyph(face, base, cells[at].ch, cell_width(&cells[at]), columns))
			return false;
	return true;
}

/* The box is that of the cell as it is drawn. */
static void put_cell(struct raster raster, struct box box, const struct cell *cell,
		     const uint32_t *columns)
{
	for (int x = columns_of(box).from; x < columns_of(box).to; x++) {
		uint64_t dots = columns[x - box.left];

		if (cell->flags & CELL_UNDERLINE)
			dots |= UINT64_C(1) << (box.height - 1);
		if (cell->flags & CELL_REVERSE)
			dots ^= rows_above(box.height);
		raster.dots[x] |= (box.top < 0 ? dots >> -box.top : dots << box.top) &
				  rows_above(raster.height);
	}
}

/* Text in the terminal's own font looks as it does on the terminal. */
static void put_in_base_font(struct raster raster, int left, int top, const struct cell *cells,
			     int len)
{
	struct placed_glyph glyphs[FRAME_MAX_COLS];

	word_layout_place(raster.base, cells, len, glyphs);
	for (int at = 0; at < len; at += cell_width(&cells[at])) {
		const struct box box = { left + glyphs[at].left, top, glyphs[at].width,
					 font_height(raster.base) };
		uint32_t columns[FONT_MAX_COLUMNS];

		for (int x = 0; x < FONT_MAX_COLUMNS; x++)
			columns[x] = glyphs[at].columns[x];
		put_cell(raster, box, &cells[at], columns);
	}
}

void raster_cells(struct raster raster, struct typeface face, int left, int top,
		  const struct cell *cells, int len)
{
	if (top >= raster.height)
		return;
	if (face.index == typeface_of_font(raster.base).index) {
		put_in_base_font(raster, left, top, cells, MIN(len, FRAME_MAX_COLS));
		return;
	}
	for (int at = 0; at < len; at += cell_width(&cells[at])) {
		const int width = cell_width(&cells[at]);
		const struct box box = { left + at * face.width, top, width * face.width,
					 face.height };
		uint32_t columns[TYPEFACE_MAX_COLUMNS] = { 0 };

		typeface_glyph(face, raster.base, cells[at].ch, width, columns);
		put_cell(raster, box, &cells[at], columns);
	}
}
