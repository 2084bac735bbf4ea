#include "keymaps/knob.h"

enum { QUARTERS_A_STEP = 4 };

/* A bounce goes a quarter back and forth, and so adds nothing. No timing is needed. */
int knob_take_edge(struct knob *knob, enum knob_contact contact, bool is_closed)
{
	if (knob->is_closed[contact] == is_closed)
		return 0;
	knob->is_closed[contact] = is_closed;

	const bool differ = knob->is_closed[KNOB_A] != knob->is_closed[KNOB_B];

	knob->quarters += differ == (contact == KNOB_A) ? 1 : -1;
	if (knob->is_closed[KNOB_A] || knob->is_closed[KNOB_B])
		return 0;

	const int step = knob->quarters / QUARTERS_A_STEP;

	knob->quarters = 0;
	return step;
}
