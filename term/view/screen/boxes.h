/* Finds the boxes that a full-screen program has drawn, and which of them each cell is in. */
#ifndef TERM_VIEW_SCREEN_BOXES_H
#define TERM_VIEW_SCREEN_BOXES_H

#include "term/text/grid.h"

enum { MOST_BOXES = 48 };

struct screen_box {
	struct grid_rect rect; /* with its border */
	bool has_border;       /* The screen has none, and nor have the halves of a split one. */
	int parent;	       /* the box that it lies in */

	/* boxes_compare() sets these. */
	bool is_new;
	uint64_t opened; /* A later box has a higher number. */
};

/* The first is the screen, and each is drawn over those before it. */
struct boxes {
	int count;
	bool has_opened; /* boxes_compare() sets these two. */
	bool has_closed;
	struct screen_box list[MOST_BOXES];
};

/* Fills `owners` with the number of each cell's box, and blanks borders and scroll bars. */
void boxes_find(struct boxes *boxes, struct cell *cells, int cols, int rows, uint8_t *owners);

/* Notes which boxes an earlier screen lacked. */
void boxes_compare(struct boxes *boxes, const struct boxes *before);

/* The box that has this outline, or -1. */
int boxes_index_of(const struct boxes *boxes, struct grid_rect rect);

/* The dialog that a box is a part of, as a list or a field is. It may be the box itself. */
int boxes_dialog_of(const struct boxes *boxes, int box);

bool boxes_is_within(const struct boxes *boxes, int box, int outer);

static inline bool is_box_drawing(uint32_t ch)
{
	return ch >= U'─' && ch <= U'╿';
}

static inline bool rect_has(struct grid_rect rect, int row, int col)
{
	return row >= rect.top && row < rect.bottom && col >= rect.left && col < rect.right;
}

#endif
