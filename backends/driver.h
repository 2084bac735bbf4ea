/* A controller's driver: frames in, bytes out through a port. */
#ifndef BACKENDS_DRIVER_H
#define BACKENDS_DRIVER_H

#include "backends/port.h"
#include "fonts/font.h"
#include "fonts/rom.h"
#include "term/text/cell.h"

enum timing { TIMING_DATASHEET, TIMING_SAFE, TIMING_SLOW, TIMING_COUNT };

struct driver_config {
	const struct module *module;
	const struct rom *rom;	 /* character modules */
	const struct font *font; /* graphic modules */
	enum timing timing;
	int contrast; /* in percent */
	bool upside_down;
	bool may_be_ws0010;
};

/* Characters that have come onto the display as a question mark. */
struct losses {
	uint64_t count;
	bool for_want_of_slots;
};

/* Failures are left in the port. After one, only start() makes the shadow true again. */
struct driver_ops {
	/* On a parallel port: what satisfies every module that it drives, so a wrong --module does
	 * no harm. On I2C: a command that changes nothing. */
	struct bus_timing timing;
	uint8_t idle_command;

	/* The result is one allocation, for free(). `port` outlives it. */
	void *(*create)(const struct driver_config *config, struct port *port);

	/* From any state to a blank screen. */
	void (*start)(void *driver);
	/* With `dark`, the dots are switched off. */
	void (*draw)(void *driver, const struct frame *frame, bool dark);

	/* From any state to what the shadow holds, with nothing that would blink a healthy screen.
	 */
	void (*heal)(void *driver);

	/* For an OLED that has not been started: keeps the picture that an earlier run has left. */
	void (*switch_dots)(void *driver, bool dark, int percent);

	struct losses (*losses)(const void *driver); /* may be NULL */
};

extern const struct driver_ops hd44780_driver;
extern const struct driver_ops ks0108_driver;
extern const struct driver_ops oled_driver;

#endif
