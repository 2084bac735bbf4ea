#include "backends/bus/gpio_find.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/device.h"
#include "lib/text.h"

#define CHIP_PREFIX "gpiochip"
#define LIST_HINT "--list-devices shows the chips there are"

/* Since Linux 6.6 the numbers in /sys/class/gpio start here, and are no line's offset. */
enum { FIRST_SYSFS_NUMBER = 512 };

struct label_search {
	const char *label;
	struct gpiod_chip *found;
	struct device_path forbidden;
};

static bool try_label(void *user, const char *path)
{
	struct label_search *search = user;
	struct gpiod_chip *chip = gpio_chip_open(path);

	if (!chip && errno == EACCES)
		search->forbidden = device_path(path, CHIP_PREFIX);
	if (chip && strcmp(gpio_chip_describe(chip).label, search->label) == 0)
		search->found = chip;
	else if (chip)
		gpio_chip_close(chip);
	return !search->found;
}

int gpio_find_chip(const char *given, struct gpiod_chip **out, struct error *err)
{
	const struct device_path path = device_path(given, CHIP_PREFIX);
	struct label_search search = { .label = given };

	*out = gpio_chip_open(path.text);
	if (*out)
		return 0;

	const int cause = errno;

	if (cause == ENOENT)
		device_for_each(CHIP_PREFIX, try_label, &search);
	*out = search.found;
	if (*out)
		return 0;
	if (cause == ENOTTY || cause == ENODEV)
		return error_set(err, -EINVAL, "%s is not a GPIO chip; " LIST_HINT, path.text);
	if (cause != ENOENT || strstr(path.text, CHIP_PREFIX))
		return device_open_error(err, path.text, cause, "gpio", LIST_HINT);
	if (*search.forbidden.text)
		return device_open_error(err, search.forbidden.text, EACCES, "gpio", LIST_HINT);
	return error_set(err, -ENOENT, "no GPIO chip has the name or label '%s'; " LIST_HINT,
			 given);
}

int gpio_find_line(struct gpiod_chip *chip, const char *signal, const char *given, unsigned *offset,
		   struct error *err)
{
	const struct gpio_chip_info info = gpio_chip_describe(chip);
	long number;

	if (text_to_number(given, INT_MAX, &number)) {
		*offset = (unsigned)number;
		if (*offset < info.line_count)
			return 0;
		return error_set(err, -EINVAL, "%s=%s: %s has only lines 0 to %u; %s", signal,
				 given, info.name, info.line_count - 1,
				 number >= FIRST_SYSFS_NUMBER
					 ? "that looks like a sysfs number, so subtract the chip's "
					   "base (often 512) or use the line's name"
					 : "use a number or name that gpioinfo shows");
	}
	for (*offset = 0; *offset < info.line_count; ++*offset)
		if (strcasecmp(gpio_line_describe(chip, *offset).name, given) == 0)
			return 0;
	return error_set(
		err, -EINVAL,
		"%s=%s: %s has no line of that name; use a number or name that gpioinfo shows",
		signal, given, info.name);
}

int gpio_request_error(struct gpiod_chip *chip, const unsigned *offsets, unsigned count, int cause,
		       struct error *err)
{
	const struct gpio_chip_info info = gpio_chip_describe(chip);

	for (unsigned i = 0; i < count; i++) {
		const struct gpio_line_info line = gpio_line_describe(chip, offsets[i]);

		if (line.used)
			return error_set(err, -EBUSY,
					 "line %u of %s is busy, held by %s; stop that program or "
					 "driver, or use another line",
					 offsets[i], info.name,
					 *line.consumer ? line.consumer : "the kernel");
	}
	return error_set(err, -cause,
			 "cannot take the lines of %s: %s; check with gpioinfo that they are free",
			 info.name, strerror(cause));
}
