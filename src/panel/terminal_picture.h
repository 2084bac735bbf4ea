/* The display, framed, as text and escape sequences for the user's own terminal. */
#ifndef SRC_PANEL_TERMINAL_PICTURE_H
#define SRC_PANEL_TERMINAL_PICTURE_H

#include <stdio.h>

#include "backends/sim/readback.h"

struct picture {
	struct readback readback;
	bool upside_down;	   /* it is mounted so, and drawn as it is seen */
	const struct frame *frame; /* what was asked for: it names the CGRAM glyphs */
	const char *caption;	   /* ASCII, for the bottom edge */
	int max_cols;		   /* the terminal's size */
	int max_rows;
};

/* Takes the size of the terminal on stdout. Returns whether it has changed. */
bool picture_fit_terminal(struct picture *picture);

/* Writes whole lines, the last without a newline. Returns where the display has its cursor, counted
 * from the top left corner of the frame; on a graphic module that is among the dots, so hidden. */
struct cursor picture_write(const struct picture *picture, FILE *out);

#endif
