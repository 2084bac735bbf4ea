/* A controller that is on I2C itself, with no expander in between. */
#include <stdlib.h>

#include "backends/bus/bus.h"
#include "lib/clock.h"
#include "lib/memory.h"

struct direct_bus {
	struct bus base;
	struct i2c_device device;
	uint8_t idle_command;
};

static void find_limit(struct direct_bus *self, int result, size_t len)
{
	uint8_t harmless[I2C_MAX_WRITE];

	for (size_t i = 0; i < len; i++)
		harmless[i] = i % 2 ? self->idle_command : CONTROL_ONE_BYTE;
	i2c_device_find_limit(&self->device, result, harmless, len);
}

static int send_bytes(struct bus *bus, const uint8_t *bytes, size_t len, uint32_t pause_ns)
{
	struct direct_bus *self = (struct direct_bus *)bus;

	clock_wait_until(bus->changed_ns + pause_ns);

	const int result = i2c_device_write(&self->device, bytes, len);

	if (result < 0)
		find_limit(self, result, len);
	bus->changed_ns = clock_now_ns();
	return result;
}

static void close_bus(struct bus *bus)
{
	i2c_device_close(&((struct direct_bus *)bus)->device);
	free(bus);
}

int i2c_direct_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = { .send = send_bytes, .close = close_bus };
	struct direct_bus *self = xcalloc(1, sizeof(*self));
	int result = i2c_device_open(&self->device, &config->place, &self->base.calls,
				     config->write_limit, err);

	if (result < 0) {
		free(self);
		return result;
	}
	self->base.ops = &ops;
	self->base.change_ns = i2c_byte_ns(MAX(config->i2c_hz, I2C_DIRECT_HZ));
	self->base.max_send = self->device.max_write;
	self->idle_command = config->idle_command;
	/* A control byte with nothing after it finds out whether anyone is there. */
	result = send_bytes(&self->base, &(uint8_t){ 0 }, 1, 0);
	if (result < 0) {
		result = i2c_device_silence_error(&self->device, result, err);
		close_bus(&self->base);
		return result;
	}
	*out = &self->base;
	return 0;
}
