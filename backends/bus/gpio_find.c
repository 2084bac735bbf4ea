#include "backends/bus/gpio_find.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/device_node.h"
#include "backends/bus/pi_header.h"
#include "lib/text.h"

#define CHIP_PREFIX "gpiochip"
#define LIST_HINT "--list-devices shows the chips there are"

/* Since Linux 6.6 the numbers in /sys/class/gpio start here, and are no line's offset. */
enum { FIRST_SYSFS_NUMBER = 512 };

/* The labels of a Raspberry Pi's chips: the header's on each model, and how the others' begin. */
#define PI_5_HEADER "pinctrl-rp1"
NAME_LIST(header_label_at, PI_5_HEADER, "pinctrl-bcm2711", "pinctrl-bcm2835")
NAME_LIST(internal_label_at, "gpio-brcmstb", "raspberrypi-exp-gpio", "brcmvirt-gpio")

struct opening {
	struct gpio_chips *chips;
	struct device_path forbidden;
};

static struct gpiod_chip *find_open(const struct gpio_chips *chips, const char *name_or_label)
{
	for (size_t i = 0; i < chips->count; i++) {
		const struct gpio_chip_info info = gpio_chip_describe(chips->chips[i]);

		if (strcmp(info.name, name_or_label) == 0 || strcmp(info.label, name_or_label) == 0)
			return chips->chips[i];
	}
	return NULL;
}

/* A chip may have several nodes: a Raspberry Pi 5 links gpiochip4 to gpiochip0. */
static bool add_chip(void *user, const char *path)
{
	struct opening *opening = user;
	struct gpio_chips *chips = opening->chips;
	struct gpiod_chip *chip = gpio_chip_open(path);

	if (!chip && errno == EACCES)
		opening->forbidden = device_path(path, CHIP_PREFIX);
	if (chip && find_open(chips, gpio_chip_describe(chip).name))
		gpio_chip_close(chip);
	else if (chip)
		chips->chips[chips->count++] = chip;
	return chips->count < GPIO_MAX_CHIPS;
}

static int explain_absence(const char *given, int cause, const char *forbidden, struct error *err)
{
	const struct device_path path = device_path(given, CHIP_PREFIX);

	if (*given && (cause == ENOTTY || cause == ENODEV))
		return error_set(err, -EINVAL, "%s is not a GPIO chip; " LIST_HINT, path.text);
	if (*given && (cause != ENOENT || strstr(path.text, CHIP_PREFIX)))
		return device_open_error(err, path.text, cause, "gpio", LIST_HINT);
	if (*forbidden)
		return device_open_error(err, forbidden, EACCES, "gpio", LIST_HINT);
	if (!*given)
		return error_set(err, -ENOENT, "this machine has no GPIO chip; use an I2C module");
	return error_set(err, -ENOENT, "no GPIO chip has the name or label '%s'; " LIST_HINT,
			 given);
}

int gpio_chips_open(struct gpio_chips *chips, const char *home, struct error *err)
{
	struct opening opening = { .chips = chips };

	*chips = (struct gpio_chips){ 0 };
	chips->home = *home ? gpio_chip_open(device_path(home, CHIP_PREFIX).text) : NULL;

	const int cause = errno;

	if (chips->home)
		chips->chips[chips->count++] = chips->home;
	device_for_each(CHIP_PREFIX, add_chip, &opening);
	for (size_t i = 0; header_label_at(i) && !chips->header; i++)
		chips->header = find_open(chips, header_label_at(i));
	if (!*home)
		chips->home = chips->count == 1 ? chips->chips[0] : chips->header;
	else if (!chips->home && cause == ENOENT)
		chips->home = find_open(chips, home);
	if (chips->home || (!*home && chips->count))
		return 0;
	return explain_absence(home, cause, opening.forbidden.text, err);
}

void gpio_chips_close(struct gpio_chips *chips)
{
	while (chips->count)
		gpio_chip_close(chips->chips[--chips->count]);
}

static bool is_internal(const struct gpio_chips *chips, const char *label)
{
	for (size_t i = 0; chips->header && internal_label_at(i); i++)
		if (strncmp(label, internal_label_at(i), strlen(internal_label_at(i))) == 0)
			return true;
	return false;
}

static int check_offset(const struct gpio_chips *chips, const struct gpio_line *line,
			const char *list, struct error *err)
{
	if (!line->chip)
		return error_set(err, -EINVAL,
				 "there are several GPIO chips, so a number is not enough; use the "
				 "line's name or CHIP/NUMBER, or --bus gpio:CHIP");

	const struct gpio_chip_info info = gpio_chip_describe(line->chip);

	if (is_internal(chips, info.label))
		return error_set(err, -EINVAL,
				 "%s (%s) runs the board itself, and has none of the header's "
				 "pins; use --bus gpio, which finds those",
				 info.name, info.label);
	if (line->chip == chips->header && line->offset < FIRST_SYSFS_NUMBER &&
	    pi_header_check((long)line->offset, list, err) < 0)
		return -EINVAL;
	if (line->offset < info.line_count)
		return 0;
	return error_set(err, -EINVAL, "%s has only lines 0 to %u; %s", info.name,
			 info.line_count - 1,
			 line->offset >= FIRST_SYSFS_NUMBER
				 ? "that looks like a sysfs number, so subtract the chip's "
				   "base (often 512) or use the line's name"
				 : "use a number or name that gpioinfo shows");
}

static bool read_offset(const struct gpio_chips *chips, const char *given, struct gpio_line *line)
{
	const char *slash = strrchr(given, '/');
	char chip[LINE_NAME_SIZE] = "";
	long number;

	if (!text_to_number(slash ? slash + 1 : given, INT_MAX, &number))
		return false;
	*line = (struct gpio_line){ chips->home, (unsigned)number };
	if (!slash)
		return true;
	text_append(chip, sizeof(chip), "%.*s", (int)(slash - given), given);
	line->chip = find_open(chips, chip);
	return line->chip != NULL;
}

/* A BeagleBone's names go on after the pin's: "P8_8 [gpmc_oen_ren]". */
static bool find_name(struct gpiod_chip *chip, const char *given, struct gpio_line *line)
{
	const unsigned count = gpio_chip_describe(chip).line_count;
	const size_t len = strlen(given);

	for (unsigned offset = 0; offset < count; offset++) {
		const struct gpio_line_info info = gpio_line_describe(chip, offset);

		if (strncasecmp(info.name, given, len) == 0 &&
		    (!info.name[len] || info.name[len] == ' ')) {
			*line = (struct gpio_line){ chip, offset };
			return true;
		}
	}
	return false;
}

static int find_line(const struct gpio_chips *chips, const char *given, const char *list,
		     struct gpio_line *line, struct error *err)
{
	int found = 0;

	if (read_offset(chips, given, line))
		return check_offset(chips, line, list, err);
	if (chips->home && find_name(chips->home, given, line))
		return 0;
	for (size_t i = 0; i < chips->count; i++)
		found += find_name(chips->chips[i], given, line);
	if (found > 1)
		return error_set(err, -EINVAL,
				 "%d chips have a line of that name; write CHIP/NUMBER, as "
				 "gpioinfo shows them",
				 found);
	return found ? 0
		     : error_set(err, -EINVAL,
				 "there is no line of that name; use a number or name that "
				 "gpioinfo shows");
}

int gpio_find_line(const struct gpio_chips *chips, const char *signal, const char *given,
		   const char *list, struct gpio_line *line, struct error *err)
{
	const int result = find_line(chips, given, list, line, err);

	if (result < 0)
		error_prefix(err, "%s=%s", signal, given);
	return result;
}

/* It is across PCIe. Kernels since August 2024 space the writes, but only by 200 ns. */
bool gpio_chip_posts_writes(struct gpiod_chip *chip)
{
	return strcmp(gpio_chip_describe(chip).label, PI_5_HEADER) == 0;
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
