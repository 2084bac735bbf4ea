/* A named figure from 0 to 100 with its bar, in cells or in dots. */
#ifndef TERM_VIEW_STATUS_GAUGE_H
#define TERM_VIEW_STATUS_GAUGE_H

#include "term/view/status/canvas.h"

/* The bar runs from 0 to 100, of degrees as of percent. */
struct gauge {
	const char *name; /* of four letters at most */
	int value;
	bool is_celsius;
};

struct gauge_text {
	char text[16];
};

/* The value and its unit. A short one has no C after its degree sign. */
struct gauge_text gauge_value(struct gauge gauge, bool is_short);

/* Removes those whose value is FIGURE_UNKNOWN, and returns how many are left. */
int gauges_keep_known(struct gauge *gauges, int count);

/* On a row of its own, unless its value is unknown. */
void gauge_put(struct canvas *canvas, struct gauge gauge, bool with_bar);

/* One under another where the box is high enough, or else in two columns with thin bars. */
void gauges_draw(struct raster raster, struct box box, const struct gauge *gauges, int count);

/* Bars of one column each, with the newest at the right. `full` is the value at the top. */
void graph_draw(struct raster raster, struct box box, const double *values, int count, double full);

#endif
