/* A display as the user gives it, and as the rest of the program sees it. */
#ifndef BACKENDS_DISPLAY_CONFIG_H
#define BACKENDS_DISPLAY_CONFIG_H

#include "backends/driver.h"

/* The strings are the user's, and outlive the display. NULL takes the default. */
enum { USUAL_CONTRAST = 50 };

struct display_config {
	const struct module *module;
	const char *rom;
	const char *font;
	const char *bus;
	const char *backpack;
	const char *pins;
	enum timing timing;
	bool busy_flag;
	uint32_t i2c_hz;
	int contrast; /* in percent; 0 takes the default */
	bool upside_down;
	bool may_be_ws0010; /* It is named as an HD44780, but that is only a guess. */
	uint8_t light;	    /* until the first frame */
};

/* Fixed once the display is made, but for its places. */
struct display_info {
	int cols; /* of a frame */
	int rows;
	bool graphic;
	int dot_rows;		 /* of a graphic module */
	const struct font *font; /* NULL on a character module */
	const struct rom *rom;	 /* NULL on a graphic module */
	int response_ms;	 /* as in the module table */
	bool simulated;
	bool on_i2c;
	struct i2c_place place; /* complete once it has been connected */
	uint32_t addresses;	/* where it may be, as a set of i2c_scan.h */
	bool on_spi;
	struct spi_place spi;
	bool on_backpack;
	bool has_buttons;
	struct wiring wiring;
};

#endif
