/* A module on a bus, with its driver: all that the program needs to show frames. */
#ifndef BACKENDS_DISPLAY_H
#define BACKENDS_DISPLAY_H

#include "backends/display_config.h"
#include "backends/sim/readback.h"

struct display_stats {
	uint64_t frames;
	uint64_t commands;
	uint64_t data_bytes;
	uint64_t bus_calls;
	uint64_t bus_errors;
	struct losses losses;
};

struct display;

/* Checks the wiring, and touches no device. Each setting is to be one that the module has. Free the
 * result with display_free(). */
int display_new(struct display **out, const struct display_config *config, struct error *err);
void display_free(struct display *display);

const struct display_info *display_info(const struct display *display);

/* Opens the bus unless it is open. The controller is left alone until the first frame. */
int display_connect(struct display *display, struct error *err);

/* After a failure the bus is closed; the next call opens it and starts the controller afresh. */
int display_draw(struct display *display, const struct frame *frame, uint8_t light,
		 struct error *err);

/* In place of any frame: sets the light, and leaves the picture as it is. */
int display_set_light(struct display *display, uint8_t light, int percent, struct error *err);

/* Sends everything again, whatever state the controller is in. Does nothing before a frame. */
int display_heal(struct display *display, struct error *err);

/* With `has_buttons`, once a frame is drawn. Returns a bit for each of the backpack's that is
 * pressed, in the order of its table. */
int display_read_buttons(struct display *display, struct error *err);

struct display_stats display_stats(const struct display *display);

/* These two are for a simulated display that is connected. */
struct readback display_readback(const struct display *display);
struct bus *display_bus(const struct display *display);

#endif
