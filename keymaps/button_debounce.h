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
	int seconds_left; /* of a hold that is being counted down, or 0 */
	uint64_t hold_end_ns;
};

/* Set the first four members, and zero the rest. */
struct buttons {
	const struct keymap *keymap;
	void (*act)(void *user, struct action action);
	void (*count_down)(void *user, struct action action, int seconds); /* 0 ends it */
	void *user;
	struct button_state states[BUTTON_COUNT];

	unsigned waking; /* the contacts that have only woken the display */
	unsigned contacts;
	uint64_t changed_ns;
};

/* Returns the contacts without those that were closed while the display was asleep. */
unsigned buttons_drop_waking(struct buttons *buttons, unsigned contacts, bool is_asleep,
			     uint64_t now_ns);

/* Bit N of `contacts` is set while button N is closed. */
void buttons_sense(struct buttons *buttons, unsigned contacts, uint64_t now_ns);

/* Does what a short press of the button does. */
void buttons_press(struct buttons *buttons, unsigned button);

void buttons_set_keymap(struct buttons *buttons, const struct keymap *keymap);

/* Returns when it is next due, or CLOCK_NEVER. */
uint64_t buttons_advance(struct buttons *buttons, uint64_t now_ns);

#endif
