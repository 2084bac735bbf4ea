#include "backends/spi_port.h"

#include "lib/memory.h"

/* A row of an OLED's RAM fits, and spidev's buffer usually has 4096 bytes. */
enum { QUEUE_BYTES = 256 };

/* What is queued is for the register of the last write. */
struct spi_port {
	struct port base;
	uint32_t idle_levels;
	uint32_t pause_ns; /* before the queue */
	size_t queued;
	uint8_t queue[QUEUE_BYTES];
};

static void attach(struct port *port, uint32_t levels)
{
	struct spi_port *self = (struct spi_port *)port;

	self->idle_levels = levels;
	self->queued = 0;
	self->pause_ns = 0;
}

static void flush(struct port *port)
{
	struct spi_port *self = (struct spi_port *)port;
	struct bus *bus = port->bus;

	if (!self->queued || port->error)
		return;
	port->error = bus->ops->set(
		bus, self->idle_levels | (port->reg == PORT_DATA ? PIN_BIT(PIN_DC) : 0), 0);
	if (!port->error)
		port->error = bus->ops->send(bus, self->queue, self->queued, self->pause_ns);
	self->queued = 0;
	self->pause_ns = 0;
}

static void hold_back(struct port *port, uint32_t ns)
{
	struct spi_port *self = (struct spi_port *)port;

	flush(port);
	self->pause_ns = MAX(self->pause_ns, ns);
}

static void write_byte(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		       uint32_t busy_ns)
{
	struct spi_port *self = (struct spi_port *)port;

	(void)chips;
	if (reg != port->reg || self->queued == QUEUE_BYTES)
		flush(port);
	port->reg = reg;
	self->queue[self->queued++] = byte;
	if (busy_ns)
		hold_back(port, busy_ns);
}

static uint32_t write_cost_ns(const struct port *port, uint32_t busy_ns)
{
	return port->bus->change_ns + busy_ns;
}

struct port *spi_port_new(void)
{
	static const struct port_ops ops = {
		.attach = attach,
		.write = write_byte,
		.pause = hold_back,
		.flush = flush,
		.write_cost_ns = write_cost_ns,
	};
	struct spi_port *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	return &self->base;
}
