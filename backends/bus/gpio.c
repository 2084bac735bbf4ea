/* A module wired straight to GPIO lines. */
#include <errno.h>
#include <stdlib.h>

#include "backends/bus/bus.h"
#include "backends/bus/gpio_find.h"
#include "lib/clock.h"
#include "lib/memory.h"

/* Between a desktop's 0.3 us and a Pi Zero's 5 us; it only steers the planner. */
enum { TYPICAL_CALL_NS = 2000 };

/* Lines that are requested, and set, together. */
struct line_group {
	struct gpio_request *request;
	uint32_t pins;
};

struct gpio_bus {
	struct bus base;
	struct gpiod_chip *chip;
	struct line_group lines;
	/* Only for the busy flag, as libgpiod 1 can only turn a whole request round. */
	struct line_group data;
	bool data_released;
	uint32_t levels;
};

/* The levels of `pins`, packed in the order of their request. */
static uint32_t pack(uint32_t levels, uint32_t pins)
{
	uint32_t packed = 0;
	unsigned count = 0;

	for (unsigned pin = 0; pin < PIN_COUNT; pin++)
		if (pins & PIN_BIT(pin))
			packed |= (levels >> pin & 1) << count++;
	return packed;
}

/* The pins changed at some time in a call, so waits count from its end. */
static int finish_call(struct bus *bus, int result)
{
	const int cause = errno;

	bus->calls++;
	bus->changed_ns = clock_now_ns();
	return result < 0 ? -cause : 0;
}

static int set_group(struct gpio_bus *self, const struct line_group *group, uint32_t levels)
{
	if (!((levels ^ self->levels) & group->pins))
		return 0;
	return finish_call(&self->base,
			   gpio_request_set(group->request, pack(levels, group->pins)));
}

static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;

	clock_wait_until(not_before_ns);

	int result = self->data_released ? 0 : set_group(self, &self->data, levels);

	if (result == 0)
		result = set_group(self, &self->lines, levels);
	self->levels = levels;
	return result;
}

static int release_data(struct bus *bus, bool released)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;

	self->data_released = released;
	return finish_call(bus, gpio_request_turn(self->data.request, released,
						  pack(self->levels, self->data.pins)));
}

static int read_data(struct bus *bus, uint8_t *data, uint64_t not_before_ns)
{
	const struct line_group *group = &((struct gpio_bus *)bus)->data;
	uint32_t packed = 0;

	clock_wait_until(not_before_ns);

	const int result = finish_call(bus, gpio_request_get(group->request, &packed));

	*data = (uint8_t)(group->pins & PINS_LOW_NIBBLE ? packed : packed << PIN_D4);
	return result;
}

static void close_bus(struct bus *bus)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;

	gpio_request_release(self->lines.request);
	gpio_request_release(self->data.request);
	gpio_chip_close(self->chip);
	free(self);
}

static int find_lines(struct gpiod_chip *chip, const struct wiring *wiring,
		      unsigned offsets[PIN_COUNT], struct error *err)
{
	for (size_t pin = 0; pin < PIN_COUNT; pin++) {
		if (!(wiring->wired & PIN_BIT(pin)))
			continue;

		const int result =
			gpio_find_line(chip, pin_name(pin), wiring->lines[pin], &offsets[pin], err);

		if (result < 0)
			return result;
	}
	return wiring_check_distinct(wiring, offsets, "line", err);
}

static int request_group(struct gpiod_chip *chip, struct line_group *group,
			 const unsigned offsets[PIN_COUNT], uint32_t levels, struct error *err)
{
	unsigned packed[PIN_COUNT];
	unsigned count = 0;

	for (unsigned pin = 0; pin < PIN_COUNT; pin++)
		if (group->pins & PIN_BIT(pin))
			packed[count++] = offsets[pin];
	group->request = gpio_request_outputs(chip, packed, count, pack(levels, group->pins));
	return group->request ? 0 : gpio_request_error(chip, packed, count, errno, err);
}

int gpio_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = {
		.set = set, .release_data = release_data, .read_data = read_data, .close = close_bus
	};
	unsigned offsets[PIN_COUNT] = { 0 };
	struct gpiod_chip *chip;
	int result = gpio_find_chip(config->device, &chip, err);

	if (result < 0)
		return result;

	struct gpio_bus *self = xcalloc(1, sizeof(*self));

	self->base = (struct bus){ .ops = &ops, .change_ns = TYPICAL_CALL_NS };
	self->chip = chip;
	self->levels = config->levels;
	self->data.pins = config->reads ? config->wiring.wired & PINS_DATA : 0;
	self->lines.pins = config->wiring.wired & ~self->data.pins;
	result = find_lines(chip, &config->wiring, offsets, err);
	if (result == 0)
		result = request_group(chip, &self->lines, offsets, config->levels, err);
	if (result == 0 && self->data.pins)
		result = request_group(chip, &self->data, offsets, config->levels, err);
	if (result < 0) {
		close_bus(&self->base);
		return result;
	}
	self->base.changed_ns = clock_now_ns();
	*out = &self->base;
	return 0;
}
