/* Answers the queries that the libraries do not know, or would answer wrongly. No answer repeats
 * any of the program's bytes, so output cannot type a command. */
#ifndef TERM_ENGINE_REPLIES_H
#define TERM_ENGINE_REPLIES_H

#include "term/engine/input_guard.h"

/* These return false for what they leave to others. */
bool replies_answer(const struct guard *guard, const struct function *function);
bool replies_answer_string(const struct guard *guard, char kind, const char *text,
			   bool ended_by_bell);

#endif
