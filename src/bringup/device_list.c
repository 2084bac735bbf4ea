#include "src/bringup/device_list.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "backends/bus/device_node.h"
#include "backends/bus/i2c_adapter.h"
#include "backends/bus/i2c_device.h"
#include "backends/bus/libgpiod.h"
#include "backends/bus/spi_place.h"
#include "config.h"
#include "keymaps/evdev_keyboards.h"
#include "lib/text.h"

/* A USB device chooses its own name. */
static void print_device(void *count, const char *path, const char *details)
{
	char text[256] = "";

	text_append(text, sizeof(text), "%s", details);
	printf("  %-20s %s\n", path, text_defuse(text));
	++*(int *)count;
}

static const char *refusal(int cause)
{
	return cause == EACCES ? "(permission denied; join the group that owns it)"
			       : "(cannot be opened)";
}

#if HAVE_GPIOD
static bool print_chip(void *count, const char *path)
{
	struct gpiod_chip *chip = gpio_chip_open(path);
	char details[128] = "";

	if (chip) {
		const struct gpio_chip_info info = gpio_chip_describe(chip);

		text_append(details, sizeof(details), "%s, %u lines", info.label, info.line_count);
		gpio_chip_close(chip);
	}
	print_device(count, path, chip ? details : refusal(errno));
	return true;
}
#endif

static void print_bus(void *count, const char *path, const char *name)
{
	const int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	const int cause = errno;
	char details[256] = "";

	text_append(details, sizeof(details), "%s", name);
	if (fd >= 0)
		close(fd);
	else
		text_append(details, sizeof(details), " %s", refusal(cause));
	print_device(count, path, text_trim(details));
}

static bool print_adapter(void *count, const char *path)
{
	print_bus(count, path, i2c_adapter_describe(path).name);
	return true;
}

static bool print_spi_device(void *count, const char *path)
{
	print_bus(count, path, "");
	return true;
}

static void end_list(int *count, bool built, const char *if_none)
{
	if (!*count)
		printf("  %s\n", built ? if_none : "this lcdterm was built without them");
	*count = 0;
}

void device_list_print(void)
{
	int count = 0;

	puts("GPIO chips, for --bus gpio:PATH or gpio:LABEL");
#if HAVE_GPIOD
	device_for_each("gpiochip", print_chip, &count);
#endif
	end_list(&count, HAVE_GPIOD, "none");
	puts("I2C adapters, for --bus i2c:PATH or i2c:PATH@ADDRESS");
	device_for_each("i2c-", print_adapter, &count);
	end_list(&count, true, "none; " I2C_OFF_REMEDY);
	puts("SPI devices, for --bus spi:PATH");
	if (HAVE_GPIOD)
		device_for_each(SPI_PREFIX, print_spi_device, &count);
	end_list(&count, HAVE_GPIOD, "none; " SPI_OFF_REMEDY);
	puts("Keyboards, for --keyboard PATH");
#if HAVE_EVDEV
	keyboards_list(print_device, &count);
#endif
	end_list(&count, HAVE_EVDEV, "none");
}
