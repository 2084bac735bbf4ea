/* Answers to a program's queries. None repeats the program's own bytes, so that output can never
 * type a command. */
#ifndef TERM_ENGINE_REPLIES_H
#define TERM_ENGINE_REPLIES_H

#include "term/engine/events.h"
#include "term/engine/state.h"

/* These return false for what is no query. */
bool replies_answer(const struct term_state *state, const struct term_events *events,
		    const struct function *function);
bool replies_answer_string(const struct term_state *state, const struct term_events *events,
			   char kind, const char *text, bool ended_by_bell);

#endif
