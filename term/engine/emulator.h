/* An engine, and the few things that the corrections have to remember of what was sent to it. */
#ifndef TERM_ENGINE_EMULATOR_H
#define TERM_ENGINE_EMULATOR_H

#include "term/engine/engine.h"

/* The functions that chose G0 to G3, and the shift that chose among those. 0 is as after a reset.
 */
struct character_sets {
	int32_t functions[5];
};

struct saved_cursor {
	struct position at;
	bool wrap_due;
	bool origin_mode;
	struct character_sets sets;
};

struct emulator {
	struct engine *engine;
	int cols;
	int rows;
	bool compact_kana;

	/* These are copies, since the libraries have no call that tells them. */
	struct grid_rect margins;
	bool autowrap;
	bool origin_mode;
	bool side_margin_mode;
	bool application_keys;
	bool alternate;
	struct character_sets sets;
	bool has_rare_text; /* a character set or a double-width line has been asked for */

	bool wrap_due;		      /* a function has come between a full row and the next text */
	struct saved_cursor saved[2]; /* one for each screen */
	bool saved_on_alternate;      /* the library has room for only the last of them */

	size_t text_len;
	char text[1024]; /* it has yet to be written */
};

static inline bool mode_is_alternate(int mode)
{
	return mode == MODE_ALTERNATE || mode == MODE_ALTERNATE_CLEARED ||
	       mode == MODE_ALTERNATE_WITH_CURSOR;
}

static inline void emulator_pass(struct emulator *self, const struct function *function)
{
	self->engine->ops->perform(self->engine, function);
}

static inline void emulator_send(struct emulator *self, int32_t code, int param)
{
	emulator_pass(self, FUNCTION(code, param));
}

static inline void emulator_move_to(struct emulator *self, struct position to)
{
	self->engine->ops->move_to(self->engine, to);
}

static inline struct position emulator_cursor(const struct emulator *self)
{
	return self->engine->ops->cursor(self->engine);
}

#endif
