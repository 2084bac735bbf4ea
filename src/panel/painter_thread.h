/* The thread that drives a real bus, so that its waits never hold up the child. The latest frame
 * wins. When the bus fails it says so once, and keeps trying. */
#ifndef SRC_PANEL_PAINTER_THREAD_H
#define SRC_PANEL_PAINTER_THREAD_H

#include "backends/display.h"

struct painter;

/* The display is the painter's alone until painter_stop(). */
int painter_start(struct painter **out, struct display *display, struct error *err);

/* The descriptor is the painter's own. It is readable once the bus has failed or come back, until
 * painter_bus_works() is called. */
int painter_bus_fd(const struct painter *painter);
bool painter_bus_works(struct painter *painter);

void painter_submit(struct painter *painter, const struct frame *frame, uint8_t light);

/* Under sustained output it rests between frames, and one that comes earlier only waits. */
uint64_t painter_resting_until_ns(struct painter *painter);

/* Shortens its rests, for the echo of a key. */
void painter_note_key(struct painter *painter);

void painter_heal(struct painter *painter);

/* Has the backpack's buttons read between frames. Returns a descriptor, the painter's own, that
 * gives a byte of display_read_buttons() at each change. */
int painter_poll_buttons(struct painter *painter, struct error *err);

/* Draws what is pending, and frees the painter. Returns how many frames were dropped. */
uint64_t painter_stop(struct painter *painter);

#endif
