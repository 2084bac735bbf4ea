/* What a board shows, read from its controllers' RAM. */
#ifndef BACKENDS_SIM_GLASS_H
#define BACKENDS_SIM_GLASS_H

#include "backends/sim/board.h"
#include "fonts/rom.h"
#include "term/text/cell.h"

struct glass {
	const struct module *module;
	const struct rom *rom; /* unless the controller has a choice */
	const struct board *board;
};

struct glass_cell {
	uint8_t code; /* a space where nothing is driven */
	bool custom;  /* from CGRAM */
	enum cursor_shape cursor;
	uint8_t rows[ROM_GLYPH_ROWS]; /* without the cursor */
};

/* These three are for character modules only. */
const struct rom *glass_rom(const struct glass *glass);
struct glass_cell glass_cell(const struct glass *glass, int row, int col);

/* The character that a cell can be read as. A CGRAM picture is compared with those of `hint`, the
 * cell that was asked for, and is '▒' if it is none of them. The right half of a wide one is 0. */
uint32_t glass_read(const struct glass *glass, int row, int col, const struct cell *hint);

/* The size in dots, and each dot; cells count without the gaps between them. */
int glass_dot_cols(const struct glass *glass);
int glass_dot_rows(const struct glass *glass);
bool glass_dot(const struct glass *glass, int x, int y);

/* As 0xRRGGBB, under the backlight and at the contrast that there are now. */
struct glass_colours {
	uint32_t paper;
	uint32_t ink;
};

struct glass_colours glass_colours(const struct glass *glass);

#endif
