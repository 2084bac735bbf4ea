/* What is known of the display so far, and showing pictures on it under that guess. */
#ifndef SRC_BRINGUP_SETUP_DETECTION_H
#define SRC_BRINGUP_SETUP_DETECTION_H

#include "src/bringup/setup/dialog.h"
#include "src/settings/options.h"

struct detection {
	const struct options *given; /* what is on the command line is not asked */
	struct display_config config;
	struct i2c_place place; /* its address is 0 on GPIO and SPI */
	char bus[sizeof(struct device_path) + 16];
	struct answer pins;
	bool is_oled_hat;
	struct display *display; /* it stays open, as GPIO lines may float once they are let go */
};

typedef struct frame picture_maker(const struct display_info *display);

/* Starts the display afresh as `config` has it. */
int detection_show(struct detection *detection, picture_maker *make, struct error *err);
void detection_close_display(struct detection *detection);

/* For a name that is in the table. */
void detection_set_module(struct detection *detection, const char *name);

/* The one on the command line, or NULL. */
const struct module *detection_given_module(const struct detection *detection);

/* The name, where every size has room for it. */
struct frame detection_greeting(const struct display_info *display);

#endif
