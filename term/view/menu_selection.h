/* Tells the chosen item of a menu from the other highlights on a screen: title bars, column
 * headings, key legends. It is the one that came last. */
#ifndef TERM_VIEW_MENU_SELECTION_H
#define TERM_VIEW_MENU_SELECTION_H

#include "term/view/monochrome_screen.h"

struct highlight {
	int from; /* the highlighted runs of a row that hold text; from == to for none */
	int to;
	int text_from;
	int text_to;

	uint64_t born; /* the update that brought it */
	bool arrived;  /* as one went from another row */
	bool slid;     /* along its row, as among buttons */
};

/* Zero is a screen with no highlights. */
struct highlights {
	struct highlight rows[TERM_MAX_ROWS];
	uint64_t update;
	uint64_t last_departure;
};

/* `scrolled` is how many rows the text has moved up since the last update. */
void highlights_update(struct highlights *highlights, const struct monochrome_screen *monochrome,
		       int scrolled);

/* The chosen row, or -1. With `bars_at_edges`, the first and last rows count only once a highlight
 * has moved there. `button_row`, unless -1, counts only once its highlight has slid. */
int highlights_chosen_row(const struct highlights *highlights, int rows, bool bars_at_edges,
			  int button_row);

/* Whether the cursor sits on a short highlight of its own, as it does on dialog's OK. */
bool highlights_cursor_on_button(const struct highlights *highlights, struct cursor cursor);

#endif
