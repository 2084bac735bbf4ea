#include "src/bringup/setup/oled_hat.h"

#include <errno.h>
#include <string.h>

#include "backends/bus/pi_header.h"

#define MODULE "sh1106-128x64"

bool oled_hat_is_possible(const struct detection *detection)
{
	const struct module *module = detection_given_module(detection);
	const char *device = device_of_bus(detection->given->bus, "spi");
	struct spi_place place;
	struct error unused;

	return pi_header_is_here() && !detection->given->pins &&
	       (!module || strcmp(module->name, MODULE) == 0) &&
	       spi_place_parse(&place, device ? device : "", &unused) == 0 &&
	       (!place.is_named || strcmp(place.path.text, SPI_USUAL_PATH) == 0);
}

int oled_hat_ask(struct detection *detection)
{
	const char *bus = detection->given->bus;
	const char *clock = bus ? strrchr(bus, '@') : NULL;

	if (dialog_confirm("Nothing answers on SPI, so lcdterm cannot check what is there. It will "
			   "write to\n" SPI_USUAL_PATH
			   ", and drive the GPIO lines 24 and 25.\nIs that HAT plugged in?") != 1)
		return -ECANCELED;
	detection_set_module(detection, MODULE);
	text_append(detection->bus, sizeof(detection->bus), "spi:0.0%s", clock ? clock : "");
	detection->config.pins = "dc=24,rst=25";
	detection->is_oled_hat = true;
	return 0;
}

/* The maker's names for the directions go with its example programs, which turn the picture by 180
 * degrees. The key KEY1 is back. */
const char *oled_hat_buttons(bool upside_down)
{
	return upside_down ? "up=6,down=19,left=5,right=26,select=13,back=21"
			   : "up=19,down=6,left=26,right=5,select=13,back=21";
}
