/* Which spidev a display is on, and at what clock. */
#ifndef BACKENDS_BUS_SPI_PLACE_H
#define BACKENDS_BUS_SPI_PLACE_H

#include <stdint.h>

#include "backends/bus/device_node.h"

#define SPI_PREFIX "spidev"
#define SPI_USUAL_PATH "/dev/spidev0.0"
#define SPI_OFF_REMEDY "enable SPI (on a Pi, 'sudo raspi-config nonint do_spi 0')"

struct spi_place {
	struct device_path path;
	uint32_t hz;
	bool is_named; /* Otherwise the path is a choice among the devices that there are now. */
};

/* `given` is DEVICE@HZ, and either part may be left out. DEVICE is BUS.SELECT, a name or a path. */
int spi_place_parse(struct spi_place *place, const char *given, struct error *err);

/* The machine's only spidev, or else the usual one. */
struct device_path spi_default_path(void);

#endif
