/* A terminal emulation library, and the screens that it acts on. */
#ifndef TERM_ENGINE_ENGINE_H
#define TERM_ENGINE_ENGINE_H

#include "lib/dynamic_library.h"
#include "term/engine/state.h"

struct engine;

struct engine_ops {
	bool has_side_margins;
	struct library *library; /* to be loaded before any call */

	/* The size is at least 2x1, and never changes. The state outlives the engine. */
	struct engine *(*create)(const struct term_state *state, int max_history);
	void (*destroy)(struct engine *engine);

	/* The state has other margins now, or the other screen. */
	void (*follow_state)(struct engine *engine);

	/* Has the library do it, from the state's cursor. Returns where that left its own. */
	struct position (*perform)(struct engine *engine, const struct function *function);

	/* Text is placed by us: each library has widths of its own, and its own idea of the right
	 * edge. The cells hold whole characters, and fit the row. */
	void (*put)(struct engine *engine, struct position at, const struct cell *cells, int count);
	int (*row_width)(struct engine *engine, int row);

	/* The screen in use, valid until the next call on the engine. */
	const struct grid *(*screen)(struct engine *engine);
};

/* The first member of each engine's own structure. */
struct engine {
	const struct engine_ops *ops;
	const struct term_state *state;
};

extern const struct engine_ops engine_vterm;
extern const struct engine_ops engine_tsm;

#endif
