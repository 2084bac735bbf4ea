/* From the levels of push buttons to actions: debounce, repeat and long press. The caller
 * brings the time, and calls buttons_advance() when it is due. */
#ifndef KEYMAPS_BUTTON_DEBOUNCE_H
#define KEYMAPS_BUTTON_DEBOUNCE_H

#include "keymaps/keymap.h"

struct button_state {
	bool contact;	     /* as last seen */
	bool pressed;	     /* once it has held still */
	uint64_t settles_ns; /* these two are 0 when nothing is due */
	uint64_t held_ns;
};

/* Set the first three members, and zero the rest. */
struct buttons {
	const struct keymap *keymap;
	void (*act)(void *user, struct action action);
	void *user;
	struct button_state states[BUTTON_COUNT];
};

/* Bit N of `contacts` is set while button N is closed. */
void buttons_sense(struct buttons *buttons, unsigned contacts, uint64_t now_ns);

/* Returns when it is next due, or CLOCK_NEVER. */
uint64_t buttons_advance(struct buttons *buttons, uint64_t now_ns);

#endif
