#include "term/view/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"

void sheet_init(struct sheet *sheet, int cols, int rows)
{
	*sheet = (struct sheet){ .cols = cols, .rows = rows };
	sheet->cells = xcalloc((size_t)cols * (size_t)rows, sizeof(struct cell));
	sheet->sizes = xcalloc((size_t)rows, sizeof(*sheet->sizes));
	cells_blank(sheet->cells, cols * rows);
}

void sheet_release(struct sheet *sheet)
{
	free(sheet->cells);
	free(sheet->sizes);
}

/* Any background is a highlight, until a program paints nearly the whole screen, as dialog does.
 * Then the one behind most of the text is the paper, and the others stand out from it. */
static uint8_t find_paper(const struct cell *cells, int count)
{
	int characters_on[UINT8_MAX + 1] = { 0 };
	int unpainted = 0;
	uint8_t paper = 0;

	for (int i = 0; i < count; i++) {
		const uint8_t background = cells[i].background;

		unpainted += background == 0;
		characters_on[background] += !cell_is_space(&cells[i]);
		if (characters_on[background] > characters_on[paper])
			paper = background;
	}
	return unpainted * 4 >= count ? 0 : paper;
}

static void make_monochrome(const struct sheet *sheet, struct cell *cells, int count)
{
	for (int i = 0; i < count; i++)
		cells[i] = cell_monochrome(cells[i], sheet->paper, sheet->reverse);
}

void sheet_copy_screen(struct sheet *sheet, const struct screen *screen)
{
	const int count = sheet->cols * sheet->rows;

	for (int row = 0; row < sheet->rows; row++) {
		grid_read_row(screen->grid, row, sheet_row(sheet, row));
		sheet->sizes[row] = grid_line_size(screen->grid, row);
	}
	sheet->cursor = screen->cursor;
	sheet->source = screen->grid;
	sheet->scrolled = screen->grid->scrolled;
	sheet->reverse = screen->reverse;
	sheet->paper = find_paper(sheet->cells, count);
	make_monochrome(sheet, sheet->cells, count);
}

void sheet_read_row(const struct sheet *sheet, const struct grid *grid, int row, struct cell *out)
{
	grid_read_row(grid, row, out);
	make_monochrome(sheet, out, sheet->cols);
}

int sheet_text_bottom(const struct sheet *sheet)
{
	const int end = cells_text_end(sheet->cells, sheet->cols * sheet->rows);

	return (end + sheet->cols - 1) / sheet->cols;
}

void sheet_squeeze(struct sheet *sheet)
{
	const struct cursor was = sheet->cursor;
	int kept = 0;

	for (int row = 0; row < sheet->rows; row++) {
		struct cell *cells = sheet_row(sheet, row);
		const int col = cells_squeeze(cells, sheet->cols, was.col);
		const bool blank = cell_is_space(cells);

		if (row == was.row)
			sheet->cursor =
				(struct cursor){ kept, col, blank ? CURSOR_HIDDEN : was.shape };
		if (blank)
			continue;
		sheet->sizes[kept] = sheet->sizes[row];
		memmove(sheet_row(sheet, kept++), cells, (size_t)sheet->cols * sizeof(*cells));
	}
	for (int row = kept; row < sheet->rows; row++)
		sheet->sizes[row] = LINE_SINGLE;
	cells_blank(sheet_row(sheet, kept), (sheet->rows - kept) * sheet->cols);
}
