/* Decides what the user wants to see of a screen: the cursor, a menu's chosen item, or the
 * latest output. */
#ifndef TERM_VIEW_FOCUS_H
#define TERM_VIEW_FOCUS_H

#include "term/view/menu_selection.h"

enum focus_kind { FOCUS_CURSOR, FOCUS_SELECTION, FOCUS_OUTPUT };

/* Zero, but for `menus`, is the start. */
struct focus {
	enum focus_kind kind;
	int row;
	int col;
	int end; /* after the last column that is worth showing with it */

	bool menus; /* false: no highlight is a menu's */
	bool settling;
	struct highlights highlights;
};

/* `window` is what is in sight. Afterwards `settling` asks for another update soon, changed or
 * not: programs hide the cursor while they redraw, and that must not move the window. */
void focus_update(struct focus *focus, const struct monochrome_screen *monochrome,
		  const struct monochrome_screen *before, struct grid_rect window);

/* How many rows the text has moved up; all of them when it is another screen. */
int rows_scrolled(const struct monochrome_screen *monochrome,
		  const struct monochrome_screen *before);

#endif
