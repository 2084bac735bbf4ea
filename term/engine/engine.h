/* A terminal emulation library. Only the guard talks to one. */
#ifndef TERM_ENGINE_ENGINE_H
#define TERM_ENGINE_ENGINE_H

#include <stddef.h>

#include "term/text/grid.h"

/* A character that every engine knows to be wide. */
enum { ENGINE_WIDE_PLACEHOLDER = 0x4e00 };

struct engine;

struct engine_ops {
	/* The size is at least 2x1, and never changes. */
	struct engine *(*create)(int cols, int rows, int max_history);
	void (*destroy)(struct engine *engine);

	/* Whole characters of width 1 or 2, and whole sequences that the guard has rewritten. */
	void (*write)(struct engine *engine, const char *bytes, size_t len);

	/* A short cut for floods, which may be NULL. With the cursor at the start of the last row
	 * and all modes as after a reset, it does what writing this ASCII and CR LF would. */
	void (*write_line)(struct engine *engine, const char *ascii, size_t len);

	/* The flags and background of what is written, and the background of what is erased. */
	void (*set_pen)(struct engine *engine, struct cell pen);
	void (*set_insert)(struct engine *engine, bool insert);

	/* Replaces `ch` and `mark` of the character that the last write ended with. */
	void (*amend)(struct engine *engine, struct cell cell);
	void (*forget_history)(struct engine *engine);

	/* Whether the character that the last write ended with took the last column. */
	bool (*filled_row)(struct engine *engine);

	/* The shape is left to the caller. */
	struct cursor (*cursor)(struct engine *engine);

	/* The screen in use, valid until the next call on the engine. */
	const struct grid *(*screen)(struct engine *engine);
};

/* The first member of each engine's own structure. */
struct engine {
	const struct engine_ops *ops;
};

extern const struct engine_ops engine_vterm;
extern const struct engine_ops engine_tsm;

#endif
