#include "term/view/menu_selection.h"

enum { WIDEST_BUTTON = 16 };

static bool is_lit(const struct highlight *highlight)
{
	return highlight->from < highlight->to;
}

static struct highlight find_highlight(const struct cell *cells, int count)
{
	struct highlight found = { 0 };
	int run_from = 0;

	for (int col = 0; col < count; col++) {
		if (!(cells[col].flags & CELL_REVERSE)) {
			run_from = col + 1;
			continue;
		}
		if (!cell_is_space(&cells[col])) {
			if (!is_lit(&found))
				found = (struct highlight){ .from = run_from, .text_from = col };
			found.text_to = col + 1;
		}
		if (found.text_to > run_from)
			found.to = col + 1;
	}
	return found;
}

void highlights_update(struct highlights *highlights, const struct monochrome_screen *monochrome,
		       int scrolled)
{
	const uint64_t now = ++highlights->update;

	for (int row = 0; row < monochrome->rows; row++) {
		const struct highlight was = row + scrolled < monochrome->rows
						     ? highlights->rows[row + scrolled]
						     : (struct highlight){ 0 };
		struct highlight is =
			find_highlight(monochrome_row(monochrome, row), monochrome->cols);
		const bool same = is.from == was.from && is.to == was.to;

		is.born = same ? was.born : now;
		is.arrived = same && was.arrived;
		is.slid = same ? was.slid : is_lit(&was);
		if (is_lit(&was) && !is_lit(&is))
			highlights->last_departure = now;
		highlights->rows[row] = is;
	}
	/* A frame may fall between the erasing of the old highlight and the drawing of the new. */
	for (int row = 0; highlights->last_departure && row < monochrome->rows; row++)
		if (highlights->rows[row].born == now && now - highlights->last_departure <= 1)
			highlights->rows[row].arrived = true;
}

int highlights_chosen_row(const struct highlights *highlights, int rows, bool bars_at_edges,
			  int button_row)
{
	int chosen = -1;

	for (int row = 0; row < rows; row++) {
		const struct highlight *candidate = &highlights->rows[row];
		const bool is_bar = bars_at_edges && (row == 0 || row == rows - 1);

		if (!is_lit(candidate) || (is_bar && !candidate->arrived) ||
		    (row == button_row && !candidate->slid))
			continue;
		/* Of those that came together, the lowest: headings stand above their lists. */
		if (chosen < 0 || candidate->born >= highlights->rows[chosen].born)
			chosen = row;
	}
	return chosen;
}

bool highlights_cursor_on_button(const struct highlights *highlights, struct cursor cursor)
{
	const struct highlight *under = &highlights->rows[cursor.row];

	/* With a highlight just above, it is the end of text marked in an editor. */
	return cursor.col >= under->from && cursor.col < under->to &&
	       under->to - under->from <= WIDEST_BUTTON && cursor.row > 0 && !is_lit(under - 1);
}
