/* Answers the queries that the libraries do not know, or would answer wrongly. No answer repeats
 * any of the program's bytes, so output cannot type a command. */
#ifndef TERM_ENGINE_REPLIES_H
#define TERM_ENGINE_REPLIES_H

#include "term/engine/emulator.h"

/* These return false for what they leave to others. */
bool replies_answer(const struct emulator *emulator, bool is_held, const struct function *function);
bool replies_answer_string(struct emulator *emulator, const uint16_t background[3], char kind,
			   const char *text, bool ended_by_bell);

#endif
