#include "backends/sim/sim_bus.h"

#include <stdlib.h>

#include "lib/memory.h"

/* The planner is told what a GPIO call costs, so that it sends what it would send there. */
enum { PLANNED_CHANGE_NS = 2000 };

struct sim_bus {
	struct bus base;
	struct board board;
};

/* A change takes next to no time, so no missing wait can hide behind a slow call. */
static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	bus->changed_ns = MAX(bus->changed_ns + 1, not_before_ns);
	bus->calls++;
	board_drive(sim_board(bus), bus->changed_ns, levels);
	return 0;
}

static int release_data(struct bus *bus, bool released)
{
	(void)released;
	bus->calls++;
	return 0;
}

static int read_data(struct bus *bus, uint8_t *data, uint64_t not_before_ns)
{
	bus->changed_ns = MAX(bus->changed_ns, not_before_ns);
	bus->calls++;
	*data = board_read(sim_board(bus), bus->changed_ns);
	return 0;
}

/* At the fastest clock that the controllers take. */
static int send_bytes(struct bus *bus, const uint8_t *bytes, size_t len, uint32_t pause_ns)
{
	bus->changed_ns += pause_ns + bus->change_ns;
	bus->calls++;
	board_transfer(sim_board(bus), bus->changed_ns, bus->change_ns, bytes, len);
	bus->changed_ns += len * bus->change_ns;
	return 0;
}

static void close_bus(struct bus *bus)
{
	free(bus);
}

struct board *sim_board(struct bus *bus)
{
	return &((struct sim_bus *)bus)->board;
}

int sim_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = {
		.set = set,
		.release_data = release_data,
		.read_data = read_data,
		.send = send_bytes,
		.close = close_bus,
	};
	struct sim_bus *self = xcalloc(1, sizeof(*self));

	(void)err;
	self->base = (struct bus){
		.ops = &ops,
		.changed_ns = 1,
		.change_ns = module_traits(config->module)->i2c_addresses
				     ? i2c_byte_ns(I2C_DIRECT_HZ)
				     : PLANNED_CHANGE_NS,
		.max_send = I2C_MAX_WRITE,
	};
	board_init(&self->board, config->module, &config->wiring, self->base.changed_ns);
	board_drive(&self->board, self->base.changed_ns, config->levels);
	*out = &self->base;
	return 0;
}
