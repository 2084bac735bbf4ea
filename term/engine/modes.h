/* Notes the functions that set something in the state, and lets all others through. */
#ifndef TERM_ENGINE_MODES_H
#define TERM_ENGINE_MODES_H

#include "term/engine/cursor_corrections.h"

/* A list of modes comes one at a time. */
void modes_perform(struct emulator *self, const struct function *function);

#endif
