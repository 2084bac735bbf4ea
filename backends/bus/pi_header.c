#include "backends/bus/pi_header.h"

#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "backends/bus/device_node.h"
#include "lib/memory.h"
#include "lib/text.h"

/* Indexed by line. The lines after these are Ethernet, Wi-Fi, the SD card and the like. */
static const uint8_t pins[] = { 27, 28, 3,  5,	7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
				8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13 };

/* The second revision of the first boards has four more lines, on the header P5. The kernel and the
 * firmware spell its name differently. */
enum { LAST_P5_LINE = 31 };
NAME_LIST(p5_model_at, "Pi Model B rev2", "Pi Model B Rev 2", "Pi Model A Rev 2")

/* These are the same on every model. Its other SPI buses differ. */
static const struct {
	const char *device;
	uint8_t lines[SPI_SIGNALS];
} spi_devices[] = {
	{ "spidev0.0", { 11, 10, 9, 8 } },   { "spidev0.1", { 11, 10, 9, 7 } },
	{ "spidev1.0", { 21, 20, 19, 18 } }, { "spidev1.1", { 21, 20, 19, 17 } },
	{ "spidev1.2", { 21, 20, 19, 16 } },
};

struct model {
	char text[128];
};

static struct model read_model(void)
{
	struct model model;

	sysfs_read("/sys/firmware/devicetree/base/model", model.text, sizeof(model.text));
	return model;
}

int pi_header_pin(long line)
{
	return line >= 0 && line < (long)ARRAY_LEN(pins) ? pins[line] : 0;
}

bool pi_header_is_here(void)
{
	return strstr(read_model().text, "Raspberry Pi");
}

static bool is_brought_out(long line)
{
	if (pi_header_pin(line))
		return true;

	const struct model model = read_model();

	for (size_t i = 0; line <= LAST_P5_LINE && p5_model_at(i); i++)
		if (strstr(model.text, p5_model_at(i)))
			return true;
	return strstr(model.text, "Compute Module");
}

/* Appends NAME=PIN[:LEVEL] with its line in place of PIN. A line's name stays as it is. Returns
 * false if the pin has no line. */
static bool append_as_line(char *text, size_t size, char *item)
{
	const char *name = text_trim(strsep(&item, "="));
	const char *given = item ? text_trim(strsep(&item, ":")) : "";
	const char *slash = strrchr(given, '/');
	const char *number = slash ? slash + 1 : given;
	long pin;

	text_append(text, size, "%s%s=", *text ? "," : "", name);
	if (text_to_number(number, UINT8_MAX, &pin)) {
		const uint8_t *found = memchr(pins, (int)pin, sizeof(pins));

		if (!found)
			return false;
		text_append(text, size, "%.*s%td", (int)(number - given), given, found - pins);
	} else {
		text_append(text, size, "%s", given);
	}
	if (item)
		text_append(text, size, ":%s", text_trim(item));
	return true;
}

int pi_header_check(long line, const char *list, struct error *err)
{
	if (is_brought_out(line))
		return 0;

	char *const copy = xstrdup(list);
	char lines[256] = "";
	bool are_pins = line <= UINT8_MAX;

	for (char *rest = copy; rest && are_pins;) {
		char *item = text_trim(strsep(&rest, ","));

		are_pins = !*item || append_as_line(lines, sizeof(lines), item);
	}
	free(copy);
	return error_set(
		err, -EINVAL,
		"line %ld runs the Raspberry Pi itself, and is not on its header; %s%s", line,
		are_pins ? "if you gave the numbers of the header's pins, use "
			 : "use the GPIO (BCM) numbers, 0 to 27, and not those of the pins",
		are_pins ? lines : "");
}

long pi_header_spi_line(const char *path, enum spi_signal signal)
{
	char real[PATH_MAX];
	const char *device = text_file_name(realpath(path, real) ? real : path);

	for (size_t i = 0; i < ARRAY_LEN(spi_devices); i++)
		if (strcmp(device, spi_devices[i].device) == 0)
			return spi_devices[i].lines[signal];
	return -1;
}

int pi_header_check_spi(const char *path, const char *name, long line, struct error *err)
{
	static const char *const uses[SPI_SIGNALS] = { "SCLK", "MOSI", "MISO", "chip select" };

	for (enum spi_signal signal = 0; signal < SPI_SIGNALS; signal++)
		if (line >= 0 && line == pi_header_spi_line(path, signal))
			return error_set(err, -EINVAL,
					 "%s=%ld: SPI itself uses that line, as the %s of %s; move "
					 "the wire to a free line, and give that",
					 name, line, uses[signal], path);
	return 0;
}
