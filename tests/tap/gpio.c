/* The GPIO character device, in both versions of the kernel's API. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>

#include "tests/tap/tap.h"

#define HOLDER "spi0 CS0"

/* Bit N of a request's masks is its Nth line. */
static uint64_t to_lines(const struct tapped *tapped, uint64_t bits)
{
	uint64_t lines = 0;

	for (unsigned i = 0; i < tapped->count; i++)
		lines |= (bits >> i & 1) << tapped->offsets[i];
	return lines;
}

static void merge(uint64_t *into, uint64_t mask, uint64_t bits)
{
	*into = (*into & ~mask) | (bits & mask);
}

/* A write that has been held back arrives with whatever comes after it. */
static void deliver_posted(uint64_t ns)
{
	if (bench->has_posted)
		tap_drive(ns, bench->posted_levels, bench->outputs);
	bench->has_posted = false;
}

static void deliver(void)
{
	enum { BUNCHED_NS = 50 };
	const uint64_t ns = tap_now_ns();

	if (bench->posts_writes && !bench->has_posted) {
		bench->has_posted = true;
		bench->posted_levels = bench->levels;
		return;
	}
	deliver_posted(ns - BUNCHED_NS);
	tap_drive(ns, bench->levels, bench->outputs);
}

static int set_values(const struct tapped *tapped, uint64_t mask, uint64_t bits)
{
	if (bench->write_errno)
		return tap_fail(bench->write_errno);
	if (to_lines(tapped, mask) & ~bench->outputs)
		return tap_fail(EPERM);
	merge(&bench->levels, to_lines(tapped, mask), to_lines(tapped, bits));
	bench->counts.calls++;
	deliver();
	return 0;
}

static uint64_t get_values(const struct tapped *tapped)
{
	deliver_posted(tap_now_ns());

	const bool of_outputs = to_lines(tapped, UINT64_MAX) & bench->outputs;
	const uint64_t lines =
		of_outputs ? bench->levels : tap_sense(tap_now_ns(), bench->pulled_up);
	uint64_t bits = 0;

	for (unsigned i = 0; i < tapped->count; i++)
		bits |= (lines >> tapped->offsets[i] & 1) << i;
	return bits;
}

static int configure(const struct tapped *tapped, bool output, bool pull_up, uint64_t bits)
{
	const uint64_t lines = to_lines(tapped, UINT64_MAX);

	merge(&bench->outputs, lines, output ? lines : 0);
	merge(&bench->pulled_up, lines, pull_up && !bench->has_no_pull_ups ? lines : 0);
	return output ? set_values(tapped, UINT64_MAX, bits) : 0;
}

static uint64_t pack(const uint8_t *values, unsigned count)
{
	uint64_t bits = 0;

	for (unsigned i = 0; i < count; i++)
		bits |= (uint64_t)(values[i] != 0) << i;
	return bits;
}

static int configure_v1(const struct tapped *tapped, uint32_t flags, const uint8_t *values)
{
	return configure(tapped, flags & GPIOHANDLE_REQUEST_OUTPUT,
			 flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
			 values ? pack(values, tapped->count) : 0);
}

static int configure_v2(const struct tapped *tapped, const struct gpio_v2_line_config *config)
{
	uint64_t flags = config->flags;
	uint64_t bits = 0;

	for (unsigned i = 0; i < config->num_attrs; i++) {
		const struct gpio_v2_line_config_attribute *item = &config->attrs[i];

		if (item->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			bits |= item->attr.values & item->mask;
		if (item->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS)
			flags = item->attr.flags; /* lcdterm sets all of a request's lines alike */
	}
	return configure(tapped, flags & GPIO_V2_LINE_FLAG_OUTPUT,
			 flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP, bits);
}

static struct tapped *request(const struct bench_chip *chip, const uint32_t *given, unsigned count,
			      int *fd)
{
	uint32_t offsets[GPIO_V2_LINES_MAX] = { 0 };
	char name[32];

	for (unsigned i = 0; i < count; i++) {
		offsets[i] = chip->first + given[i];
		if (given[i] >= chip->count || (bench->busy >> offsets[i] & 1)) {
			errno = given[i] >= chip->count ? EINVAL : EBUSY;
			return NULL;
		}
	}
	snprintf(name, sizeof(name), "events-%u", offsets[0]);

	struct tapped *tapped = tap_open(name, O_RDWR | O_CLOEXEC, ROLE_LINES, fd);

	for (unsigned i = 0; tapped && i < count; i++) {
		tapped->offsets[tapped->count++] = offsets[i];
		bench->event_fifo[offsets[i]] = (int)offsets[0];
		bench->busy |= UINT64_C(1) << offsets[i];
	}
	bench->counts.requests++;
	return tapped;
}

void tap_gpio_release(const struct tapped *tapped)
{
	pthread_mutex_lock(&bench->lock);
	bench->busy &= ~to_lines(tapped, UINT64_MAX);
	deliver_posted(tap_now_ns());
	if (bench->lets_go) {
		merge(&bench->levels, to_lines(tapped, UINT64_MAX), bench->resistors);
		tap_drive(tap_now_ns(), bench->levels, 0);
	}
	pthread_mutex_unlock(&bench->lock);
}

/* Returns whether the line is in use. */
static bool describe(const struct bench_chip *chip, uint32_t offset, char *name, char *consumer)
{
	const bool used = offset < chip->count && (bench->busy >> (chip->first + offset) & 1);

	if (!chip->has_no_names)
		snprintf(name, GPIO_MAX_NAME_SIZE, "GPIO%u%s", chip->first + offset,
			 chip->adds_to_names ? " [pad]" : "");
	snprintf(consumer, GPIO_MAX_NAME_SIZE, "%s", used ? HOLDER : "");
	return used;
}

static int call_v1(struct tapped *tapped, unsigned call, void *arg)
{
	const struct bench_chip *chip = &bench->chips[tapped->address];
	struct gpioline_info *info = arg;
	struct gpiohandle_request *handle = arg;
	struct gpioevent_request *event = arg;
	struct gpiohandle_config *config = arg;
	struct gpiohandle_data *data = arg;

	switch (call) {
	case GPIO_GET_LINEINFO_IOCTL:
		info->flags = describe(chip, info->line_offset, info->name, info->consumer)
				      ? GPIOLINE_FLAG_KERNEL
				      : 0;
		return 0;
	case GPIO_GET_LINEHANDLE_IOCTL:
		tapped = request(chip, handle->lineoffsets, handle->lines, &handle->fd);
		return tapped ? configure_v1(tapped, handle->flags, handle->default_values) : -1;
	case GPIO_GET_LINEEVENT_IOCTL:
		bench->event_size = sizeof(struct gpioevent_data);
		tapped = request(chip, &event->lineoffset, 1, &event->fd);
		return tapped ? configure_v1(tapped, event->handleflags, NULL) : -1;
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return configure_v1(tapped, config->flags, config->default_values);
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_values(tapped, UINT64_MAX, pack(data->values, tapped->count));
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		for (uint64_t i = 0, bits = get_values(tapped); i < tapped->count; i++)
			data->values[i] = bits >> i & 1;
		return 0;
	default:
		return tap_fail(ENOTTY);
	}
}

static int call_any(struct tapped *tapped, unsigned call, void *arg)
{
	const struct bench_chip *chip = &bench->chips[tapped->address];
	struct gpiochip_info *about = arg;
	struct gpio_v2_line_info *info = arg;
	struct gpio_v2_line_request *lines = arg;
	struct gpio_v2_line_values *values = arg;

	switch (call) {
	case GPIO_GET_CHIPINFO_IOCTL:
		snprintf(about->name, sizeof(about->name), "gpiochip%u", tapped->address);
		memcpy(about->label, chip->label, sizeof(about->label));
		about->lines = chip->count;
		return 0;
	case GPIO_V2_GET_LINEINFO_IOCTL:
		info->flags = describe(chip, info->offset, info->name, info->consumer)
				      ? GPIO_V2_LINE_FLAG_USED
				      : 0;
		return 0;
	case GPIO_V2_GET_LINE_IOCTL:
		bench->event_size = sizeof(struct gpio_v2_line_event);
		tapped = request(chip, lines->offsets, lines->num_lines, &lines->fd);
		return tapped ? configure_v2(tapped, &lines->config) : -1;
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return configure_v2(tapped, arg);
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_values(tapped, values->mask, values->bits);
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		values->bits = get_values(tapped);
		return 0;
	default:
		return call_v1(tapped, call, arg);
	}
}

int tap_gpio_ioctl(struct tapped *tapped, unsigned call, void *arg)
{
	tap_lock_for_write();

	const int result = call_any(tapped, call, arg);

	pthread_mutex_unlock(&bench->lock);
	return result;
}
