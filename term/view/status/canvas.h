/* Deals rows of text and bars into parts of the display's size, and keeps one of the parts. */
#ifndef TERM_VIEW_STATUS_CANVAS_H
#define TERM_VIEW_STATUS_CANVAS_H

#include "term/text/plain_text.h"
#include "term/view/zoom/raster.h"

struct canvas_shape {
	int cols;
	int rows;
	bool graphic;		 /* it can draw any number of different blocks */
	const struct font *font; /* unless NULL, pages are drawn in dots too, of so many rows: */
	int dot_rows;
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

/* On as many rows as it needs. It is broken after a separator, so that no number is split. */
void canvas_wrapped(struct canvas *canvas, const char *text);
int wrapped_rows(const char *text, int cols);
int wrapped_row_length(const char *text, int cols);

/* Whether the current row is in the part that is kept. */
bool canvas_is_kept(const struct canvas *canvas);

/* Blank dots, to be shown in place of the cells. Only for a shape that has a font. */
struct raster canvas_raster(struct canvas *canvas);

#endif
