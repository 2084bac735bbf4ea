/* Deals rows of text and bars into parts of the display's size, and keeps one of the parts. */
#ifndef TERM_VIEW_STATUS_CANVAS_H
#define TERM_VIEW_STATUS_CANVAS_H

#include "term/text/cell.h"

struct canvas_shape {
	int cols;
	int rows;
	bool graphic; /* it can draw any number of different blocks */
};

struct canvas {
	struct canvas_shape shape; /* of one pane */
	int panes;		   /* side by side */
	int pane;		   /* counted through all the parts */
	int row;		   /* in that pane */
	int wanted_part;
	struct frame *frame;
};

/* Blanks the frame. */
struct canvas canvas_start(struct canvas_shape shape, int part, struct frame *frame);

/* Makes two panes of a long and low display. Call it before anything is drawn. */
void canvas_split(struct canvas *canvas);

/* Goes on to the next pane unless so many rows are left. Returns true if it did. */
bool canvas_need(struct canvas *canvas, int rows);
int canvas_rows_left(const struct canvas *canvas);

/* How many have been drawn on. */
int canvas_parts(const struct canvas *canvas);

/* These draw on the current row, and drop what falls outside. Text is UTF-8. */
void canvas_put(struct canvas *canvas, int col, uint32_t ch);
void canvas_left(struct canvas *canvas, int col, const char *text);
void canvas_left_of(struct canvas *canvas, int end_col, const char *text);
void canvas_right(struct canvas *canvas, const char *text);
void canvas_centre(struct canvas *canvas, const char *text);
void canvas_bar(struct canvas *canvas, int col, int percent); /* up to the right edge */

/* In cells. */
int canvas_width_of(const char *text);

#endif
