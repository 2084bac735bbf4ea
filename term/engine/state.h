/* What a program has set. Neither library tells, and the corrects and the replies need to know. */
#ifndef TERM_ENGINE_STATE_H
#define TERM_ENGINE_STATE_H

#include "term/engine/control_function.h"
#include "term/text/charsets.h"
#include "term/text/screen.h"

enum term_mode {
	MODE_INSERT,
	MODE_NEWLINE,
	MODE_APPLICATION_CURSOR,
	MODE_REVERSE_SCREEN,
	MODE_ORIGIN,
	MODE_WRAP,
	MODE_CURSOR_VISIBLE,
	MODE_SIDE_MARGINS,
	MODE_ALTERNATE_SCREEN,
	MODE_SYNCHRONIZED,
	MODE_COUNT,
};

enum { CURSOR_STYLE_MAX = 6 };

struct position {
	int row;
	int col;
};

/* Where and how text is written: what DECSC saves. */
struct cursor_corrections {
	struct position at;
	bool wrap_due; /* text has filled its row */
	struct cell pen;
	struct charsets charsets;
};

struct term_state {
	int cols;
	int rows;
	bool modes[MODE_COUNT];
	struct grid_rect margins;
	struct cursor_corrections cursor_corrections;
	int cursor_style;	/* as DECSCUSR numbers it */
	uint16_t background[3]; /* as OSC 11 gave it */

	enum newline newline; /* these three are for views, as struct screen describes them */
	bool full_screen;
	uint32_t clears;

	struct {
		struct cursor_corrections cursor_corrections;
		bool origin;
	} saved[2]; /* one for each screen */
};

/* MODE_COUNT for a mode that is the engine's business alone. */
enum term_mode state_find_mode(bool dec, int number);

/* DECSTBM or DECSLRM. Margins less than two apart are refused, as on a VT. */
bool state_set_margins(struct term_state *state, const struct function *function, bool sides);
void state_reset_margins(struct term_state *state);

void state_save_cursor_corrections(struct term_state *state);
void state_restore_cursor_corrections(struct term_state *state);

/* Keeps what the views want to know. Call it before the function is performed. */
void state_note(struct term_state *state, const struct function *function);

void state_soft_reset(struct term_state *state);
void state_hard_reset(struct term_state *state);

/* The corner that positions count from, and the bounds that they keep to. */
struct grid_rect state_origin(const struct term_state *state);

static inline bool state_is_between_sides(const struct term_state *state)
{
	return state->cursor_corrections.at.col >= state->margins.left &&
	       state->cursor_corrections.at.col < state->margins.right;
}

static inline bool state_is_within_margins(const struct term_state *state)
{
	return state_is_between_sides(state) &&
	       state->cursor_corrections.at.row >= state->margins.top &&
	       state->cursor_corrections.at.row < state->margins.bottom;
}

struct cursor state_cursor(const struct term_state *state);

#endif
