/* Where text goes and the cursor stops, at margins and at the right edge. Both libraries differ
 * from xterm there in the same ways, so it is corrected once. */
#ifndef TERM_ENGINE_CURSOR_CORRECTIONS_H
#define TERM_ENGINE_CURSOR_CORRECTIONS_H

#include "term/engine/engine.h"

/* An engine, with the state that it follows. */
struct emulator {
	struct term_state state;
	struct engine *engine;
	struct cell
		last; /* the character just written, until anything else happens; else ch is 0 */
	struct position last_at;
};

/* Whole characters, wide ones with their tails. Those that end a row get CELL_WRAPS. */
void cursor_corrections_write(struct emulator *self, struct cell *cells, int count);

/* Adds a combining mark to the character just written, if there is one. */
void cursor_corrections_add_mark(struct emulator *self, uint32_t mark);

/* Passes the function to the engine, and puts the cursor where xterm would have it. */
void cursor_corrections_perform(struct emulator *self, const struct function *function);

#endif
