/* Makes frames of the display's size from a screen. */
#ifndef TERM_VIEW_H
#define TERM_VIEW_H

#include "term/term.h"

struct view_config {
	int cols; /* of the display */
	int rows;
	int screen_cols;
	int screen_rows;
};

struct view;

/* Free the result with view_free(). */
struct view *view_new(const struct view_config *config);
void view_free(struct view *view);

void view_compose(struct view *view, const struct screen *screen, struct frame *frame);

#endif
