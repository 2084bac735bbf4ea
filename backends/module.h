/* The module table: everything that differs from one part number to the next. */
#ifndef BACKENDS_MODULE_H
#define BACKENDS_MODULE_H

#include <stdbool.h>
#include <stdint.h>

#include "lib/error.h"

enum controller {
	CONTROLLER_HD44780,
	CONTROLLER_WS0010,
	CONTROLLER_ST7032,
	CONTROLLER_KS0108, /* graphic from here on */
	CONTROLLER_SSD1306,
	CONTROLLER_SSD1309,
	CONTROLLER_SH1106,
};

/* What sets a controller apart for the user. */
struct controller_traits {
	bool graphic;
	bool is_oled; /* an OLED: it has no backlight */
	bool has_contrast;
	uint32_t i2c_addresses; /* a set of i2c_scan.h; 0 for one with a parallel port */
	uint32_t max_spi_hz;	/* 0 for one that lcdterm does not drive on SPI */
};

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

/* How the display is wired to an HD44780's two lines of 40 cells. */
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

/* For snapshots. Colours are 0xRRGGBB, judged from the kind of panel and backlight. */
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
	const char *pinout; /* the datasheet's names from pin 1 on, between spaces; NULL on I2C */
	enum controller controller;
	int cols; /* cells, or dots on a graphic module */
	int rows;
	enum cell_layout layout;
	const char *rom;
	bool select_low;	    /* CS1 and CS2 are active low */
	bool rgb;		    /* three backlights with a common anode */
	const char *light_resistor; /* for each colour on 5 V; NULL if its current is not known */
	const struct bus_timing *timing; /* of its parallel port, or NULL */
	int response_ms; /* A dot turns on and off again in this time; 0 if it is not known. */
	const struct module_look *look;
};

/* Each module in turn, then NULL. The first is the default. */
const struct module *module_at(size_t index);

const struct controller_traits *module_traits(const struct module *module);

/* An OLED whose dots can be moved and dimmed. */
bool module_has_screensaver(const struct module *module);

/* By name or part number, in any letter case; a generic HD44780 also as 16x2 or 1602. */
int module_find(const char *name, const struct module **out, struct error *err);

#endif
