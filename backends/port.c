#include "backends/port.h"

#include <errno.h>

enum {
	BUSY_FLAG = 0x80,
	BUSY_TIMEOUT_NS = 25000000, /* ten times the longest instruction */
};

void port_attach(struct port *port, struct bus *bus, uint32_t levels)
{
	port->bus = bus;
	port->error = 0;
	port->levels = levels;
	port->address_ns = port->rose_ns = port->fell_ns = bus->changed_ns;
	port->ready_ns[0] = port->ready_ns[1] = bus->changed_ns;
}

bool port_is_8_bit(const struct port *port)
{
	return port->wiring->wired & PINS_LOW_NIBBLE;
}

/* Returns when the change had taken effect. */
static uint64_t change(struct port *port, uint32_t pins, uint32_t levels, uint64_t not_before_ns)
{
	levels = ((port->levels & ~pins) | (levels & pins)) & port->wiring->wired;
	if (!port->error && levels != port->levels)
		port->error = port->bus->ops->set(port->bus, levels, not_before_ns);
	port->levels = levels;
	return port->bus->changed_ns;
}

static bool has_selects(const struct port *port)
{
	return port->wiring->wired & PINS_SELECT;
}

/* The address may not change with either edge of E, so it costs a change of its own. */
static void set_address(struct port *port, unsigned chips, uint32_t rs_and_rw)
{
	const uint32_t selects = (uint32_t)chips << PIN_CS1 ^ port->wiring->active_low;
	const uint32_t address = (rs_and_rw | (selects & PINS_SELECT)) & port->wiring->wired;

	if (address != (port->levels & PINS_ADDRESS))
		port->address_ns =
			change(port, PINS_ADDRESS, address, port->fell_ns + port->timing.hold_ns);
}

/* Data changes as E rises: it only has to be set up before E falls. */
static void raise_enable(struct port *port, unsigned chips, uint8_t data)
{
	const struct bus_timing *timing = &port->timing;
	const uint32_t enables = has_selects(port) ? PIN_BIT(PIN_E) : (uint32_t)chips << PIN_E;
	uint64_t not_before_ns = port->address_ns + timing->address_setup_ns;

	not_before_ns = MAX(not_before_ns, port->rose_ns + timing->cycle_ns);
	not_before_ns = MAX(not_before_ns, port->fell_ns + MAX(timing->low_ns, timing->hold_ns));
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		if (chips & CHIP_BIT(chip))
			not_before_ns = MAX(not_before_ns, port->ready_ns[chip]);
	port->rose_ns = change(port, PINS_DATA | PINS_ENABLE, data | enables, not_before_ns);
}

static void drop_enable(struct port *port)
{
	const uint32_t high_ns = MAX(port->timing.high_ns, port->timing.data_setup_ns);

	port->fell_ns = change(port, PINS_ENABLE, 0, port->rose_ns + high_ns);
}

static void pulse(struct port *port, unsigned chips, uint8_t data, uint32_t busy_ns)
{
	raise_enable(port, chips, data);
	drop_enable(port);
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		if (chips & CHIP_BIT(chip))
			port->ready_ns[chip] = port->fell_ns + busy_ns;
}

static void release_data(struct port *port, bool released)
{
	if (!port->error)
		port->error = port->bus->ops->release_data(port->bus, released);
}

/* All ones on the data pins is how a PCF8574 lets go of them. */
static bool read_busy_flag(struct port *port, unsigned chip)
{
	uint8_t status = 0;

	raise_enable(port, chip, UINT8_MAX);
	if (!port->error)
		port->error = port->bus->ops->read_data(port->bus, &status,
							port->rose_ns + port->timing.read_delay_ns);
	drop_enable(port);
	if (!port_is_8_bit(port))
		pulse(port, chip, UINT8_MAX, 0);
	return status & BUSY_FLAG;
}

static void poll_until_ready(struct port *port, unsigned chips)
{
	release_data(port, true);
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++) {
		if (!(chips & CHIP_BIT(chip)))
			continue;
		port->ready_ns[chip] = 0;
		set_address(port, CHIP_BIT(chip), PIN_BIT(PIN_RW));
		/* A reading counts against the chip only if it was begun late: we may have slept.
		 */
		for (uint64_t first_ns = 0, asked_ns = 0; read_busy_flag(port, CHIP_BIT(chip));
		     asked_ns = port->fell_ns) {
			if (!first_ns)
				first_ns = port->fell_ns;
			if (asked_ns > first_ns + BUSY_TIMEOUT_NS && !port->error)
				port->error = -ETIMEDOUT;
		}
	}
	set_address(port, chips, 0);
	release_data(port, false);
}

void port_write(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		uint32_t busy_ns)
{
	if (port->error)
		return;
	if (port->polls_busy && port->flag_is_valid)
		poll_until_ready(port, chips);
	port->flag_is_valid = true;
	set_address(port, chips, reg == PORT_DATA ? PIN_BIT(PIN_RS) : 0);
	if (!port_is_8_bit(port)) {
		pulse(port, chips, byte, 0);
		byte = (uint8_t)(byte << 4);
	}
	pulse(port, chips, byte, busy_ns);
	++*(reg == PORT_DATA ? &port->data_bytes : &port->commands);
}

void port_strobe(struct port *port, unsigned chips, uint8_t byte, uint32_t busy_ns)
{
	set_address(port, chips, 0);
	pulse(port, chips, byte, busy_ns);
	port->commands += !port->error;
	port->flag_is_valid = false;
}

void port_pause(struct port *port, uint32_t ns)
{
	port->flag_is_valid = false;
	for (unsigned chip = 0; chip < PORT_MAX_CHIPS; chip++)
		port->ready_ns[chip] = MAX(port->ready_ns[chip], port->bus->changed_ns + ns);
}

void port_reset(struct port *port, uint32_t pulse_ns)
{
	const uint64_t fell_ns = change(port, PIN_BIT(PIN_RST), 0, 0);

	change(port, PIN_BIT(PIN_RST), PIN_BIT(PIN_RST), fell_ns + pulse_ns);
}

void port_set_lamp(struct port *port, uint8_t lamp)
{
	change(port, PINS_LAMP, wiring_idle_levels(port->wiring, lamp), 0);
}

int port_flush(struct port *port)
{
	if (!port->error && port->bus->ops->flush)
		port->error = port->bus->ops->flush(port->bus);
	return port->error;
}

uint32_t port_write_cost_ns(const struct port *port, uint32_t busy_ns)
{
	const uint32_t change_ns = port->bus->change_ns;

	return (port_is_8_bit(port) ? 1 : 3) * change_ns + MAX(change_ns, busy_ns);
}
