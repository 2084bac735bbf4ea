/* Control functions on their way to the library. Where both libraries differ from xterm, the
 * function is rewritten, or the cursor is put right afterwards. docs/architecture.md lists each
 * correction under the name that its comment gives it. */
#ifndef TERM_ENGINE_CORRECTIONS_H
#define TERM_ENGINE_CORRECTIONS_H

#include "term/engine/emulator.h"
#include "term/text/sgr.h"

/* A function that sets modes has only one. */
void corrections_perform(struct emulator *self, const struct function *function);
void corrections_set_pen(struct emulator *self, struct sgr sgr);

#endif
