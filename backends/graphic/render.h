/* Cells to dots, for a graphic module. */
#ifndef BACKENDS_GRAPHIC_RENDER_H
#define BACKENDS_GRAPHIC_RENDER_H

#include "fonts/font.h"
#include "term/text/cell.h"

/* Draws a frame as columns of dots, bit 0 at the top. */
void render_frame(const struct frame *frame, const struct font *font, int dot_rows,
		  uint64_t columns[FRAME_DOT_COLS]);

#endif
