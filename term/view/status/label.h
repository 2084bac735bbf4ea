/* A line of text on a status page's dots. It is placed by its ink, and not by its cells. */
#ifndef TERM_VIEW_STATUS_LABEL_H
#define TERM_VIEW_STATUS_LABEL_H

#include "term/view/zoom/raster.h"

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* The largest face in which the text fits, or else the terminal's font. For a size that does not
 * jump, give the longest text that the place will have. */
struct typeface label_face(struct raster raster, const char *text, int width, int height);

int label_width(struct typeface face, const char *text);

/* Centres it from top to bottom, and cuts it at the box's width. Text is UTF-8. */
void label_draw(struct raster raster, struct typeface face, struct box box,
		enum alignment alignment, const char *text);

/* Both of those: centred, and as large as it fits. */
void label_fill(struct raster raster, struct box box, const char *text);

#endif
