#include "term/engine/modes.h"

enum { CLEARS_ON_LEAVING = 1047, SAVES_CURSOR = 1048, SAVES_CURSOR_AND_CLEARS = 1049 };

static void follow_state(struct emulator *self)
{
	self->last.ch = 0;
	self->engine->ops->follow_state(self->engine);
}

static void go_home(struct emulator *self)
{
	cursor_corrections_perform(self, FUNCTION(FN_CUP, 1));
}

static void keep_cursor_corrections(struct emulator *self, bool save)
{
	(save ? state_save_cursor_corrections : state_restore_cursor_corrections)(&self->state);
	if (!save)
		self->last.ch = 0;
}

static void switch_screen(struct emulator *self, int number, bool alternate)
{
	bool *mode = &self->state.modes[MODE_ALTERNATE_SCREEN];

	if (number == SAVES_CURSOR_AND_CLEARS && alternate)
		keep_cursor_corrections(self, true);
	if (number == CLEARS_ON_LEAVING && *mode && !alternate)
		cursor_corrections_perform(self, FUNCTION(FN_ED, 2));
	*mode = alternate;
	follow_state(self);
	if (number == SAVES_CURSOR_AND_CLEARS && alternate)
		cursor_corrections_perform(self, FUNCTION(FN_ED, 2));
	else if (number == SAVES_CURSOR_AND_CLEARS)
		keep_cursor_corrections(self, false);
}

static void set_mode(struct emulator *self, const struct function *function, bool on)
{
	struct term_state *state = &self->state;
	const bool dec = function_leader(function);
	const enum term_mode mode = state_find_mode(dec, function->params[0]);

	if (dec && function->params[0] == SAVES_CURSOR)
		keep_cursor_corrections(self, on);
	else if (mode == MODE_COUNT)
		cursor_corrections_perform(self, function);
	else if (mode == MODE_ALTERNATE_SCREEN)
		switch_screen(self, function->params[0], on);
	else
		state->modes[mode] = on;

	if (mode == MODE_APPLICATION_CURSOR && !on)
		state->full_screen = false;
	if (mode == MODE_ORIGIN)
		go_home(self);
	if (mode == MODE_SIDE_MARGINS && !on) {
		state->margins.left = 0;
		state->margins.right = state->cols;
	}
	if (mode == MODE_SIDE_MARGINS)
		follow_state(self);
}

static void set_margins(struct emulator *self, const struct function *function, bool sides)
{
	if ((sides && !self->engine->ops->has_side_margins) ||
	    !state_set_margins(&self->state, function, sides))
		return;
	follow_state(self);
	go_home(self);
}

static void protect(struct cell *pen, int how)
{
	if (how <= 2)
		pen->flags =
			(uint8_t)((pen->flags & ~CELL_PROTECTED) | (how == 1 ? CELL_PROTECTED : 0));
}

static void show_alignment_pattern(struct emulator *self, const struct function *function)
{
	self->state.modes[MODE_ORIGIN] = false;
	self->state.cursor_corrections.pen =
		(struct cell){ .flags = self->state.cursor_corrections.pen.flags & CELL_PROTECTED };
	state_reset_margins(&self->state);
	follow_state(self);
	cursor_corrections_perform(self, FUNCTION(FN_ED, 2));
	cursor_corrections_perform(self, function);
	go_home(self);
}

void modes_perform(struct emulator *self, const struct function *function)
{
	struct term_state *state = &self->state;

	switch (function->code) {
	case FN_SM:
	case FN_DECSET:
		set_mode(self, function, true);
		break;
	case FN_RM:
	case FN_DECRST:
		set_mode(self, function, false);
		break;
	case FN_DECSTBM:
		set_margins(self, function, false);
		break;
	case FN_SCOSC: /* which is DECSLRM in that mode */
		if (state->modes[MODE_SIDE_MARGINS])
			set_margins(self, function, true);
		else
			keep_cursor_corrections(self, true);
		break;
	case FN_DECSC:
	case FN_DECRC:
	case FN_SCORC:
		keep_cursor_corrections(self, function->code == FN_DECSC);
		break;
	case FN_DECSCUSR:
		if (function->params[0] <= CURSOR_STYLE_MAX)
			state->cursor_style = function->params[0];
		break;
	case FN_DECSCA:
		protect(&state->cursor_corrections.pen, function->params[0]);
		break;
	case FN_DECALN:
		show_alignment_pattern(self, function);
		break;
	case FN_DECSTR:
		state_soft_reset(state);
		follow_state(self);
		break;
	case FN_RIS:
		state_hard_reset(state);
		follow_state(self);
		cursor_corrections_perform(self, function);
		break;
	default:
		cursor_corrections_perform(self, function);
		break;
	}
}
