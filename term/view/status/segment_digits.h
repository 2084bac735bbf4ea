/* Digits of seven segments, for a figure that is to be larger than any face. */
#ifndef TERM_VIEW_STATUS_SEGMENT_DIGITS_H
#define TERM_VIEW_STATUS_SEGMENT_DIGITS_H

#include "term/view/zoom/raster.h"

/* Fills the box. Returns false, and draws nothing, unless the text is a few digits and colons. */
bool segment_digits_draw(struct raster raster, struct box box, const char *text);

#endif
