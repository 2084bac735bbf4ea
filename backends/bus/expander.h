/* The I/O expanders on backpacks, as 8 or 16 output bits. Calls return 0 or a negative errno. */
#ifndef BACKENDS_BUS_EXPANDER_H
#define BACKENDS_BUS_EXPANDER_H

#include "backends/bus/backpack.h"
#include "backends/bus/i2c_device.h"

struct expander_chip {
	struct i2c_device device;
	enum expander kind;
};

unsigned expander_port_count(enum expander kind);

/* From any state, and without a glitch: `outputs` at `levels`, the rest inputs pulled up. */
int expander_set_up(struct expander_chip *chip, uint16_t outputs, uint16_t levels);

/* Puts each of `bytes` on a port in turn, in as few transfers as the adapter allows. */
int expander_stream(struct expander_chip *chip, unsigned port, const uint8_t *bytes, size_t len);

/* A PCF8574 has no direction: there, a bit is an input while it is high. */
int expander_set_outputs(struct expander_chip *chip, unsigned port, uint16_t outputs);
int expander_read(struct expander_chip *chip, unsigned port, uint8_t *bits);

#endif
