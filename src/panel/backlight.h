/* What colour the backlight is, out of all that have a say in it. Off outranks everything. */
#ifndef SRC_PANEL_BACKLIGHT_H
#define SRC_PANEL_BACKLIGHT_H

#include "src/loop/loop.h"
#include "src/settings/options.h"

struct backlight {
	const struct options *options;
	bool has_colours;
	struct timer timer;

	bool on;
	int program_colour; /* -1 for none */
	uint64_t active_ns;
	uint64_t bell_ns; /* these two are 0 for never */
	uint64_t alert_ns;
	uint8_t alert_colour;
};

void backlight_init(struct backlight *backlight, struct loop *loop, const struct options *options,
		    bool has_colours, void (*changed)(void *user), void *user);

/* Also sets the timer for the next change, at which `changed` is called. */
uint8_t backlight_colour(struct backlight *backlight);

/* The light to leave behind: steady, never the dark half of a flash. */
uint8_t backlight_final_colour(struct backlight *backlight);

/* After each of these, ask for the light again. */
void backlight_toggle(struct backlight *backlight);
void backlight_wake(struct backlight *backlight);
void backlight_ring(struct backlight *backlight);
void backlight_alert(struct backlight *backlight, uint8_t colour);

/* OSC 11; NULL, for OSC 111, goes back to the user's colour. */
void backlight_set_by_program(struct backlight *backlight, const char *colour);

#endif
