/* Draws text, boxes and bars on the dots of a graphic module. What falls outside is dropped. */
#ifndef TERM_VIEW_ZOOM_RASTER_H
#define TERM_VIEW_ZOOM_RASTER_H

#include "fonts/typeface.h"
#include "term/text/cell.h"

struct raster {
	uint64_t *dots; /* FRAME_DOT_COLS columns, bit 0 at the top */
	int height;
	const struct font *base; /* the terminal's font, and the smallest that is used */
};

struct box {
	int left;
	int top;
	int width;
	int height;
};

/* Gives the frame blank dots, which are then shown in place of its cells. */
struct raster raster_start(struct frame *frame, const struct font *base, int height);

void raster_fill(struct raster raster, struct box box);
void raster_erase(struct raster raster, struct box box);
bool raster_is_blank(struct raster raster, struct box box);

/* A bar that is filled from the left. It has an outline if it is high enough for one. */
void raster_bar(struct raster raster, struct box box, double share);

bool raster_can_draw(const struct font *base, struct typeface face, const struct cell *cells,
		     int len);

/* `left` and `top` are those of the first cell. */
void raster_cells(struct raster raster, struct typeface face, int left, int top,
		  const struct cell *cells, int len);

#endif
