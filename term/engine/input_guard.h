/* Sees that nothing reaches an engine which can crash, hang or garble it. Text arrives as whole
 * cells, and each control function whole and bounded, whether it is known here or not. Control
 * strings, which need not end, and REP and SGR, which have no bounds, stop here. */
#ifndef TERM_ENGINE_INPUT_GUARD_H
#define TERM_ENGINE_INPUT_GUARD_H

#include "term/engine/cursor_corrections.h"
#include "term/engine/events.h"
#include "term/text/parser.h"

struct guard {
	struct emulator *emulator;
	struct term_events events;
	bool compact_kana;

	struct parser parser;
	bool after_text; /* REP means nothing after anything else */
	int run_len;
	struct cell run[256]; /* text that has yet to be written */
};

void guard_init(struct guard *guard, struct emulator *emulator, struct term_events events,
		bool compact_kana);
void guard_feed(struct guard *guard, const char *bytes, size_t len);

/* The output has ended, maybe inside a character or a sequence. */
void guard_finish(struct guard *guard);

#endif
