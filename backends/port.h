/* How a driver's commands and data reach its controller: a parallel port, I2C's control bytes, or
 * SPI. A port keeps the bus timing and each chip's busy time. */
#ifndef BACKENDS_PORT_H
#define BACKENDS_PORT_H

#include "backends/bus/bus.h"

/* A set of chips: KS0108s told apart by CS1 and CS2, or HD44780s by E and E2. */
enum { PORT_MAX_CHIPS = 2, CHIPS_BOTH = 3 };
#define CHIP_BIT(index) (1U << (index))

enum port_register { PORT_COMMAND, PORT_DATA };

struct port;

struct port_ops {
	/* `bus` has just been opened, with its pins at `levels`. */
	void (*attach)(struct port *port, uint32_t levels);
	void (*write)(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		      uint32_t busy_ns);
	void (*pause)(struct port *port, uint32_t ns);
	void (*set_light)(struct port *port, uint8_t light); /* NULL where no light is wired */
	void (*flush)(struct port *port);
	uint32_t (*write_cost_ns)(const struct port *port, uint32_t busy_ns);
	bool changes_register_apart; /* RS takes a change of the pins of its own */
};

/* The first member of each port's own structure, which is one allocation, for free(). */
struct port {
	const struct port_ops *ops;
	struct bus *bus; /* not owned; NULL while there is none */

	/* The first failure. Later writes are skipped, so drivers need not check each. */
	int error;
	uint64_t commands;
	uint64_t data_bytes;

	enum port_register reg; /* of the last write */
};

/* The counts carry on. */
void port_attach(struct port *port, struct bus *bus, uint32_t levels);

/* `busy_ns` is how long the chips will take over it. It may only be queued. */
void port_write(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		uint32_t busy_ns);

/* Keeps every chip from being written for a while after the last change. */
void port_pause(struct port *port, uint32_t ns);
void port_set_light(struct port *port, uint8_t light);

/* Sends what is queued. Returns `error`. */
int port_flush(struct port *port);

/* What port_write() would cost on this bus, for planning; and what more for the other register. */
uint32_t port_write_cost_ns(const struct port *port, uint32_t busy_ns);
uint32_t port_register_cost_ns(const struct port *port);

#endif
