#include "backends/parallel_port.h"

#include <errno.h>

#include "lib/memory.h"

enum {
	BUSY_FLAG = 0x80,
	BUSY_TIMEOUT_NS = 25000000, /* ten times the longest instruction */
};

struct parallel_port {
	struct port base;
	const struct wiring *wiring;
	struct bus_timing timing;
	bool polls_busy;

	bool flag_is_valid; /* not while a chip is being started */
	uint32_t levels;
	uint64_t address_ns; /* when each of these last happened, on the bus's clock */
	uint64_t rose_ns;
	uint64_t fell_ns;
	uint64_t ready_ns[PORT_MAX_CHIPS];
};

static void attach(struct port *port, uint32_t levels)
{
	struct parallel_port *self = (struct parallel_port *)port;

	self->levels = levels;
	self->address_ns = self->rose_ns = self->fell_ns = port->bus->changed_ns;
	self->ready_ns[0] = self->ready_ns[1] = port->bus->changed_ns;
}

static bool is_8_bit(const struct parallel_port *self)
{
	return self->wiring->wired & PINS_LOW_NIBBLE;
}

/* Returns when the change had taken effect. */
static uint64_t change(struct parallel_port *self, uint32_t pins, uint32_t levels,
		       uint64_t not_before_ns)
{
	levels = ((self->levels & ~pins) | (levels & pins)) & self->wiring->wired;
	if (!self->base.error && levels != self->levels)
		self->base.error = self->base.bus->ops->set(self->base.bus, levels, not_before_ns);
	self->levels = levels;
	return self->base.bus->changed_ns;
}

static bool has_selects(const struct parallel_port *self)
{
	return self->wiring->wired & PINS_SELECT;
}

/* The address may not change with either edge of E, so it costs a change of its own. */
static void set_address(struct parallel_port *self, unsigned chips, uint32_t rs_and_rw)
{
	const uint32_t selects = (uint32_t)chips << PIN_CS1 ^ self->wiring->active_low;
	const uint32_t address = (rs_and_rw | (selects & PINS_SELECT)) & self->wiring->wired;

	if (address != (self->levels & PINS_ADDRESS))
		self->address_ns =
			change(self, PINS_ADDRESS, address, self->fell_ns + self->timing.hold_ns);
}

/* Data changes as E rises: it only has to be set up before E falls. */
static void raise_enable(struct parallel_port *self, unsigned chips, uint8_t data)
{
	const struct bus_timing *timing = &self->timing;
	const uint32_t enables = has_selects(self) ? PIN_BIT(PIN_E) : (uint32_t)chips << PIN_E;
	uint64_t not_before_ns = self->address_ns + timing->address_setup_ns;

	not_before_ns = MAX(not_before_ns, self->rose_ns + timing->cycle_ns);
	not_before_ns = MAX(not_before_ns, self->fell_ns + MAX(timing->low_ns, timing->hold_ns));
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		if (chips & CHIP_BIT(chip))
			not_before_ns = MAX(not_before_ns, self->ready_ns[chip]);
	self->rose_ns = change(self, PINS_DATA | PINS_ENABLE, data | enables, not_before_ns);
}

static void drop_enable(struct parallel_port *self)
{
	const uint32_t high_ns = MAX(self->timing.high_ns, self->timing.data_setup_ns);

	self->fell_ns = change(self, PINS_ENABLE, 0, self->rose_ns + high_ns);
}

static void pulse(struct parallel_port *self, unsigned chips, uint8_t data, uint32_t busy_ns)
{
	raise_enable(self, chips, data);
	drop_enable(self);
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		if (chips & CHIP_BIT(chip))
			self->ready_ns[chip] = self->fell_ns + busy_ns;
}

static void release_data(struct parallel_port *self, bool released)
{
	if (!self->base.error)
		self->base.error = self->base.bus->ops->release_data(self->base.bus, released);
}

/* All ones on the data pins is how a PCF8574 lets go of them. */
static bool read_busy_flag(struct parallel_port *self, unsigned chip)
{
	uint8_t status = 0;

	raise_enable(self, chip, UINT8_MAX);
	if (!self->base.error)
		self->base.error = self->base.bus->ops->read_data(
			self->base.bus, &status, self->rose_ns + self->timing.read_delay_ns);
	drop_enable(self);
	if (!is_8_bit(self))
		pulse(self, chip, UINT8_MAX, 0);
	return status & BUSY_FLAG;
}

static void poll_until_ready(struct parallel_port *self, unsigned chips)
{
	release_data(self, true);
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++) {
		if (!(chips & CHIP_BIT(chip)))
			continue;
		self->ready_ns[chip] = 0;
		set_address(self, CHIP_BIT(chip), PIN_BIT(PIN_RW));
		/* A reading counts against the chip only if it was begun late: we may have slept.
		 */
		for (uint64_t first_ns = 0, asked_ns = 0; read_busy_flag(self, CHIP_BIT(chip));
		     asked_ns = self->fell_ns) {
			if (!first_ns)
				first_ns = self->fell_ns;
			if (asked_ns > first_ns + BUSY_TIMEOUT_NS && !self->base.error)
				self->base.error = -ETIMEDOUT;
		}
	}
	set_address(self, chips, 0);
	release_data(self, false);
}

static void write_byte(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		       uint32_t busy_ns)
{
	struct parallel_port *self = (struct parallel_port *)port;

	if (self->polls_busy && self->flag_is_valid)
		poll_until_ready(self, chips);
	self->flag_is_valid = true;
	set_address(self, chips, reg == PORT_DATA ? PIN_BIT(PIN_RS) : 0);
	if (!is_8_bit(self)) {
		pulse(self, chips, byte, 0);
		byte = (uint8_t)(byte << 4);
	}
	pulse(self, chips, byte, busy_ns);
}

static void hold_back(struct port *port, uint32_t ns)
{
	struct parallel_port *self = (struct parallel_port *)port;

	self->flag_is_valid = false;
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		self->ready_ns[chip] = MAX(self->ready_ns[chip], port->bus->changed_ns + ns);
}

static void set_light(struct port *port, uint8_t light)
{
	struct parallel_port *self = (struct parallel_port *)port;

	change(self, PINS_LIGHT, wiring_idle_levels(self->wiring, light), 0);
}

static void flush(struct port *port)
{
	if (port->bus->ops->flush)
		port->error = port->bus->ops->flush(port->bus);
}

static uint32_t write_cost_ns(const struct port *port, uint32_t busy_ns)
{
	const uint32_t change_ns = port->bus->change_ns;

	return (parallel_port_is_8_bit(port) ? 1 : 3) * change_ns + MAX(change_ns, busy_ns);
}

struct port *parallel_port_new(const struct wiring *wiring, struct bus_timing timing,
			       bool polls_busy)
{
	static const struct port_ops ops = {
		.attach = attach,
		.write = write_byte,
		.pause = hold_back,
		.set_light = set_light,
		.flush = flush,
		.write_cost_ns = write_cost_ns,
		.changes_register_apart = true,
	};
	struct parallel_port *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->wiring = wiring;
	self->timing = timing;
	self->polls_busy = polls_busy;
	return &self->base;
}

bool parallel_port_is_8_bit(const struct port *port)
{
	return is_8_bit((const struct parallel_port *)port);
}

void parallel_port_strobe(struct port *port, unsigned chips, uint8_t byte, uint32_t busy_ns)
{
	struct parallel_port *self = (struct parallel_port *)port;

	set_address(self, chips, 0);
	pulse(self, chips, byte, busy_ns);
	port->reg = PORT_COMMAND;
	port->commands += !port->error;
	self->flag_is_valid = false;
}

void parallel_port_reset(struct port *port, uint32_t pulse_ns)
{
	struct parallel_port *self = (struct parallel_port *)port;
	const uint64_t fell_ns = change(self, PIN_BIT(PIN_RST), 0, 0);

	change(self, PIN_BIT(PIN_RST), PIN_BIT(PIN_RST), fell_ns + pulse_ns);
}
