#include "term/view/viewport.h"

#include <stdlib.h>

#include "lib/memory.h"
#include "term/view/focus.h"
#include "term/view/overview.h"

struct viewport {
	struct view_config config;
	struct monochrome_screen monochrome;
	struct monochrome_screen before; /* the last one that the focus has seen */
	struct focus focus;

	int top; /* negative in the scrollback */
	int left;
	bool after_newline; /* the cursor waits on a row that is not worth the display */
	int lift; /* 1 while the row that a last newline pushed off is shown above `top` */
	bool held;
	bool panned_down;
	const struct grid *source;
	uint64_t scrolled;
};

struct viewport *viewport_new(const struct view_config *config)
{
	struct viewport *view = xcalloc(1, sizeof(*view));

	view->config = *config;
	if (config->mode == VIEW_READ)
		view->config.mode = VIEW_FOLLOW;
	return view;
}

void viewport_free(struct viewport *view)
{
	if (!view)
		return;
	monochrome_release(&view->monochrome);
	monochrome_release(&view->before);
	free(view);
}

static struct grid_rect window_of(const struct viewport *view)
{
	const int top = view->top - view->lift;

	return (struct grid_rect){ top, view->left, top + view->config.rows,
				   view->left + view->config.cols };
}

/* A character module has the same columns in every row. */
static enum line_size size_of(const struct viewport *view, int row)
{
	return view->config.graphic && row >= 0 && row < view->monochrome.rows
		       ? view->monochrome.sizes[row]
		       : LINE_SINGLE;
}

/* The first whole cell of a line from column `left` on. */
static int first_cell(int left, enum line_size size)
{
	return size == LINE_SINGLE ? left : (left + 1) / 2;
}

static bool in_window(const struct viewport *view, int row, int col)
{
	const struct grid_rect window = window_of(view);
	const enum line_size size = size_of(view, row);
	const int first = first_cell(window.left, size);

	return row >= window.top && row < window.bottom && col >= first &&
	       col < first + view->config.cols / line_scale(size);
}

static int focus_row(const struct viewport *view)
{
	return view->focus.row -
	       (view->after_newline && view->focus.kind == FOCUS_CURSOR && view->focus.row);
}

/* Blank rows below everything are not worth the display. */
static int lowest_top(const struct viewport *view)
{
	const int bottom = MAX(monochrome_text_bottom(&view->monochrome), focus_row(view) + 1);

	return MAX(bottom - view->config.rows, 0);
}

static void follow_rows(struct viewport *view)
{
	const int row = focus_row(view);
	const int context = view->config.rows >= 4;

	view->top = clamp(view->top, row + context + 1 - view->config.rows, row - context);
	view->top = clamp(view->top, 0, lowest_top(view));
}

/* The window moves in jumps, since liquid crystal smears whatever moves with every key. */
static void follow_cursor_col(struct viewport *view, bool new_row)
{
	const int cols = view->config.cols;
	const int col = (view->focus.col + 1) * line_scale(size_of(view, view->focus.row)) - 1;
	const bool near_left = col < view->left + MIN(2, cols / 8);

	if ((near_left || new_row) && col < cols - 1)
		view->left = 0;
	else if (near_left)
		view->left = col - cols / 2;
	else if (col >= view->left + cols)
		view->left = col + 1 + cols / 4 - cols;
}

static void follow_text_cols(struct viewport *view)
{
	const int cols = view->config.cols;
	const int scale = line_scale(size_of(view, view->focus.row));
	const int from = view->focus.col * scale;
	const int to = MIN(view->focus.end * scale, from + cols);

	/* A column to spare on the left keeps numbers that align on the right from shaking it. */
	if (from < view->left || to > view->left + cols + cols / 4 || from >= view->left + cols / 2)
		view->left = to <= cols ? 0 : from - (to - from < cols);
	else if (to > view->left + cols && to - from < cols)
		view->left = to - cols;
}

/* The row of the grid that is `back` rows into the scrollback, or as far as there is; squeezing
 * passes over blank ones. Returns how far back that is. */
static int find_history_row(const struct viewport *view, const struct grid *grid, int back,
			    int *row)
{
	struct cell cells[TERM_MAX_COLS];
	int found = 0;

	if (view->config.mode != VIEW_SQUEEZE) {
		*row = -MIN(back, grid->history);
		return -*row;
	}
	for (int candidate = -1; candidate >= -grid->history && found < back; candidate--) {
		grid_read_row(grid, candidate, cells);
		if (cells_text_end(cells, grid->cols)) {
			*row = candidate;
			found++;
		}
	}
	return found;
}

static void place_window(struct viewport *view, const struct grid *grid, bool new_row)
{
	const bool fixed = view->config.mode == VIEW_FIXED;
	const int last_top =
		fixed ? MAX(view->monochrome.rows - view->config.rows, 0) : lowest_top(view);
	int unused;

	if (grid == view->source && (fixed ? view->top < 0 : view->held) && !view->panned_down)
		view->top -= (int)MIN((int64_t)(grid->scrolled - view->scrolled),
				      TERM_MAX_SCROLLBACK + TERM_MAX_ROWS);
	view->source = grid;
	view->scrolled = grid->scrolled;

	view->top = MIN(view->top, last_top);
	if (view->top < 0)
		view->top = -find_history_row(view, grid, -view->top, &unused);
	if (view->panned_down && view->top == last_top &&
	    in_window(view, view->focus.row, view->focus.col))
		view->held = false;
	view->panned_down = false;

	if (!fixed && !view->held) {
		follow_rows(view);
		if (view->focus.kind == FOCUS_CURSOR)
			follow_cursor_col(view, new_row);
		else
			follow_text_cols(view);
	}
	view->left = clamp(view->left, 0, view->monochrome.cols - view->config.cols);
}

static enum line_size fill_row(const struct viewport *view, const struct grid *grid, int row,
			       struct cell *out)
{
	const struct monochrome_screen *monochrome = &view->monochrome;
	const bool squeezed = view->config.mode == VIEW_SQUEEZE;
	/* On a console, what is above the last line is shown from its start. */
	const bool at_prompt = view->config.is_console && view->config.mode == VIEW_FOLLOW &&
			       view->focus.row + 1 >= monochrome_text_bottom(monochrome);
	/* Squeezed rows have no columns to keep in line, so only the one in focus moves. */
	const int left =
		(squeezed || at_prompt) && !view->held && row != view->focus.row ? 0 : view->left;
	const struct cell *cells =
		row >= 0 && row < monochrome->rows ? monochrome_row(monochrome, row) : NULL;
	enum line_size size = size_of(view, row);
	struct cell history[TERM_MAX_COLS];

	if (row < 0) {
		find_history_row(view, grid, -row, &row);
		monochrome_read_row(monochrome, grid, row, history);
		if (squeezed)
			cells_squeeze(history, monochrome->cols, 0);
		cells = history;
		size = view->config.graphic ? grid_line_size(grid, row) : LINE_SINGLE;
	}

	const int first = first_cell(left, size);

	for (int col = 0; col < view->config.cols; col++)
		out[col] =
			cells && first + col < monochrome->cols ? cells[first + col] : CELL_BLANK;
	cells_drop_halves(out, view->config.cols);
	return size;
}

static struct cursor place_cursor(const struct viewport *view)
{
	struct cursor cursor = view->monochrome.cursor;

	/* With no reverse video, only the hardware cursor can show which item is chosen. */
	if (!view->config.graphic && view->focus.kind == FOCUS_SELECTION)
		cursor = (struct cursor){ view->focus.row, view->focus.col, CURSOR_BLOCK };
	if (cursor.shape == CURSOR_HIDDEN || !in_window(view, cursor.row, cursor.col))
		return (struct cursor){ 0 };
	return (struct cursor){ cursor.row - window_of(view).top,
				cursor.col - first_cell(view->left, size_of(view, cursor.row)),
				cursor.shape };
}

/* A character module may draw such a line in large digits, which takes no columns from the row. */
static void note_double_height(const struct viewport *view, struct frame *frame)
{
	for (int row = 0, at = window_of(view).top; row < frame->rows; row++, at++)
		if (at >= 0 && at < view->monochrome.rows &&
		    view->monochrome.sizes[at] >= LINE_TOP_HALF)
			frame->sizes[row] = view->monochrome.sizes[at];
}

static void fit_screen(struct viewport *view, const struct grid *grid)
{
	if (grid->cols == view->monochrome.cols && grid->rows == view->monochrome.rows)
		return;
	monochrome_release(&view->monochrome);
	monochrome_release(&view->before);
	monochrome_init(&view->monochrome, grid->cols, grid->rows);
	monochrome_init(&view->before, grid->cols, grid->rows);
	view->focus = (struct focus){ .menus = !view->config.plain_text };
}

bool viewport_compose(struct viewport *view, const struct screen *screen, struct frame *frame)
{
	const int old_row = view->focus.row;

	fit_screen(view, screen->grid);
	monochrome_copy_screen(&view->monochrome, screen);
	view->after_newline = screen->newline &&
			      !cells_text_end(monochrome_row(&view->monochrome, screen->cursor.row),
					      view->monochrome.cols);
	view->lift = 0;
	if (view->config.mode == VIEW_SQUEEZE)
		monochrome_squeeze(&view->monochrome);
	focus_update(&view->focus, &view->monochrome, &view->before, window_of(view));
	place_window(view, screen->grid,
		     view->focus.row != old_row || rows_scrolled(&view->monochrome, &view->before));
	view->lift = view->after_newline && screen->newline == NEWLINE_SCROLLED && !view->top &&
		     view->monochrome.rows == view->config.rows && screen->grid->history &&
		     (!view->held || view->config.mode == VIEW_FIXED);

	*frame = (struct frame){
		.cols = view->config.cols,
		.rows = view->config.rows,
		.cursor = place_cursor(view),
		.has_dots = view->config.mode == VIEW_OVERVIEW && view->top >= 0,
	};
	for (int row = 0; row < frame->rows; row++)
		frame->sizes[row] =
			fill_row(view, screen->grid, window_of(view).top + row, frame->cells[row]);
	if (!view->config.graphic)
		note_double_height(view, frame);
	if (frame->has_dots)
		overview_draw(&view->monochrome, window_of(view), view->config.dot_rows,
			      frame->dots);
	if (view->focus.settling)
		return false;

	const struct monochrome_screen spare = view->before;

	view->before = view->monochrome;
	view->monochrome = spare;
	return true;
}

void viewport_pan(struct viewport *view, int rows, int cols)
{
	view->top += rows - view->lift;
	view->lift = 0;
	view->left = MAX(view->left + cols, 0);
	view->held = true;
	view->panned_down = rows > 0;
}

bool viewport_shows_end(const struct viewport *view)
{
	return !view->held && view->config.mode == VIEW_FOLLOW;
}

bool viewport_has_lost_text(const struct viewport *view)
{
	return (int64_t)view->scrolled + window_of(view).top > 0;
}

void viewport_go_live(struct viewport *view)
{
	view->held = false;
	view->top = MAX(view->top, 0);
}

bool viewport_next_mode(struct viewport *view)
{
	const enum view_mode last = view->config.graphic ? VIEW_OVERVIEW : VIEW_SQUEEZE;

	view->config.mode = view->config.mode == last ? VIEW_FOLLOW : view->config.mode + 1;
	/* The rows are other ones now, so all of the text counts as new. */
	view->before.source = NULL;
	viewport_go_live(view);
	return view->config.mode == VIEW_FOLLOW;
}
