#include "term/engine/state.h"

#include "lib/util.h"

enum term_mode state_find_mode(bool dec, int number)
{
	static const struct {
		bool dec;
		int number;
		enum term_mode mode;
	} numbers[] = {
		{ false, 4, MODE_INSERT },
		{ false, 20, MODE_NEWLINE },
		{ true, 1, MODE_APPLICATION_CURSOR },
		{ true, 5, MODE_REVERSE_SCREEN },
		{ true, 6, MODE_ORIGIN },
		{ true, 7, MODE_WRAP },
		{ true, 25, MODE_CURSOR_VISIBLE },
		{ true, 47, MODE_ALTERNATE_SCREEN },
		{ true, 69, MODE_SIDE_MARGINS },
		{ true, 1047, MODE_ALTERNATE_SCREEN },
		{ true, 1049, MODE_ALTERNATE_SCREEN },
		{ true, 2026, MODE_SYNCHRONIZED },
	};

	for (size_t i = 0; i < ARRAY_LEN(numbers); i++)
		if (numbers[i].dec == dec && numbers[i].number == number)
			return numbers[i].mode;
	return MODE_COUNT;
}

bool state_set_margins(struct term_state *state, const struct function *function, bool sides)
{
	const int size = sides ? state->cols : state->rows;
	const int first = function_count(function, 0);
	const int last = function->params[1] ? MIN(function->params[1], size) : size;

	if (first >= last)
		return false;
	*(sides ? &state->margins.left : &state->margins.top) = first - 1;
	*(sides ? &state->margins.right : &state->margins.bottom) = last;
	return true;
}

static struct grid_rect whole_screen(const struct term_state *state)
{
	return (struct grid_rect){ 0, 0, state->rows, state->cols };
}

void state_reset_margins(struct term_state *state)
{
	state->margins = whole_screen(state);
}

struct grid_rect state_origin(const struct term_state *state)
{
	return state->modes[MODE_ORIGIN] ? state->margins : whole_screen(state);
}

void state_save_cursor_corrections(struct term_state *state)
{
	const bool screen = state->modes[MODE_ALTERNATE_SCREEN];

	state->saved[screen].cursor_corrections = state->cursor_corrections;
	state->saved[screen].origin = state->modes[MODE_ORIGIN];
}

void state_restore_cursor_corrections(struct term_state *state)
{
	const bool screen = state->modes[MODE_ALTERNATE_SCREEN];
	struct position *at = &state->cursor_corrections.at;

	state->newline = NEWLINE_NONE;
	state->cursor_corrections = state->saved[screen].cursor_corrections;
	state->modes[MODE_ORIGIN] = state->saved[screen].origin;
	at->row = MIN(at->row, state_origin(state).bottom - 1);
	at->col = MIN(at->col, state_origin(state).right - 1);
}

void state_soft_reset(struct term_state *state)
{
	bool *modes = state->modes;

	modes[MODE_INSERT] = modes[MODE_APPLICATION_CURSOR] = modes[MODE_ORIGIN] = false;
	modes[MODE_SIDE_MARGINS] = modes[MODE_SYNCHRONIZED] = false;
	modes[MODE_WRAP] = modes[MODE_CURSOR_VISIBLE] = true;
	state_reset_margins(state);
	state->cursor_style = 0;
	state->full_screen = false;
	state->cursor_corrections =
		(struct cursor_corrections){ .at = state->cursor_corrections.at,
					     .wrap_due = state->cursor_corrections.wrap_due };
	state_save_cursor_corrections(state);
	state->saved[modes[MODE_ALTERNATE_SCREEN]].cursor_corrections.at = (struct position){ 0 };
}

void state_hard_reset(struct term_state *state)
{
	bool *modes = state->modes;

	modes[MODE_NEWLINE] = modes[MODE_REVERSE_SCREEN] = modes[MODE_ALTERNATE_SCREEN] = false;
	state->cursor_corrections = (struct cursor_corrections){ 0 };
	state_soft_reset(state);
}

struct cursor state_cursor(const struct term_state *state)
{
	/* The steady block is xterm's normal cursor, and terminfo's way back to it. */
	static const enum cursor_shape shapes[] = { CURSOR_DEFAULT,   CURSOR_BLOCK,
						    CURSOR_DEFAULT,   CURSOR_UNDERLINE,
						    CURSOR_UNDERLINE, CURSOR_BAR,
						    CURSOR_BAR };

	return (struct cursor){ state->cursor_corrections.at.row, state->cursor_corrections.at.col,
				state->modes[MODE_CURSOR_VISIBLE] ? shapes[state->cursor_style]
								  : CURSOR_HIDDEN };
}

/* Not all full-screen programs take the alternate screen, but they all ask for the arrow keys. */
void state_note(struct term_state *state, const struct function *function)
{
	const struct position at = state->cursor_corrections.at;

	switch (function->code) {
	case FN_LF:
	case FN_NEL:
		state->newline = at.row + 1 < state->margins.bottom ? NEWLINE_MOVED
				 : at.row + 1 == state->rows && !state->margins.top
					 ? NEWLINE_SCROLLED
					 : NEWLINE_NONE;
		break;
	case FN_CR:
	case FN_EL:
	case FN_DECSET:
	case FN_DECRST:
		break;
	default:
		state->newline = NEWLINE_NONE;
		break;
	}
	if (function->code == FN_CUP || function->code == FN_HVP || function->code == FN_VPA)
		state->full_screen = state->modes[MODE_APPLICATION_CURSOR];
	if (!state->modes[MODE_ALTERNATE_SCREEN])
		state->clears +=
			function->code == FN_RIS ||
			(function->code == FN_ED && (function->params[0] == 2 ||
						     (!function->params[0] && !at.row && !at.col)));
}
