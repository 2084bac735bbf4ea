/* A terminal emulation library. It has the cursor, the modes, the margins, the tabs, the pen and
 * the character sets, and it wraps and scrolls. An engine draws what it says into a grid. */
#ifndef TERM_ENGINE_ENGINE_H
#define TERM_ENGINE_ENGINE_H

#include "lib/dynamic_library.h"
#include "term/engine/control_function.h"
#include "term/engine/events.h"
#include "term/text/key.h"
#include "term/text/screen.h"

struct position {
	int row;
	int col;
};

struct engine;

struct engine_ops {
	struct library *library; /* to be loaded before any call; NULL if it is linked */

	/* The size is at least 2x1, and never changes. Replies go to `events`. */
	struct engine *(*create)(int cols, int rows, int max_history,
				 const struct term_events *events);
	void (*destroy)(struct engine *engine);

	/* Without the first of these, all text goes through write_character(). */
	bool (*has_width)(struct engine *engine, uint32_t ch, int width);
	void (*write)(struct engine *engine, const char *utf8, size_t len);
	void (*write_character)(struct engine *engine, uint32_t ch, int width);
	void (*add_mark)(struct engine *engine, uint32_t mark); /* only while `follows_text` */

	void (*perform)(struct engine *engine, const struct function *function);

	/* Returns false for a key that the library would not spell as xterm does. It may be NULL.
	 */
	bool (*press)(struct engine *engine, struct key key);

	/* Positions count from the corner of the screen, in origin mode too. */
	struct position (*cursor)(struct engine *engine);
	void (*move_to)(struct engine *engine, struct position to);
	bool (*has_filled_row)(struct engine *engine); /* only while `follows_text` */
	int (*row_width)(struct engine *engine, int row);

	/* Fills in what the library knows. The grid is valid until the next call on the engine. */
	void (*look)(struct engine *engine, struct screen *screen);

	bool has_side_margins;
};

/* The first member of each engine's own structure. */
struct engine {
	const struct engine_ops *ops;
	const struct term_events *events;

	/* The caller sets these. */
	bool follows_text; /* the last character may be added to */
	int insert_edge;   /* where insert mode pushes characters off, if side margins say so */
};

/* From DECSCUSR's number. The steady block is xterm's normal cursor, and terminfo's way back to it.
 */
static inline enum cursor_shape cursor_shape_of(int style)
{
	if (style <= STEADY_BLOCK)
		return style == STEADY_BLOCK ? CURSOR_DEFAULT : CURSOR_BLOCK;
	return style <= STEADY_UNDERLINE ? CURSOR_UNDERLINE : CURSOR_BAR;
}

extern const struct engine_ops engine_vterm;
extern const struct engine_ops engine_tsm;

#endif
