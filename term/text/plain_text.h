/* Names and other plain UTF-8 as cells. A control or a bad byte becomes a question mark. */
#ifndef TERM_TEXT_PLAIN_TEXT_H
#define TERM_TEXT_PLAIN_TEXT_H

#include "term/text/cell.h"

/* In cells. */
int plain_text_width(const char *text);

/* Writes as much of it as `room` cells hold, and returns how many that is. */
int plain_text_to_cells(struct cell *cells, int room, const char *text);

#endif
