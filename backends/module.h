/* The module table: everything that differs from one part number to the next. */
#ifndef BACKENDS_MODULE_H
#define BACKENDS_MODULE_H

#include <stdbool.h>
#include <stdint.h>

#include "lib/error.h"

enum controller { CONTROLLER_HD44780, CONTROLLER_KS0108 };

/* Minimums, except the last. "Address" is RS, R/W and the chip selects. */
struct bus_timing {
	uint32_t cycle_ns;
	uint32_t high_ns;
	uint32_t low_ns;
	uint32_t address_setup_ns;
	uint32_t data_setup_ns;
	uint32_t hold_ns;
	uint32_t read_delay_ns;
};

/* How the glass is wired to an HD44780's two lines of 40 cells. */
enum cell_layout {
	LAYOUT_TWO_LINES, /* rows 3 and 4, if any, continue rows 1 and 2 */
	LAYOUT_ONE_LINE,
	LAYOUT_HALVES,	  /* one row, whose right half is the second line */
	LAYOUT_TWO_CHIPS, /* rows 3 and 4 are a second controller, on E2 */
};

struct size_um {
	int x;
	int y;
};

/* For snapshots. Colours are 0xRRGGBB, judged from the kind of glass and backlight. */
struct module_look {
	struct size_um dot;
	struct size_um dot_pitch;
	struct size_um cell_pitch; /* character modules only */
	uint32_t lit_paper;
	uint32_t lit_ink;
	uint32_t unlit_paper;
	uint32_t unlit_ink;
};

struct module {
	const char *name;
	const char *part_number; /* NULL for a generic geometry */
	const char *summary;
	const char *pinout; /* the datasheet's names from pin 1 on, between spaces */
	enum controller controller;
	int cols; /* cells, or dots on a graphic module */
	int rows;
	enum cell_layout layout;
	const char *rom;
	bool select_low; /* CS1 and CS2 are active low */
	bool rgb;	 /* three backlights with a common anode */
	const struct bus_timing *timing;
	const struct module_look *look;
};

/* Each module in turn, then NULL. The first is the default. */
const struct module *module_at(size_t index);

/* By name or part number, in any letter case. */
int module_find(const char *name, const struct module **out, struct error *err);

#endif
