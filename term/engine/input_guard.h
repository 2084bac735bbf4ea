/* Keeps out of a library what crashes or hangs it: cut characters, C1 controls, numbers and lists
 * that are too long, REP, and control strings, which need not end. All else goes on, known here or
 * not. */
#ifndef TERM_ENGINE_INPUT_GUARD_H
#define TERM_ENGINE_INPUT_GUARD_H

#include "term/engine/activity.h"
#include "term/text/parser.h"

struct guard {
	struct emulator *emulator;
	struct term_events events;
	struct activity activity;
	uint16_t background[3]; /* as OSC 11 gave it */

	struct parser parser;
	uint32_t last_ch;	/* for REP, which means nothing after anything but text */
	uint32_t backspaced_ch; /* the character that one backspace has just followed, or 0 */
};

void guard_init(struct guard *guard, struct emulator *emulator, struct term_events events);
void guard_feed(struct guard *guard, const char *bytes, size_t len);
void guard_perform(struct guard *guard, const struct function *function);

/* The output has ended, maybe inside a character or a sequence. */
void guard_finish(struct guard *guard);

#endif
