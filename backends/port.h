/* The parallel port that both controllers have: turns bytes into pin changes that keep the bus
 * timing and each chip's busy time, with as few changes as that allows. */
#ifndef BACKENDS_PORT_H
#define BACKENDS_PORT_H

#include "backends/bus/bus.h"

/* A set of chips: KS0108s told apart by CS1 and CS2, or HD44780s by E and E2. */
enum { PORT_MAX_CHIPS = 2, CHIPS_BOTH = 3 };
#define CHIP_BIT(index) (1U << (index))

enum port_register { PORT_COMMAND, PORT_DATA };

struct port {
	struct bus *bus; /* not owned */
	const struct wiring *wiring;
	struct bus_timing timing;
	bool polls_busy; /* instead of waiting; -ETIMEDOUT if the flag stays up */

	/* The first failure. Later writes are skipped, so drivers need not check each. */
	int error;
	uint64_t commands;
	uint64_t data_bytes;

	bool flag_is_valid; /* not while a chip is being started */
	uint32_t levels;
	uint64_t address_ns; /* when each of these last happened, on the bus's clock */
	uint64_t rose_ns;
	uint64_t fell_ns;
	uint64_t ready_ns[PORT_MAX_CHIPS];
};

/* Takes over a bus that was opened at `levels`. The counts carry on. */
void port_attach(struct port *port, struct bus *bus, uint32_t levels);

bool port_is_8_bit(const struct port *port);

/* `busy_ns` is how long the chips will take over it. */
void port_write(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		uint32_t busy_ns);

/* A command in one strobe even on a 4-bit bus, for a chip whose mode is not known. */
void port_strobe(struct port *port, unsigned chips, uint8_t byte, uint32_t busy_ns);

/* Keeps every chip from being written for a while after the last change. */
void port_pause(struct port *port, uint32_t ns);

/* Does nothing when RST is not wired. */
void port_reset(struct port *port, uint32_t pulse_ns);
void port_set_lamp(struct port *port, uint8_t lamp);

/* Sends what is queued. Returns `error`. */
int port_flush(struct port *port);

/* What port_write() would cost on this bus, for planning. */
uint32_t port_write_cost_ns(const struct port *port, uint32_t busy_ns);

#endif
