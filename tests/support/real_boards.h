/* Whole boards for the fake kernel, as their kernels and device trees present them. docs/wiring.md
 * names the source of each fact. */
#ifndef TESTS_SUPPORT_REAL_BOARDS_H
#define TESTS_SUPPORT_REAL_BOARDS_H

#include "tests/support/fake_hardware.h"

struct real_adapter {
	const char *name;
	const char *connector; /* the DRM connector that links to it, or NULL */
	bool on_usb;
	struct fake_adapter fake;
};

struct real_board {
	const char *name;
	const char *compatible;	    /* NULL without a device tree */
	struct real_adapter header; /* the display's */
	struct real_adapter others[FAKE_ADAPTERS - 1];
	struct fake_chip chips[FAKE_CHIPS];
	int usb_chip;		/* unless 0, the GPIO chip that is on USB */
	const char *usual_pins; /* the fake board's lines that --setup should propose */
	const char *way_to_i2c; /* part of the advice for when it is off */
};

extern const struct real_board pi_zero_w, pi_4, pi_5, beaglebone_black, radxa_zero_3, pc_with_usb;

/* Call it after fake_wire(). */
void real_board_install(const struct real_board *board, bool i2c_is_on);

#endif
