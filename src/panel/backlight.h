/* How the display is lit, out of all that have a say in it. An OLED's dots count as its light. */
#ifndef SRC_PANEL_BACKLIGHT_H
#define SRC_PANEL_BACKLIGHT_H

#include "src/loop/wall_timer.h"
#include "src/settings/options.h"

struct light {
	uint8_t colour;
	uint8_t percent; /* of an OLED's brightness; 0 leaves it to --contrast */
	bool is_saving;	 /* the screensaver dims it */
};

struct backlight {
	const struct options *options;
	bool has_light;
	bool has_colours;
	struct timer timer;
	struct wall_timer night_timer;

	bool on;
	bool is_night;
	struct light_request request; /* of --light, which takes the place of night and day */
	int program_colour;	      /* -1 for none */
	uint64_t active_ns;
	uint64_t roused_ns; /* these three are 0 for never */
	uint64_t bell_ns;
	uint64_t alert_ns;
	uint8_t alert_colour;
};

/* `changed` is called when the light may have changed by itself. Call backlight_close() even after
 * a failure. */
int backlight_open(struct backlight *backlight, struct loop *loop, const struct options *options,
		   const struct display_info *display, void (*changed)(void *user), void *user,
		   struct error *err);
void backlight_close(struct backlight *backlight);

/* `guests_colour` is that of the guest's page on the display, or NULL. */
struct light backlight_now(struct backlight *backlight, const uint8_t *guests_colour);

/* The light to leave behind: steady, never the dark half of a flash. */
struct light backlight_final(struct backlight *backlight);

/* It is dark, and a button would light it. */
bool backlight_is_asleep(struct backlight *backlight, const uint8_t *guests_colour);

/* After each of the rest, ask for the light again. The first is for output, which ends a time-out.
 * The second is for a person or a new problem, which light it at night too. */
void backlight_wake(struct backlight *backlight);
void backlight_rouse(struct backlight *backlight);

void backlight_toggle(struct backlight *backlight);
void backlight_ring(struct backlight *backlight);
void backlight_alert(struct backlight *backlight, uint8_t colour);
void backlight_request(struct backlight *backlight, struct light_request request);

/* OSC 11; NULL, for OSC 111, goes back to the user's colour. */
void backlight_set_by_program(struct backlight *backlight, const char *colour);

#endif
