/* The PCF8574, MCP23008 and MCP23017, from their datasheets, at the level of I2C bytes. */
#ifndef TESTS_FAKE_KERNEL_EXPANDER_MODEL_H
#define TESTS_FAKE_KERNEL_EXPANDER_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include "backends/bus/backpack.h"

enum mcp_register { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

struct expander_model {
	enum expander kind;
	uint8_t registers[2][OLAT + 1]; /* by port; a PCF8574 has only OLAT */
	uint8_t pointer;
};

void expander_model_power_on(struct expander_model *model, enum expander kind);

/* `first`: the byte follows the address. */
void expander_model_write(struct expander_model *model, uint8_t byte, bool first);

/* `outside` is what the pins are when the chip does not drive them. */
uint8_t expander_model_read(struct expander_model *model, uint16_t outside);

/* The pins that it drives, and those that it makes high, if only by a pull-up. */
uint16_t expander_model_driven(const struct expander_model *model);
uint16_t expander_model_levels(const struct expander_model *model);

#endif
