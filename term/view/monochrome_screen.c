#include "term/view/monochrome_screen.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"

void monochrome_init(struct monochrome_screen *monochrome, int cols, int rows)
{
	*monochrome = (struct monochrome_screen){ .cols = cols, .rows = rows };
	monochrome->cells = xcalloc((size_t)cols * (size_t)rows, sizeof(struct cell));
	monochrome->sizes = xcalloc((size_t)rows, sizeof(*monochrome->sizes));
	cells_blank(monochrome->cells, cols * rows);
}

void monochrome_release(struct monochrome_screen *monochrome)
{
	free(monochrome->cells);
	free(monochrome->sizes);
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

static void make_monochrome(const struct monochrome_screen *monochrome, struct cell *cells,
			    int count)
{
	for (int i = 0; i < count; i++)
		cells[i] = cell_monochrome(cells[i], monochrome->paper, monochrome->reverse);
}

void monochrome_copy_screen(struct monochrome_screen *monochrome, const struct screen *screen)
{
	const int count = monochrome->cols * monochrome->rows;

	for (int row = 0; row < monochrome->rows; row++) {
		grid_read_row(screen->grid, row, monochrome_row(monochrome, row));
		monochrome->sizes[row] = grid_line_size(screen->grid, row);
	}
	monochrome->cursor = screen->cursor;
	monochrome->source = screen->grid;
	monochrome->scrolled = screen->grid->scrolled;
	monochrome->reverse = screen->reverse;
	monochrome->paper = find_paper(monochrome->cells, count);
	make_monochrome(monochrome, monochrome->cells, count);
}

void monochrome_read_row(const struct monochrome_screen *monochrome, const struct grid *grid,
			 int row, struct cell *out)
{
	grid_read_row(grid, row, out);
	make_monochrome(monochrome, out, monochrome->cols);
}

int monochrome_text_bottom(const struct monochrome_screen *monochrome)
{
	const int end = cells_text_end(monochrome->cells, monochrome->cols * monochrome->rows);

	return (end + monochrome->cols - 1) / monochrome->cols;
}

void monochrome_squeeze(struct monochrome_screen *monochrome)
{
	const struct cursor was = monochrome->cursor;
	int kept = 0;

	for (int row = 0; row < monochrome->rows; row++) {
		struct cell *cells = monochrome_row(monochrome, row);
		const int col = cells_squeeze(cells, monochrome->cols, was.col);
		const bool blank = cell_is_space(cells);

		if (row == was.row)
			monochrome->cursor =
				(struct cursor){ kept, col, blank ? CURSOR_HIDDEN : was.shape };
		if (blank)
			continue;
		monochrome->sizes[kept] = monochrome->sizes[row];
		memmove(monochrome_row(monochrome, kept++), cells,
			(size_t)monochrome->cols * sizeof(*cells));
	}
	for (int row = kept; row < monochrome->rows; row++)
		monochrome->sizes[row] = LINE_SINGLE;
	cells_blank(monochrome_row(monochrome, kept), (monochrome->rows - kept) * monochrome->cols);
}
