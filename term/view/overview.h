/* The overview: a whole screen in dots. */
#ifndef TERM_VIEW_OVERVIEW_H
#define TERM_VIEW_OVERVIEW_H

#include "term/view/monochrome_screen.h"

/* The whole copy scaled down to dots, words as dashes, with `window` outlined. */
void overview_draw(const struct monochrome_screen *monochrome, struct grid_rect window, int height,
		   uint64_t dots[FRAME_DOT_COLS]);

#endif
