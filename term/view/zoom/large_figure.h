/* A short figure in the clock's large digits, on a character module of four rows. A frame asks for
 * that by making the figure's row a top half, and keeps its text. */
#ifndef TERM_VIEW_ZOOM_LARGE_FIGURE_H
#define TERM_VIEW_ZOOM_LARGE_FIGURE_H

#include "term/view/read/page.h"

/* Asks it for the page's double-height line, or with `any_line` for the first that has a figure. */
void large_figure_choose(const struct page *page, bool any_line, struct frame *frame);

/* Makes the frame what the module is to show. If the figure and the rest of the text do not fit,
 * that is the text as it was. */
void large_figure_draw(struct frame *frame);

#endif
