/* Where frames go: a real display through the painter, a simulated one, or both, when a preview
 * or a snapshot is asked of a real one. The simulator never waits, so it needs no thread. */
#ifndef SRC_PANEL_PANEL_H
#define SRC_PANEL_PANEL_H

#include "backends/display.h"
#include "src/panel/backlight.h"
#include "src/panel/preview.h"
#include "src/settings/options.h"

struct panel {
	const struct options *options;
	struct display *display;
	struct display *simulated; /* `display` itself, a simulated copy of it, or NULL */
	struct painter *painter;
	struct preview *preview;

	struct watch bus_watch;
	void (*bus_changed)(void *user, bool works);
	void *user;

	struct timer heal_timer;
	struct timer shift_timer;
	bool showing;
	struct frame frame; /* the last one shown */
	uint8_t light;
	bool is_dark; /* it is an OLED, and has been switched off */
	bool is_unsent;
	uint64_t frames_dropped;
};

/* Opens the bus, and changes nothing on the display. Call panel_close() even after a failure. */
int panel_open(struct panel *panel, struct loop *loop, const struct options *options,
	       struct error *err);

/* Has `changed` called whenever the bus of a real display fails or comes back. */
void panel_watch_bus(struct panel *panel, struct loop *loop,
		     void (*changed)(void *user, bool works), void *user);

/* There is a simulated display to look at, in place of a real one or beside it. */
bool panel_wants_picture(const struct panel *panel);

void panel_start_preview(struct panel *panel, struct loop *loop, const char *caption);

/* Gives the user's terminal back. The preview is not updated after this. */
void panel_stop_preview(struct panel *panel);

/* A frame that equals the last one goes nowhere. */
void panel_show(struct panel *panel, const struct frame *frame, struct light light);

/* No frame is taken before then; it is in the past unless output is sustained. */
uint64_t panel_resting_until_ns(const struct panel *panel);
void panel_note_key(struct panel *panel);

void panel_heal(struct panel *panel);

/* Returns when the last frame is on the display, and the user's terminal is as it was. */
void panel_finish(struct panel *panel);
void panel_close(struct panel *panel);

#endif
