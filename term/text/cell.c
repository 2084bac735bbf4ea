#include "term/text/cell.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void cells_drop_halves(struct cell *cells, int count)
{
	for (int col = 0; col < count; col++) {
		struct cell *cell = &cells[col];

		if ((cell->flags & CELL_WIDE) && col + 1 < count && (cell[1].flags & CELL_TAIL)) {
			col++;
		} else if (cell->flags & (CELL_WIDE | CELL_TAIL)) {
			*cell = CELL_BLANK;
		}
	}
}

int cells_ink_end(const struct cell *cells, int count)
{
	while (count && cell_is_space(&cells[count - 1]) && !cell_is_highlighted(&cells[count - 1]))
		count--;
	return count;
}

bool cells_end_in(const struct cell *cells, int len, const char *set)
{
	return len && cells[len - 1].ch < 0x80 && strchr(set, (int)cells[len - 1].ch);
}

int cells_text_end(const struct cell *cells, int count)
{
	while (count > 0 && cell_is_space(&cells[count - 1]))
		count--;
	return count;
}

int cells_squeeze(struct cell *cells, int count, int col)
{
	int moved_col = 0;
	int kept = 0;

	for (int i = 0; i < count; i++) {
		if (i == col)
			moved_col = kept;
		if (!cell_is_space(&cells[i]) || (kept && !cell_is_space(&cells[kept - 1])))
			cells[kept++] = cells[i];
	}
	cells_blank(cells + kept, count - kept);
	return moved_col;
}

void cells_from_ascii(struct cell *restrict cells, const char *restrict text, size_t len,
		      struct cell pen)
{
	const struct cell unit = { .ch = 1 };
	uint64_t style;
	uint64_t one;

	/* One store for each cell: most of a flood comes through here. */
	_Static_assert(sizeof(struct cell) == sizeof(style), "a cell is one word");
	pen.ch = 0;
	memcpy(&style, &pen, sizeof(style));
	memcpy(&one, &unit, sizeof(one));
#pragma GCC unroll 4
	for (size_t i = 0; i < len; i++) {
		const uint64_t cell = style | (uint8_t)text[i] * one;

		memcpy(&cells[i], &cell, sizeof(cell));
	}
}

int cells_skip_mark(struct cell cells[SKIP_MARK_MAX], uint64_t lines, int cols)
{
	char text[SKIP_MARK_MAX];
	int len = snprintf(text, sizeof(text), "[%" PRIu64 " skipped]", lines);

	if (len > cols)
		len = snprintf(text, sizeof(text), "[+%" PRIu64 "]", lines);
	cells_from_ascii(cells, text, (size_t)len, CELL_BLANK);
	return len;
}

struct cell cell_monochrome(struct cell cell, uint8_t paper, bool reverse_screen)
{
	/* Reversed text on a colour is one highlight, not two that cancel. */
	const bool stands_out = (cell.flags & CELL_REVERSE) || cell.background != paper;

	if (cell.flags & CELL_HIDDEN)
		cell = CELL_BLANK;
	cell.background = 0;
	cell.flags &= (uint8_t) ~(CELL_REVERSE | CELL_PROTECTED | CELL_WRAPS | CELL_IN_WORD);
	if (stands_out != reverse_screen)
		cell.flags |= CELL_REVERSE;
	return cell;
}

bool frame_is_blank(const struct frame *frame)
{
	for (int row = 0; row < frame->rows; row++)
		if (cells_text_end(frame->cells[row], frame->cols))
			return false;
	for (int x = 0; frame->has_dots && x < FRAME_DOT_COLS; x++)
		if (frame->dots[x])
			return false;
	return true;
}

bool frame_equals(const struct frame *a, const struct frame *b)
{
	return a->rows == b->rows && memcmp(a->cells, b->cells, sizeof(a->cells)) == 0 &&
	       memcmp(a->sizes, b->sizes, sizeof(a->sizes)) == 0 && a->off == b->off &&
	       a->has_dots == b->has_dots && memcmp(a->dots, b->dots, sizeof(a->dots)) == 0 &&
	       a->cursor.shape == b->cursor.shape &&
	       (a->cursor.shape == CURSOR_HIDDEN ||
		(a->cursor.row == b->cursor.row && a->cursor.col == b->cursor.col));
}
