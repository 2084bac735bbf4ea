/* The I2C backpacks: an expander chip, and which of its bits goes to which signal. */
#ifndef BACKENDS_BUS_BACKPACK_H
#define BACKENDS_BUS_BACKPACK_H

#include <stddef.h>
#include <stdint.h>

enum { BACKPACK_BUTTONS = 5 };

enum expander { EXPANDER_PCF8574, EXPANDER_MCP23008, EXPANDER_MCP23017 };

/* Bits 8 to 15 are port B of an MCP23017. */
struct backpack {
	const char *name;
	enum expander expander;
	const char *pins; /* as --pins takes them */
	/* Up, down, left, right and select, each low while pressed; NULL for none. */
	const uint8_t *button_bits;
};

/* Each in turn, then NULL. The first is the default. */
const struct backpack *backpack_at(size_t index);
const char *backpack_name_at(size_t index);

#endif
