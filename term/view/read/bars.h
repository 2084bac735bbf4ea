/* Bars and rules, whose lengths say something that squeezing or wrapping would falsify. */
#ifndef TERM_VIEW_READ_BARS_H
#define TERM_VIEW_READ_BARS_H

#include "term/text/cell.h"

/* Stands for a space within a bar until the line has been wrapped. */
#define BAR_SPACE U'\u2007'

/* Turns highlighted runs with no text into blocks, which a character module can show too. */
void bars_draw_highlights(struct cell *cells, int len);

/* Cells keep no text colour, so a bar whose track differs only in that would look full. A full bar
 * in brackets is therefore emptied down to the percentage that follows it. */
void bars_empty_tracks(struct cell *cells, int len);

/* Whether the line has a bar in brackets, such as [###...]. */
bool bars_in_line(const struct cell *cells, int len);

/* Copies a line with each bar made into one word of at most `cols` cells. Returns its length. */
int bars_fit(const struct cell *cells, int len, int cols, struct cell *out, int room);

#endif
