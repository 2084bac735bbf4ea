/* A module wired straight to GPIO lines. */
#include <errno.h>
#include <stdlib.h>

#include "backends/bus/bus.h"
#include "backends/bus/gpio_find.h"
#include "lib/clock.h"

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

static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	const struct gpio_bus *self = (struct gpio_bus *)bus;

	clock_wait_until(not_before_ns);
	bus->calls++;
	if (gpio_request_set(self->lines.request, pack(levels, self->lines.pins)) < 0)
		return -errno;
	/* The pins changed at some time in the call, so waits count from its end. */
	bus->changed_ns = clock_now_ns();
	return 0;
}

static void close_bus(struct bus *bus)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;

	gpio_request_release(self->lines.request);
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
	static const struct bus_ops ops = { .set = set, .close = close_bus };
	unsigned offsets[PIN_COUNT] = { 0 };
	struct gpiod_chip *chip;
	int result = gpio_find_chip(config->device, &chip, err);

	if (result < 0)
		return result;

	struct gpio_bus *self = xcalloc(1, sizeof(*self));

	self->base = (struct bus){ .ops = &ops, .change_ns = TYPICAL_CALL_NS };
	self->chip = chip;
	self->lines.pins = config->wiring.wired;
	result = find_lines(chip, &config->wiring, offsets, err);
	if (result == 0)
		result = request_group(chip, &self->lines, offsets, config->levels, err);
	if (result < 0) {
		close_bus(&self->base);
		return result;
	}
	self->base.changed_ns = clock_now_ns();
	*out = &self->base;
	return 0;
}
