/* The port with data lines and E. It turns bytes into as few pin changes as the timing allows. */
#ifndef BACKENDS_PARALLEL_PORT_H
#define BACKENDS_PARALLEL_PORT_H

#include "backends/port.h"

/* With `polls_busy` it does that instead of waiting, and fails with -ETIMEDOUT if the flag stays
 * up. `wiring` outlives it. */
struct port *parallel_port_new(const struct wiring *wiring, struct bus_timing timing,
			       bool polls_busy);

/* The rest are for the drivers of controllers that have no other port. */
bool parallel_port_is_8_bit(const struct port *port);

/* A command in one strobe even on a 4-bit bus, for a chip whose mode is not known. */
void parallel_port_strobe(struct port *port, unsigned chips, uint8_t byte, uint32_t busy_ns);

/* Does nothing when RST is not wired. */
void parallel_port_reset(struct port *port, uint32_t pulse_ns);

#endif
