/* The pins of a module that are wired straight to GPIO lines. */
#include <errno.h>
#include <stdlib.h>

#include "backends/bus/bus.h"
#include "backends/bus/gpio_find.h"
#include "backends/bus/pi_header.h"
#include "lib/clock.h"
#include "lib/memory.h"

/* Between a desktop's 0.3 us and a Pi Zero's 5 us; it only steers the planner. */
enum { TYPICAL_CALL_NS = 2000 };

/* Lines of one chip that are requested, and set, together. */
struct line_group {
	struct gpio_request *request;
	uint32_t pins;
};

struct gpio_bus {
	struct bus base;
	struct gpio_chips chips;
	size_t group_count;
	struct line_group groups[PIN_COUNT]; /* those with E last, so that it rises last */
	const struct line_group *fence;	     /* read after each change, unless NULL */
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

static int read_group(struct gpio_bus *self, const struct line_group *group, uint32_t *levels)
{
	uint32_t packed = 0;
	const int result = finish_call(&self->base, gpio_request_get(group->request, &packed));

	for (unsigned pin = 0, count = 0; pin < PIN_COUNT; pin++)
		if (group->pins & PIN_BIT(pin))
			*levels |= (packed >> count++ & 1) << pin;
	return result;
}

static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;
	const uint32_t changed = (levels ^ self->levels) & ~(self->data_released ? PINS_DATA : 0);
	uint32_t unused = 0;
	int result = 0;

	clock_wait_until(not_before_ns);
	for (size_t i = 0; i < self->group_count && result == 0; i++) {
		const struct line_group *group = &self->groups[i];

		if (changed & group->pins)
			result = finish_call(
				bus, gpio_request_set(group->request, pack(levels, group->pins)));
	}
	self->levels = levels;
	return result == 0 && self->fence ? read_group(self, self->fence, &unused) : result;
}

static int release_data(struct bus *bus, bool released)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;
	int result = 0;

	self->data_released = released;
	for (size_t i = 0; i < self->group_count && result == 0; i++) {
		const struct line_group *group = &self->groups[i];

		if (group->pins & PINS_DATA)
			result = finish_call(bus,
					     gpio_request_turn(group->request, released,
							       pack(self->levels, group->pins)));
	}
	return result;
}

static int read_data(struct bus *bus, uint8_t *data, uint64_t not_before_ns)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;
	uint32_t levels = 0;
	int result = 0;

	clock_wait_until(not_before_ns);
	for (size_t i = 0; i < self->group_count && result == 0; i++)
		if (self->groups[i].pins & PINS_DATA)
			result = read_group(self, &self->groups[i], &levels);
	*data = (uint8_t)levels;
	return result;
}

static void close_bus(struct bus *bus)
{
	struct gpio_bus *self = (struct gpio_bus *)bus;

	for (size_t i = 0; i < self->group_count; i++)
		gpio_request_release(self->groups[i].request);
	gpio_chips_close(&self->chips);
	free(self);
}

static int find_lines(const struct gpio_chips *chips, const struct bus_config *config,
		      struct gpio_line lines[PIN_COUNT], struct error *err)
{
	const struct wiring *wiring = &config->wiring;

	for (size_t pin = 0; pin < PIN_COUNT; pin++) {
		if (!(wiring->wired & PIN_BIT(pin)))
			continue;
		if (gpio_find_line(chips, pin_name(pin), wiring->lines[pin], config->pins,
				   &lines[pin], err) < 0)
			return -EINVAL;
		if (lines[pin].chip == chips->header &&
		    pi_header_check_spi(config->spi.path.text, pin_name(pin),
					(long)lines[pin].offset, err) < 0)
			return -EINVAL;
		for (size_t other = 0; other < pin; other++)
			if (lines[other].chip == lines[pin].chip &&
			    lines[other].offset == lines[pin].offset)
				return wiring_doubled_error(other, pin, "line", lines[pin].offset,
							    err);
	}
	return 0;
}

/* Takes those of `pins` that are on `chip`, as one more group. */
static int request_group(struct gpio_bus *self, struct gpiod_chip *chip, uint32_t pins,
			 const struct gpio_line lines[PIN_COUNT], struct error *err)
{
	struct line_group group = { 0 };
	unsigned offsets[PIN_COUNT];
	unsigned count = 0;

	for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
		if ((pins & PIN_BIT(pin)) && lines[pin].chip == chip) {
			group.pins |= PIN_BIT(pin);
			offsets[count++] = lines[pin].offset;
		}
	}
	if (!count)
		return 0;
	group.request = gpio_request_outputs(chip, offsets, count, pack(self->levels, group.pins));
	if (!group.request)
		return gpio_request_error(chip, offsets, count, errno, err);
	self->groups[self->group_count++] = group;
	if (gpio_chip_posts_writes(chip))
		self->fence = &self->groups[self->group_count - 1];
	return 0;
}

/* The data lines are apart for the busy flag, as libgpiod 1 can only turn a whole request round.
 * E is apart where it is read back, as each line that is read takes a microsecond. */
static int request_lines(struct gpio_bus *self, const struct gpio_line lines[PIN_COUNT], bool reads,
			 struct error *err)
{
	struct gpiod_chip *const e_chip = lines[PIN_E].chip;
	const bool is_read_back = e_chip && gpio_chip_posts_writes(e_chip);
	const uint32_t data = reads ? PINS_DATA : 0;
	uint32_t last = PINS_ENABLE;
	int result = 0;

	for (unsigned pin = 0; pin < PIN_COUNT && !is_read_back; pin++)
		last |= lines[pin].chip == e_chip ? PIN_BIT(pin) & ~data : 0;

	const uint32_t kinds[] = { data, ~(data | last), last };

	for (size_t kind = 0; kind < ARRAY_LEN(kinds); kind++)
		for (size_t i = 0; i < self->chips.count && result == 0; i++)
			result = request_group(self, self->chips.chips[i], kinds[kind], lines, err);
	return result;
}

int gpio_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = {
		.set = set, .release_data = release_data, .read_data = read_data, .close = close_bus
	};
	struct gpio_line lines[PIN_COUNT] = { 0 };
	struct gpio_bus *self = xcalloc(1, sizeof(*self));
	int result = gpio_chips_open(&self->chips, config->device, err);

	self->base = (struct bus){ .ops = &ops, .change_ns = TYPICAL_CALL_NS };
	self->levels = config->levels;
	if (result == 0)
		result = find_lines(&self->chips, config, lines, err);
	if (result == 0)
		result = request_lines(self, lines, config->reads, err);
	if (result < 0) {
		close_bus(&self->base);
		return result;
	}
	self->base.changed_ns = clock_now_ns();
	*out = &self->base;
	return 0;
}
