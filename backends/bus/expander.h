/* The I/O expanders on backpacks, as 8 or 16 output bits. Calls return 0 or a negative errno. */
#ifndef BACKENDS_BUS_EXPANDER_H
#define BACKENDS_BUS_EXPANDER_H

#include "backends/bus/backpack.h"
#include "backends/bus/i2c_device.h"

struct expander_chip {
	struct i2c_device device;
	enum expander kind;
	uint8_t latched[2]; /* what each port was last sent */
};

unsigned expander_port_count(enum expander kind);

/* Where one of this kind can be, as a set of i2c_scan.h. */
uint32_t expander_addresses(enum expander kind);

/* Tells the kinds apart by writing to the chip, which may change its outputs. */
enum expander expander_identify(struct i2c_device *device);

/* Puts an MCP's addressing back as it is after power-on, which other software takes for granted.
 * The outputs stay. */
void expander_leave(struct expander_chip *chip);

/* From any state, and without a glitch: `outputs` at `levels`, the rest inputs pulled up. */
int expander_set_up(struct expander_chip *chip, uint16_t outputs, uint16_t levels);

/* Puts each of `bytes` on a port in turn, in as few transfers as the adapter allows. */
int expander_stream(struct expander_chip *chip, unsigned port, const uint8_t *bytes, size_t len);

/* A PCF8574 has no direction: there, a bit is an input while it is high. */
int expander_set_outputs(struct expander_chip *chip, unsigned port, uint16_t outputs);
int expander_read(struct expander_chip *chip, unsigned port, uint8_t *bits);

#endif
