/* A screen and its scrollback, as one ring of rows: scrolling moves no cells. */
#ifndef TERM_TEXT_GRID_H
#define TERM_TEXT_GRID_H

#include "term/text/cell.h"

struct grid_row {
	struct cell *cells;
	int used; /* cells from here on are blank, whatever they hold */
	uint8_t blank_background;
	uint8_t size; /* enum line_size */
	bool may_have_wide;
};

/* Half-open; what lies off the screen is ignored. */
struct grid_rect {
	int top;
	int left;
	int bottom;
	int right;
};

/* Others read the first five members and leave the rest alone. */
struct grid {
	int cols;
	int rows;
	int history;	   /* rows kept above the screen; the newest is row -1 */
	uint64_t scrolled; /* rows that have ever left the top of the screen */
	uint32_t wipes;	   /* how often the history has been forgotten */

	struct grid_row *ring;
	int capacity;
	int top;
	struct cell *storage;
};

void grid_init(struct grid *grid, int cols, int rows, int max_history);
void grid_release(struct grid *grid);

/* `row` is from -history to rows - 1. Fills `cols` cells, and returns from where on they are equal
 * blanks. */
int grid_read_row(const struct grid *grid, int row, struct cell *out);

/* The same rows. Returns NULL for a cell that is not there, or was never written. */
struct cell *grid_cell(const struct grid *grid, int row, int col);

/* A wide `cell` also takes the place to its right. */
void grid_put(struct grid *grid, int row, int col, struct cell cell);

/* For a run of narrow characters, which is the bulk of any flood. The row is valid until the grid
 * is next changed in another way. The second returns false if the cell has to go by grid_put(). */
struct grid_row *grid_row_at(const struct grid *grid, int row);

static inline bool grid_row_put(struct grid_row *row, int col, struct cell pen, uint32_t ch)
{
	if (col > row->used)
		return false;
	row->cells[col] = pen;
	row->cells[col].ch = ch;
	row->used += col == row->used;
	return true;
}

/* The cells, with the tails of wide ones, must fit the row. */
void grid_write(struct grid *grid, int row, int col, const struct cell *cells, int count);

/* `count` is at most `cols`, and the rest of the row becomes blank. */
void grid_set_row(struct grid *grid, int row, const struct cell *cells, int count);
void grid_erase(struct grid *grid, struct grid_rect rect, uint8_t background);
void grid_erase_unprotected(struct grid *grid, struct grid_rect rect, uint8_t background);

/* A double row has room for half as many characters. It stays so as it scrolls. */
void grid_set_line_size(struct grid *grid, int row, enum line_size size);
enum line_size grid_line_size(const struct grid *grid, int row);
int grid_row_width(const struct grid *grid, int row);

/* Move what is inside `rect` up or left (negative: down or right), and blank what is freed.
 * Whole rows that leave the top of the screen become history when `keep` is set. */
void grid_scroll_up(struct grid *grid, struct grid_rect rect, int count, uint8_t background,
		    bool keep);
void grid_scroll_left(struct grid *grid, struct grid_rect rect, int count, uint8_t background);

/* Scrolls the whole screen down a row, and brings the newest row of history back, if any. */
void grid_unscroll(struct grid *grid);

void grid_forget_history(struct grid *grid);

#endif
