#include "backends/port.h"

void port_attach(struct port *port, struct bus *bus, uint32_t levels)
{
	port->bus = bus;
	port->error = 0;
	port->reg = PORT_COMMAND;
	port->ops->attach(port, levels);
}

void port_write(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		uint32_t busy_ns)
{
	if (port->error)
		return;
	port->ops->write(port, chips, reg, byte, busy_ns);
	port->reg = reg;
	++*(reg == PORT_DATA ? &port->data_bytes : &port->commands);
}

void port_pause(struct port *port, uint32_t ns)
{
	port->ops->pause(port, ns);
}

void port_set_light(struct port *port, uint8_t light)
{
	if (port->ops->set_light)
		port->ops->set_light(port, light);
}

int port_flush(struct port *port)
{
	if (!port->error)
		port->ops->flush(port);
	return port->error;
}

uint32_t port_write_cost_ns(const struct port *port, uint32_t busy_ns)
{
	return port->ops->write_cost_ns(port, busy_ns);
}

uint32_t port_register_cost_ns(const struct port *port)
{
	return port->ops->changes_register_apart ? port->bus->change_ns : 0;
}
