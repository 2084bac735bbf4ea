#include "term/view/focus.h"

int rows_scrolled(const struct monochrome_screen *monochrome,
		  const struct monochrome_screen *before)
{
	if (monochrome->source != before->source || monochrome->scrolled < before->scrolled)
		return monochrome->rows;
	return (int)MIN(monochrome->scrolled - before->scrolled,
			TERM_MAX_SCROLLBACK + TERM_MAX_ROWS);
}

/* The row as it was, or NULL if it is new. */
static const struct cell *old_row(const struct monochrome_screen *monochrome,
				  const struct monochrome_screen *before, int row)
{
	row += rows_scrolled(monochrome, before);
	return row < monochrome->rows ? monochrome_row(before, row) : NULL;
}

/* The first column from `from` on whose character is not what it was, or `to`. */
static int first_change(const struct cell *cells, const struct cell *old, int from, int to)
{
	while (from < to && cells[from].ch == (old ? old[from].ch : ' '))
		from++;
	return from;
}

static void look_at(struct focus *focus, enum focus_kind kind, int row, int col, int end)
{
	focus->kind = kind;
	focus->row = row;
	focus->col = col;
	focus->end = end;
}

static void look_at_selection(struct focus *focus, int row)
{
	const struct highlight *highlight = &focus->highlights.rows[row];

	look_at(focus, FOCUS_SELECTION, row, highlight->text_from, highlight->text_to);
}

/* The last row that has been added. Failing that, the last change, unless one is in sight. */
static void look_at_output(struct focus *focus, const struct monochrome_screen *monochrome,
			   const struct monochrome_screen *before, struct grid_rect window)
{
	bool in_sight = false;
	int latest = -1;
	int latest_col = 0;

	focus->kind = FOCUS_OUTPUT;
	for (int row = monochrome->rows - 1; row >= 0; row--) {
		const struct cell *cells = monochrome_row(monochrome, row);
		const struct cell *old = old_row(monochrome, before, row);
		const int end = cells_text_end(cells, monochrome->cols);
		const int col = first_change(cells, old, 0, end);
		const int right = MIN(window.right, end);

		if (col == end)
			continue;
		if (!old || cells_text_end(old, monochrome->cols) == 0) {
			look_at(focus, FOCUS_OUTPUT, row, col, end);
			return;
		}
		in_sight |= row >= window.top && row < window.bottom &&
			    first_change(cells, old, window.left, right) < right;
		if (latest < 0) {
			latest = row;
			latest_col = col;
		}
	}
	if (latest >= 0 && !in_sight)
		look_at(focus, FOCUS_OUTPUT, latest, latest_col,
			cells_text_end(monochrome_row(monochrome, latest), monochrome->cols));
}

static bool cursor_is_busy(const struct monochrome_screen *monochrome,
			   const struct monochrome_screen *before)
{
	const int row = monochrome->cursor.row;

	return row != before->cursor.row || monochrome->cursor.col != before->cursor.col ||
	       first_change(monochrome_row(monochrome, row), old_row(monochrome, before, row), 0,
			    monochrome->cols) < monochrome->cols;
}

/* A visible cursor is parked when it sits on a button under a menu, or idles while a highlight
 * goes from row to row. */
static bool cursor_is_parked(const struct focus *focus, const struct monochrome_screen *monochrome,
			     const struct monochrome_screen *before, int chosen, bool on_button)
{
	const struct highlight *highlight = &focus->highlights.rows[chosen];

	if (on_button)
		return chosen < monochrome->cursor.row;
	if (cursor_is_busy(monochrome, before) || chosen == monochrome->cursor.row)
		return false;
	return highlight->arrived &&
	       (focus->kind == FOCUS_SELECTION || highlight->born == focus->highlights.update);
}

void focus_update(struct focus *focus, const struct monochrome_screen *monochrome,
		  const struct monochrome_screen *before, struct grid_rect window)
{
	const struct cursor cursor = monochrome->cursor;
	const bool visible = cursor.shape != CURSOR_HIDDEN;
	const bool taller = monochrome->rows > window.bottom - window.top;

	focus->settling = !visible && before->cursor.shape != CURSOR_HIDDEN && !focus->settling;
	if (focus->settling)
		return;
	if (focus->menus)
		highlights_update(&focus->highlights, monochrome,
				  rows_scrolled(monochrome, before));

	const bool on_button = visible && highlights_cursor_on_button(&focus->highlights, cursor);
	const int chosen = highlights_chosen_row(&focus->highlights, monochrome->rows, taller,
						 on_button ? cursor.row : -1);

	if (chosen >= 0 &&
	    (!visible || cursor_is_parked(focus, monochrome, before, chosen, on_button)))
		look_at_selection(focus, chosen);
	else if (visible)
		look_at(focus, FOCUS_CURSOR, cursor.row, cursor.col, cursor.col + 1);
	else
		look_at_output(focus, monochrome, before, window);
}
