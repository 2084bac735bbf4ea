/* What a board shows, read from its controllers' RAM. */
#ifndef BACKENDS_SIM_READBACK_H
#define BACKENDS_SIM_READBACK_H

#include "backends/sim/module_model.h"
#include "fonts/rom.h"
#include "term/text/cell.h"

struct readback {
	const struct module *module;
	const struct rom *rom; /* unless the controller has a choice */
	const struct board *board;
};

struct readback_cell {
	uint8_t code; /* a space where nothing is driven */
	bool custom;  /* from CGRAM */
	enum cursor_shape cursor;
	uint8_t rows[ROM_GLYPH_ROWS]; /* without the cursor */
};

/* These three are for character modules only. */
const struct rom *readback_rom(const struct readback *readback);
struct readback_cell readback_cell(const struct readback *readback, int row, int col);

/* The character that a cell can be read as. A CGRAM picture is compared with those of `hint`, the
 * cell that was asked for, and is '▒' if it is none of them. The right half of a wide one is 0. */
uint32_t readback_char(const struct readback *readback, int row, int col, const struct cell *hint);

/* The size in dots, and each dot; cells count without the gaps between them. */
int readback_dot_cols(const struct readback *readback);
int readback_dot_rows(const struct readback *readback);
bool readback_dot(const struct readback *readback, int x, int y);

/* As 0xRRGGBB, under the backlight and at the contrast that there are now. */
struct readback_colours {
	uint32_t paper;
	uint32_t ink;
};

struct readback_colours readback_colours(const struct readback *readback);

#endif
