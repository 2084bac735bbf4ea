/* The controllers with the HD44780's instructions, and where they differ: in how they are set up.
 */
#ifndef BACKENDS_HD44780_VARIANT_H
#define BACKENDS_HD44780_VARIANT_H

#include "backends/driver.h"

enum {
	CMD_CLEAR = 0x01,
	CMD_HOME = 0x02,
	CMD_ENTRY_INCREMENT = 0x06,
	CMD_CONTROL = 0x08,
	CONTROL_ON = 0x04,
	CONTROL_CURSOR = 0x02,
	CONTROL_BLINK = 0x01,
	CMD_FUNCTION = 0x20,
	FUNCTION_8_BIT = 0x10,
	FUNCTION_TWO_LINES = 0x08,
	CMD_CGRAM_ADDRESS = 0x40,
	CMD_DDRAM_ADDRESS = 0x80,
};

struct waits {
	uint32_t command_ns;
	uint32_t data_ns;
	uint32_t clear_ns;
	uint32_t power_ns;
};

struct variant {
	struct waits waits[TIMING_COUNT];
	bool lines_join; /* the counter runs from the 40th cell of each line to the other's first */

	/* From any state to one that takes instructions, with every setting of its own made. Only
	 * when `starting` may the display go blank. */
	void (*set_up)(struct port *port, const struct driver_config *config,
		       const struct waits *waits, bool starting);
};

struct variant variant_of(const struct driver_config *config);

#endif
