/* From the user's settings to the parts of a display. What does not go together is refused. */
#ifndef BACKENDS_DISPLAY_PARTS_H
#define BACKENDS_DISPLAY_PARTS_H

#include "backends/display_config.h"

struct display_parts {
	struct display_info info;
	const char *bus_name;
	bus_opener *open_bus;
	struct bus_config bus_config;
	struct i2c_place given_place;
	const struct backpack *backpack;
	const struct driver_ops *driver_ops;
	struct driver_config driver_config;
};

int display_parts_choose(struct display_parts *parts, const struct display_config *config,
			 struct error *err);

#endif
