/* From the user's settings to the parts of a display. What does not go together is refused. */
#ifndef BACKENDS_ASSEMBLY_H
#define BACKENDS_ASSEMBLY_H

#include "backends/description.h"

struct assembly {
	struct display_info info;
	const char *bus_name;
	bus_opener *open_bus;
	struct bus_config bus_config;
	struct i2c_place given_place;
	const struct backpack *backpack;
	const struct driver_ops *driver_ops;
	struct driver_config driver_config;
};

int assembly_choose(struct assembly *parts, const struct display_config *config, struct error *err);

#endif
