/* Turns the edges of a rotary encoder's two contacts into steps. Both contacts are open at a click,
 * and on the way to the next they close and open one after the other. */
#ifndef KEYMAPS_KNOB_H
#define KEYMAPS_KNOB_H

#include <stdbool.h>

enum knob_contact { KNOB_A, KNOB_B, KNOB_CONTACTS };

/* Zero is a knob at a click. */
struct knob {
	bool is_closed[KNOB_CONTACTS];
	int quarters; /* It has moved so far since it left the click. */
};

/* Takes the edges in the order in which they came. Returns 1 or -1 when the knob has reached the
 * next click, and otherwise 0. With 1, A has closed first. */
int knob_take_edge(struct knob *knob, enum knob_contact contact, bool is_closed);

#endif
