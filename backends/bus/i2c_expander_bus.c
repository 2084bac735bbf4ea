/* A module behind an I2C expander. Each byte of a transfer is one change of the pins, so changes
 * are queued and a frame goes out as one transfer. Short waits are bytes that change nothing. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/bus/bus.h"
#include "backends/bus/expander.h"
#include "lib/clock.h"
#include "lib/memory.h"
#include "lib/text.h"

enum {
	MAX_PADDING_NS = 500000, /* a longer wait is slept, which frees the bus for others */
	USB_HZ = 400000,	 /* the most that the common bridges are set to */
	USB_LATENCY_NS = 500000, /* half a USB frame, and several times what a board's own adds */
};

struct i2c_bus {
	struct bus base;
	struct expander_chip chip;
	uint16_t bit_of_pin[PIN_COUNT]; /* 0 when not wired */
	uint16_t outputs;
	uint16_t bits; /* once the queue is sent */
	bool measures_speed;

	uint64_t sent_ns; /* the system's clock when the bus's was `changed_ns`, and all was sent */
	unsigned queue_port;
	size_t queued;
	uint8_t queue[I2C_MAX_WRITE];
};

/* Linux does not tell an adapter's speed, but no transfer is quicker than its bits. Take the
 * standard speed that a transfer's time does not rule out, and never go back to a slower one. */
static void note_speed(struct i2c_bus *self, size_t bytes, uint64_t took_ns)
{
	static const uint32_t standard_hz[] = { 100000, 400000, 1000000 };
	size_t i = 0;

	while (i + 1 < ARRAY_LEN(standard_hz) &&
	       took_ns < bytes * i2c_byte_ns(standard_hz[i]) * 9 / 10)
		i++;
	if (self->measures_speed)
		self->base.change_ns = MIN(self->base.change_ns, i2c_byte_ns(standard_hz[i]));
}

static int flush(struct bus *bus)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;
	const size_t count = self->queued;

	if (!count)
		return 0;

	const uint64_t began_ns = clock_now_ns();
	const int result = expander_stream(&self->chip, self->queue_port, self->queue, count);

	self->queued = 0;
	self->sent_ns = clock_now_ns();
	if (result == 0)
		note_speed(self, count, self->sent_ns - began_ns);
	return result;
}

static int enqueue(struct i2c_bus *self, unsigned port, uint16_t bits)
{
	if (port != self->queue_port || self->queued == sizeof(self->queue)) {
		const int result = flush(&self->base);

		if (result < 0)
			return result;
	}
	self->queue_port = port;
	self->queue[self->queued++] = (uint8_t)(bits >> 8 * port);
	self->base.changed_ns += self->base.change_ns;
	return 0;
}

/* Makes sure that the next byte queued takes effect no sooner than `not_before_ns`. */
static int wait_for(struct i2c_bus *self, uint64_t not_before_ns)
{
	struct bus *bus = &self->base;
	int result = 0;

	if (not_before_ns > bus->changed_ns + MAX_PADDING_NS)
		result = flush(bus);
	if (result == 0 && !self->queued && not_before_ns > bus->changed_ns) {
		clock_wait_until(self->sent_ns + (not_before_ns - bus->changed_ns));
		bus->changed_ns = not_before_ns;
	}
	while (result == 0 && bus->changed_ns + bus->change_ns < not_before_ns)
		result = enqueue(self, self->queue_port, self->bits);
	return result;
}

static uint16_t bits_of(const struct i2c_bus *self, uint32_t levels)
{
	uint16_t bits = 0;

	for (unsigned pin = 0; pin < PIN_COUNT; pin++)
		if (levels & PIN_BIT(pin))
			bits |= self->bit_of_pin[pin];
	return bits;
}

static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;
	const uint16_t bits = bits_of(self, levels);
	/* Where a wiring spans both ports, the data goes first and E after it. */
	const unsigned last_port = self->bit_of_pin[PIN_E] > UINT8_MAX;
	const unsigned order[] = { !last_port, last_port };
	int result = wait_for(self, not_before_ns);

	for (size_t i = 0; i < ARRAY_LEN(order) && result == 0; i++)
		if ((uint8_t)((bits ^ self->bits) >> 8 * order[i]))
			result = enqueue(self, order[i], bits);
	self->bits = bits;
	return result;
}

static int release_data(struct bus *bus, bool released)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;
	const uint16_t data = bits_of(self, PINS_DATA);
	int result = self->chip.kind == EXPANDER_PCF8574 ? 0 : flush(bus);

	for (unsigned port = 0; port < 2 && result == 0; port++)
		if ((uint8_t)(data >> 8 * port))
			result = expander_set_outputs(
				&self->chip, port, released ? self->outputs ^ data : self->outputs);
	return result;
}

/* Only D7 is read: it is the busy flag. A transfer takes far longer than any read delay. */
static int read_data(struct bus *bus, uint8_t *data, uint64_t not_before_ns)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;
	const unsigned port = self->bit_of_pin[PIN_D7] > UINT8_MAX;
	uint8_t bits = 0;
	int result = flush(bus);

	(void)not_before_ns;
	if (result == 0)
		result = expander_read(&self->chip, port, &bits);
	*data = bits << 8 * port & self->bit_of_pin[PIN_D7] ? PIN_BIT(PIN_D7) : 0;
	return result;
}

/* An MCP that has lost power comes back as all inputs. A PCF8574 has nothing to forget. */
static int heal(struct bus *bus)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;

	return self->chip.kind == EXPANDER_PCF8574
		       ? 0
		       : expander_set_up(&self->chip, self->outputs, self->bits);
}

static int read_inputs(struct bus *bus, uint8_t *bits)
{
	return expander_read(&((struct i2c_bus *)bus)->chip, 0, bits);
}

static void close_bus(struct bus *bus)
{
	struct i2c_bus *self = (struct i2c_bus *)bus;

	expander_leave(&self->chip);
	i2c_device_close(&self->chip.device);
	free(bus);
}

static int assign_bits(struct i2c_bus *self, const struct wiring *wiring, struct error *err)
{
	const long last_bit = 8 * (long)expander_port_count(self->chip.kind) - 1;
	unsigned numbers[PIN_COUNT] = { 0 };

	for (size_t pin = 0; pin < PIN_COUNT; pin++) {
		long number;

		if (!(wiring->wired & PIN_BIT(pin)))
			continue;
		if (!text_to_number(wiring->lines[pin], last_bit, &number))
			return error_set(
				err, -EINVAL,
				"%s=%s: on I2C, --pins gives the expander's bits, 0 to %ld; "
				"most backpacks need no --pins at all",
				pin_name(pin), wiring->lines[pin], last_bit);
		numbers[pin] = (unsigned)number;
		self->bit_of_pin[pin] = (uint16_t)(1U << number);
	}
	self->outputs = bits_of(self, wiring->wired);
	return wiring_check_distinct(wiring, numbers, "bit", err);
}

/* The best of a few tries, so that a late wake-up does not pass for a slow bus. */
static int time_transfer(struct i2c_bus *self, size_t bytes, uint64_t *best_ns)
{
	enum { TRIES = 3 };
	int result = 0;

	*best_ns = UINT64_MAX;
	for (int try = 0; try < TRIES && result == 0; try++) {
		const uint64_t began_ns = clock_now_ns();

		memset(self->queue, (uint8_t)self->bits, bytes);
		self->queued = bytes;
		result = flush(&self->base);
		*best_ns = MIN(*best_ns, self->sent_ns - began_ns);
	}
	return result;
}

/* A bridge's delay would make a fast clock look slow. Where sysfs does not tell of one, it shows
 * as a one-byte transfer that takes far longer than a long one's time for each byte explains. */
static int measure_speed(struct i2c_bus *self)
{
	enum { BYTES = 32, BYTES_ON_WIRE_FOR_ONE = 3 };
	uint64_t long_ns = 0;
	uint64_t short_ns = 0;
	int result = time_transfer(self, BYTES, &long_ns);

	if (result == 0)
		result = time_transfer(self, 1, &short_ns);

	const uint64_t byte_ns = (long_ns - MIN(short_ns, long_ns)) / (BYTES - 1);

	if (self->chip.device.on_usb || short_ns > BYTES_ON_WIRE_FOR_ONE * byte_ns + USB_LATENCY_NS)
		self->base.change_ns = MIN(self->base.change_ns, i2c_byte_ns(USB_HZ));
	return result;
}

static int greet(struct i2c_bus *self, struct error *err)
{
	int result = expander_set_up(&self->chip, self->outputs, self->bits);

	if (result == 0 && self->measures_speed)
		result = measure_speed(self);
	self->sent_ns = clock_now_ns();
	return result < 0 ? i2c_device_silence_error(&self->chip.device, result, err) : 0;
}

int i2c_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = {
		.set = set,
		.flush = flush,
		.release_data = release_data,
		.read_data = read_data,
		.heal = heal,
		.read_inputs = read_inputs,
		.close = close_bus,
	};
	struct i2c_bus *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->base.change_ns = i2c_byte_ns(config->i2c_hz ? config->i2c_hz : 100000);
	self->measures_speed = !config->i2c_hz;
	self->chip.kind = config->expander;

	int result = assign_bits(self, &config->wiring, err);

	if (result == 0)
		result = i2c_device_open(&self->chip.device, &config->place, &self->base.calls,
					 config->write_limit, err);
	if (result < 0) {
		free(self);
		return result;
	}
	self->bits = bits_of(self, config->levels);
	result = greet(self, err);
	if (result < 0)
		close_bus(&self->base);
	else
		*out = &self->base;
	return result;
}
