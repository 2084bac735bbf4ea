#include "term/log/log_screen.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/marquee.h"
#include "term/text/wrap.h"

void log_screen_init(struct log_screen *screen, int cols, int rows, int scrollback,
		     enum long_lines long_lines)
{
	*screen = (struct log_screen){ .long_lines = long_lines };
	grid_init(&screen->grid, cols, rows, scrollback);
}

void log_screen_release(struct log_screen *screen)
{
	for (int row = 0; row < screen->grid.rows; row++)
		free(screen->marquees[row].cells);
	grid_release(&screen->grid);
}

static int cells_in_row(const struct cell *cells, int len, int cols)
{
	len = MIN(len, cols);
	return len && (cells[len - 1].flags & CELL_WIDE) ? len - 1 : len;
}

static void write_row(struct grid *grid, int row, const struct cell *cells, int len)
{
	grid_set_row(grid, row, cells, cells_in_row(cells, len, grid->cols));
}

static void begin_line(const struct log_screen *screen, struct wrap *wrap, const struct cell *cells,
		       int len)
{
	if (screen->long_lines == LONG_LINES_WORDS)
		wrap_init(wrap, cells, len, screen->grid.cols);
	wrap->cells = cells;
	wrap->len = len;
}

/* Returns the length of the row that starts at `*at`, and moves that to the next one. */
static int cut_row(const struct log_screen *screen, const struct wrap *wrap, int *at)
{
	const int from = *at;
	const bool words = screen->long_lines == LONG_LINES_WORDS;
	const int end = words ? wrap_row_end(wrap, from, screen->grid.cols)
			      : from + cells_in_row(wrap->cells + from, wrap->len - from,
						    screen->grid.cols);

	*at = words ? wrap_next_row(wrap, end) : end;
	return end - from;
}

int log_screen_fit(const struct log_screen *screen, const struct cell *cells, int len, int rows)
{
	struct wrap wrap;
	int at = 0;

	begin_line(screen, &wrap, cells, cells_text_end(cells, len));
	while (rows-- && at < wrap.len)
		cut_row(screen, &wrap, &at);
	return at < wrap.len && long_lines_wrap(screen->long_lines) ? at : len;
}

static void stop_marquee(struct log_screen *screen, int row)
{
	struct marquee *marquee = &screen->marquees[row];

	if (marquee->cells)
		write_row(&screen->grid, row, marquee->cells, marquee->len);
	free(marquee->cells);
	*marquee = (struct marquee){ 0 };
}

static int take_row(struct log_screen *screen)
{
	struct grid *grid = &screen->grid;

	screen->draft_rows++;
	if (screen->used_rows < grid->rows)
		return screen->used_rows++;
	if (screen->long_lines == LONG_LINES_MARQUEE) {
		stop_marquee(screen, 0);
		memmove(screen->marquees, screen->marquees + 1,
			(size_t)(grid->rows - 1) * sizeof(struct marquee));
		screen->marquees[grid->rows - 1] = (struct marquee){ 0 };
	}
	grid_scroll_up(grid, (struct grid_rect){ 0, 0, grid->rows, grid->cols }, 1, 0, true);
	screen->draft_scrolls++;
	return grid->rows - 1;
}

void log_screen_drop_draft(struct log_screen *screen)
{
	struct grid *grid = &screen->grid;

	for (; screen->draft_rows; screen->draft_rows--) {
		stop_marquee(screen, screen->used_rows - 1);
		if (!screen->draft_scrolls) {
			grid_set_row(grid, --screen->used_rows, NULL, 0);
			continue;
		}
		screen->draft_scrolls--;
		grid_unscroll(grid);
		memmove(screen->marquees + 1, screen->marquees,
			(size_t)(grid->rows - 1) * sizeof(struct marquee));
		screen->marquees[0] = (struct marquee){ 0 };
	}
}

/* A draft or a line takes the place of the last draft, in the rows that that one has already. */
void log_screen_add(struct log_screen *screen, const struct cell *cells, int len, bool draft)
{
	int row = screen->used_rows - 1;

	len = cells_text_end(cells, len);
	if (screen->draft_rows != 1) {
		log_screen_drop_draft(screen);
		row = take_row(screen);
	}
	stop_marquee(screen, row);

	struct wrap wrap;
	int done = 0;

	begin_line(screen, &wrap, cells, len);
	write_row(&screen->grid, row, cells, cut_row(screen, &wrap, &done));
	while (done < len && long_lines_wrap(screen->long_lines)) {
		const struct cell *rest = cells + done;

		write_row(&screen->grid, take_row(screen), rest, cut_row(screen, &wrap, &done));
	}
	if (done < len && screen->long_lines == LONG_LINES_MARQUEE) {
		const size_t size = (size_t)len * sizeof(*cells);

		screen->marquees[row] =
			(struct marquee){ memcpy(xcalloc(1, size), cells, size), len, 0, false };
	}
	if (draft)
		return;
	screen->last_rows = screen->draft_rows;
	screen->last_scrolls = screen->draft_scrolls;
	screen->draft_rows = screen->draft_scrolls = 0;
}

void log_screen_reopen(struct log_screen *screen)
{
	log_screen_drop_draft(screen);
	screen->draft_rows = screen->last_rows;
	screen->draft_scrolls = screen->last_scrolls;
	screen->last_rows = screen->last_scrolls = 0;
}

void log_screen_clear(struct log_screen *screen)
{
	log_screen_stop_marquees(screen);
	while (screen->used_rows)
		grid_set_row(&screen->grid, --screen->used_rows, NULL, 0);
	grid_forget_history(&screen->grid);
	screen->draft_rows = screen->draft_scrolls = screen->last_rows = screen->last_scrolls = 0;
}

bool log_screen_has_marquee(const struct log_screen *screen)
{
	for (int row = 0; row < screen->grid.rows; row++)
		if (screen->marquees[row].cells)
			return true;
	return false;
}

void log_screen_step_marquee(struct log_screen *screen)
{
	for (int row = 0; row < screen->grid.rows; row++) {
		struct marquee *marquee = &screen->marquees[row];
		const int overhang = marquee->len - screen->grid.cols;

		if (!marquee->cells)
			continue;
		marquee->step = (marquee->step + 1) % marquee_steps(overhang);
		marquee->seen |= marquee->step == marquee_steps(overhang) - 1;

		const int offset = marquee_offset(overhang, (uint64_t)marquee->step);

		write_row(&screen->grid, row, marquee->cells + offset, marquee->len - offset);
	}
}

void log_screen_stop_marquees(struct log_screen *screen)
{
	for (int row = 0; row < screen->grid.rows; row++)
		stop_marquee(screen, row);
}

bool log_screen_has_unseen_end(const struct log_screen *screen, bool only_leaving)
{
	const int lasting = screen->used_rows - screen->draft_rows;
	const int rows = !only_leaving ? lasting : lasting == screen->grid.rows;

	for (int row = 0; row < rows; row++)
		if (screen->marquees[row].cells && !screen->marquees[row].seen)
			return true;
	return false;
}
