/* Digits, '.', ':' and '-' made of block characters, several cells high. */
#ifndef TERM_VIEW_STATUS_LARGE_DIGITS_H
#define TERM_VIEW_STATUS_LARGE_DIGITS_H

#include "term/view/status/canvas.h"

/* A digit is 3 by 5 strokes, and a stroke is so many halves of a cell. With an even `x`, only
 * three different blocks are used. */
struct large_scale {
	int x;
	int y;
};

enum { LARGE_STROKES_HIGH = 5 };

/* In cells. */
int large_cols(const char *text, struct large_scale scale);
int large_rows(struct large_scale scale);

/* Centres the text, and moves on to the row below it. */
void large_draw(struct canvas *canvas, const char *text, struct large_scale scale);

#endif
