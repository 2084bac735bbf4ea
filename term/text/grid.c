#include "term/text/grid.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

void grid_init(struct grid *grid, int cols, int rows, int max_history)
{
	const int capacity = rows + max_history;

	*grid = (struct grid){
		.cols = cols,
		.rows = rows,
		.capacity = capacity,
		.ring = xcalloc((size_t)capacity, sizeof(struct grid_row)),
		.storage = xcalloc((size_t)capacity * (size_t)cols, sizeof(struct cell)),
	};
	for (int i = 0; i < capacity; i++)
		grid->ring[i].cells = grid->storage + i * cols;
}

void grid_release(struct grid *grid)
{
	free(grid->ring);
	free(grid->storage);
}

static struct grid_row *row_at(const struct grid *grid, int row)
{
	int index = grid->top + row;

	/* No division: this runs for every character, and small ARM cores have none. */
	if (index >= grid->capacity)
		index -= grid->capacity;
	else if (index < 0)
		index += grid->capacity;
	return &grid->ring[index];
}

struct grid_row *grid_row_at(const struct grid *grid, int row)
{
	return row_at(grid, row);
}

static void fill(struct cell *cells, int from, int to, uint8_t background)
{
	for (int col = from; col < to; col++)
		cells[col] = (struct cell){ .ch = ' ', .background = background };
}

/* Makes the first `count` cells real, so that they can be written or moved. */
static struct cell *use(struct grid_row *row, int count)
{
	if (count > row->used) {
		fill(row->cells, row->used, count, row->blank_background);
		row->used = count;
	}
	return row->cells;
}

int grid_read_row(const struct grid *grid, int row, struct cell *out)
{
	const struct grid_row *line = row_at(grid, row);

	memcpy(out, line->cells, (size_t)line->used * sizeof(*out));
	fill(out, line->used, grid->cols, line->blank_background);
	if (line->may_have_wide)
		cells_drop_halves(out, line->used);
	return line->used;
}

struct cell *grid_cell(const struct grid *grid, int row, int col)
{
	return row >= -grid->history && row < grid->rows && col < row_at(grid, row)->used
		       ? &row_at(grid, row)->cells[col]
		       : NULL;
}

void grid_put(struct grid *grid, int row, int col, struct cell cell)
{
	const int end = col + cell_width(&cell);

	if (row < 0 || row >= grid->rows || col < 0 || end > grid->cols)
		return;

	struct grid_row *line = row_at(grid, row);

	use(line, col)[col] = cell;
	line->used = MAX(line->used, end);
	if (cell.flags & CELL_WIDE) {
		line->cells[col + 1] = cell_tail_of(cell);
		line->may_have_wide = true;
	}
}

void grid_write(struct grid *grid, int row, int col, const struct cell *cells, int count)
{
	struct grid_row *line = row_at(grid, row);

	memcpy(use(line, col) + col, cells, (size_t)count * sizeof(*cells));
	line->used = MAX(line->used, col + count);
	line->may_have_wide = true;
}

void grid_set_row(struct grid *grid, int row, const struct cell *cells, int count)
{
	struct grid_row *line = row_at(grid, row);

	if (count)
		memcpy(line->cells, cells, (size_t)count * sizeof(*cells));
	line->used = count;
	line->may_have_wide = true;
	line->blank_background = 0;
}

static bool clip(const struct grid *grid, struct grid_rect *rect)
{
	*rect = (struct grid_rect){ MAX(rect->top, 0), MAX(rect->left, 0),
				    MIN(rect->bottom, grid->rows), MIN(rect->right, grid->cols) };
	return rect->top < rect->bottom && rect->left < rect->right;
}

void grid_erase(struct grid *grid, struct grid_rect rect, uint8_t background)
{
	if (!clip(grid, &rect))
		return;
	for (int row = rect.top; row < rect.bottom; row++) {
		struct grid_row *line = row_at(grid, row);

		if (rect.right < grid->cols) {
			fill(use(line, rect.right), rect.left, rect.right, background);
		} else {
			use(line, rect.left);
			line->used = rect.left;
			line->blank_background = background;
		}
	}
}

void grid_erase_unprotected(struct grid *grid, struct grid_rect rect, uint8_t background)
{
	if (!clip(grid, &rect))
		return;
	for (int row = rect.top; row < rect.bottom; row++) {
		struct cell *cells = use(row_at(grid, row), rect.right);

		for (int col = rect.left; col < rect.right; col++)
			if (!(cells[col].flags & CELL_PROTECTED))
				fill(cells, col, col + 1, background);
	}
}

void grid_set_line_size(struct grid *grid, int row, enum line_size size)
{
	row_at(grid, row)->size = (uint8_t)size;
}

enum line_size grid_line_size(const struct grid *grid, int row)
{
	return row_at(grid, row)->size;
}

int grid_row_width(const struct grid *grid, int row)
{
	return grid_line_size(grid, row) == LINE_SINGLE ? grid->cols : grid->cols / 2;
}

static void swap_rows(struct grid *grid, int a, int b)
{
	const struct grid_row was_a = *row_at(grid, a);

	*row_at(grid, a) = *row_at(grid, b);
	*row_at(grid, b) = was_a;
}

/* Turns the ring by a row. Rows from `bottom` on are outside the scroll and go back in place. */
static void push_history(struct grid *grid, int bottom)
{
	grid->top = grid->top + 1 == grid->capacity ? 0 : grid->top + 1;
	grid->history = MIN(grid->history + 1, grid->capacity - grid->rows);
	grid->scrolled++;
	for (int row = grid->rows - 1; row >= bottom; row--)
		swap_rows(grid, row, row - 1);
}

static void move_row(struct grid *grid, struct grid_rect rect, int to, int from)
{
	if (rect.right - rect.left == grid->cols)
		swap_rows(grid, to, from);
	else
		grid_write(grid, to, rect.left, use(row_at(grid, from), rect.right) + rect.left,
			   rect.right - rect.left);
}

void grid_scroll_up(struct grid *grid, struct grid_rect rect, int count, uint8_t background,
		    bool keep)
{
	if (!clip(grid, &rect) || count == 0)
		return;
	if (count == 1 && keep && rect.bottom - rect.top == grid->rows &&
	    rect.right - rect.left == grid->cols) {
		push_history(grid, grid->rows); /* each row of a flood */

		struct grid_row *fresh = row_at(grid, grid->rows - 1);

		*fresh = (struct grid_row){ .cells = fresh->cells, .blank_background = background };
		return;
	}
	count = clamp(count, rect.top - rect.bottom, rect.bottom - rect.top);
	if (count < 0) {
		for (int row = rect.bottom - 1; row >= rect.top - count; row--)
			move_row(grid, rect, row, row + count);
		rect.bottom = rect.top - count;
	} else {
		if (keep && rect.top == 0 && rect.right - rect.left == grid->cols)
			for (int i = 0; i < count; i++)
				push_history(grid, rect.bottom);
		else
			for (int row = rect.top; row < rect.bottom - count; row++)
				move_row(grid, rect, row, row + count);
		rect.top = rect.bottom - count;
	}
	for (int row = rect.top; row < rect.bottom; row++)
		grid_set_line_size(grid, row, LINE_SINGLE);
	grid_erase(grid, rect, background);
}

void grid_scroll_left(struct grid *grid, struct grid_rect rect, int count, uint8_t background)
{
	if (!clip(grid, &rect))
		return;

	const int width = rect.right - rect.left;
	const int freed = MIN(abs(count), width);
	const size_t moved_bytes = (size_t)(width - freed) * sizeof(struct cell);

	for (int row = rect.top; row < rect.bottom; row++) {
		struct cell *cells = use(row_at(grid, row), rect.right) + rect.left;

		if (count > 0) {
			memmove(cells, cells + freed, moved_bytes);
			fill(cells, width - freed, width, background);
		} else {
			memmove(cells + freed, cells, moved_bytes);
			fill(cells, 0, freed, background);
		}
	}
}

void grid_unscroll(struct grid *grid)
{
	grid->top = (grid->top ? grid->top : grid->capacity) - 1;
	grid->scrolled--;
	if (grid->history)
		grid->history--;
	else
		grid_erase(grid, (struct grid_rect){ 0, 0, 1, grid->cols }, 0);
}

void grid_forget_history(struct grid *grid)
{
	grid->history = 0;
	grid->wipes++;
}
