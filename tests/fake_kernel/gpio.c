/* The GPIO character device, in both versions of the kernel's API. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>

#include "tests/fake_kernel/fake_kernel.h"

#define HOLDER "spi0 CS0"

/* Bit N of a request's masks is its Nth line. */
static uint64_t to_lines(const struct fake_fd *file, uint64_t bits)
{
	uint64_t lines = 0;

	for (unsigned i = 0; i < file->count; i++)
		lines |= (bits >> i & 1) << file->offsets[i];
	return lines;
}

static void merge(uint64_t *into, uint64_t mask, uint64_t bits)
{
	*into = (*into & ~mask) | (bits & mask);
}

/* A write that has been held back arrives with whatever comes after it. */
static void deliver_posted(uint64_t ns)
{
	if (fake->has_posted)
		kernel_drive(ns, fake->posted_levels, fake->outputs);
	fake->has_posted = false;
}

static void deliver(void)
{
	enum { BUNCHED_NS = 50 };
	const uint64_t ns = kernel_now_ns();

	if (fake->posts_writes && !fake->has_posted) {
		fake->has_posted = true;
		fake->posted_levels = fake->levels;
		return;
	}
	deliver_posted(ns - BUNCHED_NS);
	kernel_drive(ns, fake->levels, fake->outputs);
}

static int set_values(const struct fake_fd *file, uint64_t mask, uint64_t bits)
{
	if (fake->write_errno)
		return kernel_fail(fake->write_errno);
	if (to_lines(file, mask) & ~fake->outputs)
		return kernel_fail(EPERM);
	merge(&fake->levels, to_lines(file, mask), to_lines(file, bits));
	fake->counts.calls++;
	deliver();
	return 0;
}

static uint64_t get_values(const struct fake_fd *file)
{
	deliver_posted(kernel_now_ns());

	const bool of_outputs = to_lines(file, UINT64_MAX) & fake->outputs;
	const uint64_t lines =
		of_outputs ? fake->levels : kernel_sense(kernel_now_ns(), fake->pulled_up);
	uint64_t bits = 0;

	for (unsigned i = 0; i < file->count; i++)
		bits |= (lines >> file->offsets[i] & 1) << i;
	return bits;
}

static int configure(const struct fake_fd *file, bool output, bool pull_up, uint64_t bits)
{
	const uint64_t lines = to_lines(file, UINT64_MAX);

	merge(&fake->outputs, lines, output ? lines : 0);
	merge(&fake->pulled_up, lines, pull_up && !fake->has_no_pull_ups ? lines : 0);
	return output ? set_values(file, UINT64_MAX, bits) : 0;
}

static uint64_t pack(const uint8_t *values, unsigned count)
{
	uint64_t bits = 0;

	for (unsigned i = 0; i < count; i++)
		bits |= (uint64_t)(values[i] != 0) << i;
	return bits;
}

static int configure_v1(const struct fake_fd *file, uint32_t flags, const uint8_t *values)
{
	return configure(file, flags & GPIOHANDLE_REQUEST_OUTPUT,
			 flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
			 values ? pack(values, file->count) : 0);
}

static int configure_v2(const struct fake_fd *file, const struct gpio_v2_line_config *config)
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
	return configure(file, flags & GPIO_V2_LINE_FLAG_OUTPUT,
			 flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP, bits);
}

/* Returns the fake board's line. All that lead elsewhere are its last. */
static unsigned line_of(const struct fake_chip *chip, unsigned offset)
{
	for (unsigned i = 0; i < ARRAY_LEN(chip->named) && *chip->named[i].name; i++)
		if (chip->named[i].offset == offset)
			return chip->first + i;
	return *chip->named[0].name ? FAKE_LINES - 1 : chip->first + offset;
}

static struct fake_fd *request(const struct fake_chip *chip, const uint32_t *given, unsigned count,
			       int *fd)
{
	uint32_t offsets[GPIO_V2_LINES_MAX] = { 0 };
	char name[32];

	for (unsigned i = 0; i < count; i++) {
		offsets[i] = line_of(chip, given[i]);
		fake->counts.stray_writes += *chip->named[0].name && offsets[i] == FAKE_LINES - 1;
		if (given[i] >= chip->count || (fake->busy >> offsets[i] & 1)) {
			errno = given[i] >= chip->count ? EINVAL : EBUSY;
			return NULL;
		}
	}
	snprintf(name, sizeof(name), "events-%u", offsets[0]);

	struct fake_fd *file = kernel_open(name, O_RDWR | O_CLOEXEC, ROLE_LINES, fd);

	for (unsigned i = 0; file && i < count; i++) {
		file->offsets[file->count++] = offsets[i];
		fake->event_fifo[offsets[i]] = (int)offsets[0];
		fake->busy |= UINT64_C(1) << offsets[i];
	}
	fake->counts.requests++;
	return file;
}

void kernel_gpio_release(const struct fake_fd *file)
{
	pthread_mutex_lock(&fake->lock);
	fake->busy &= ~to_lines(file, UINT64_MAX);
	deliver_posted(kernel_now_ns());
	if (fake->lets_go) {
		merge(&fake->levels, to_lines(file, UINT64_MAX), fake->resistors);
		kernel_drive(kernel_now_ns(), fake->levels, 0);
	}
	pthread_mutex_unlock(&fake->lock);
}

/* Returns whether the line is in use. */
static bool describe(const struct fake_chip *chip, uint32_t offset, char *name, char *consumer)
{
	const bool used = offset < chip->count && (fake->busy >> line_of(chip, offset) & 1);
	const unsigned index = line_of(chip, offset) - chip->first;

	if (*chip->named[0].name)
		snprintf(name, GPIO_MAX_NAME_SIZE, "%s",
			 index < ARRAY_LEN(chip->named) ? chip->named[index].name : "");
	else if (!chip->has_no_names)
		snprintf(name, GPIO_MAX_NAME_SIZE, "GPIO%u%s", chip->first + offset,
			 chip->adds_to_names ? " [pad]" : "");
	snprintf(consumer, GPIO_MAX_NAME_SIZE, "%s", used ? HOLDER : "");
	return used;
}

static int call_v1(struct fake_fd *file, unsigned call, void *arg)
{
	const struct fake_chip *chip = &fake->chips[file->address];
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
		file = request(chip, handle->lineoffsets, handle->lines, &handle->fd);
		return file ? configure_v1(file, handle->flags, handle->default_values) : -1;
	case GPIO_GET_LINEEVENT_IOCTL:
		fake->event_size = sizeof(struct gpioevent_data);
		file = request(chip, &event->lineoffset, 1, &event->fd);
		return file ? configure_v1(file, event->handleflags, NULL) : -1;
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return configure_v1(file, config->flags, config->default_values);
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_values(file, UINT64_MAX, pack(data->values, file->count));
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		for (uint64_t i = 0, bits = get_values(file); i < file->count; i++)
			data->values[i] = bits >> i & 1;
		return 0;
	default:
		return kernel_fail(ENOTTY);
	}
}

static int call_any(struct fake_fd *file, unsigned call, void *arg)
{
	const struct fake_chip *chip = &fake->chips[file->address];
	struct gpiochip_info *about = arg;
	struct gpio_v2_line_info *info = arg;
	struct gpio_v2_line_request *lines = arg;
	struct gpio_v2_line_values *values = arg;

	switch (call) {
	case GPIO_GET_CHIPINFO_IOCTL:
		snprintf(about->name, sizeof(about->name), "gpiochip%u", file->address);
		memcpy(about->label, chip->label, sizeof(about->label));
		about->lines = chip->count;
		return 0;
	case GPIO_V2_GET_LINEINFO_IOCTL:
		info->flags = describe(chip, info->offset, info->name, info->consumer)
				      ? GPIO_V2_LINE_FLAG_USED
				      : 0;
		return 0;
	case GPIO_V2_GET_LINE_IOCTL:
		fake->event_size = sizeof(struct gpio_v2_line_event);
		file = request(chip, lines->offsets, lines->num_lines, &lines->fd);
		return file ? configure_v2(file, &lines->config) : -1;
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return configure_v2(file, arg);
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_values(file, values->mask, values->bits);
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		values->bits = get_values(file);
		return 0;
	default:
		return call_v1(file, call, arg);
	}
}

int kernel_gpio_ioctl(struct fake_fd *file, unsigned call, void *arg)
{
	kernel_lock_for_write();

	const int result = call_any(file, call, arg);

	pthread_mutex_unlock(&fake->lock);
	return result;
}
