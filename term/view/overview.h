/* The overview: a whole screen in dots. */
#ifndef TERM_VIEW_OVERVIEW_H
#define TERM_VIEW_OVERVIEW_H

#include "term/view/sheet.h"

/* The whole sheet scaled down to dots, words as dashes, with `window` outlined. */
void overview_draw(const struct sheet *sheet, struct grid_rect window, int height,
		   uint64_t dots[FRAME_DOT_COLS]);

#endif
