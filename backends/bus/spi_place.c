#include "backends/bus/spi_place.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "lib/text.h"

#define DIGITS "0123456789"

enum {
	/* An SH1106 takes this at any supply voltage, and is often sold as an SSD1306. */
	USUAL_HZ = 2000000,
	/* A smaller number was probably meant as kHz or MHz. */
	LEAST_HZ = 50000,
};

struct census {
	int count;
	struct device_path last;
};

static bool count_device(void *user, const char *path)
{
	struct census *census = user;

	census->count++;
	census->last = device_path(path, "");
	return true;
}

struct device_path spi_default_path(void)
{
	struct census census = { 0 };

	device_for_each(SPI_PREFIX, count_device, &census);
	return census.count == 1 ? census.last : device_path(SPI_USUAL_PATH, "");
}

static bool is_bus_and_select(const char *name)
{
	const char *dot = name + strspn(name, DIGITS);

	return *dot == '.' && dot[1] && !dot[1 + strspn(dot + 1, DIGITS)];
}

int spi_place_parse(struct spi_place *place, const char *given, struct error *err)
{
	const char *at = strrchr(given, '@');
	const int len = (int)(at ? (size_t)(at - given) : strlen(given));
	const bool is_numbered = isdigit((unsigned char)*given);
	const char *prefix = is_numbered ? SPI_PREFIX : "";
	struct device_path name = { "" };
	long hz = USUAL_HZ;

	text_append(name.text, sizeof(name.text), "%s%.*s", prefix, len, given);
	if (is_numbered && !is_bus_and_select(name.text + strlen(prefix)))
		return error_set(err, -EINVAL,
				 "'spi:%s' does not name a bus and its chip select; write spi:0.0 "
				 "for " SPI_USUAL_PATH,
				 given);
	if (at && (!text_to_number(at + 1, INT32_MAX, &hz) || hz < LEAST_HZ))
		return error_set(err, -EINVAL,
				 "'%s' is not an SPI clock of %d Hz or more; write it in Hz, like "
				 "spi:0.0@%d",
				 at + 1, LEAST_HZ, USUAL_HZ);
	*place = (struct spi_place){ len ? device_path(name.text, "") : spi_default_path(),
				     (uint32_t)hz, len > 0 };
	return 0;
}
