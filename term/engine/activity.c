#include "term/engine/activity.h"

#include "lib/util.h"

static enum newline newline_from(const struct emulator *emulator, int row)
{
	if (row + 1 < emulator->margins.bottom)
		return NEWLINE_MOVED;
	return row + 1 == emulator->rows && !emulator->margins.top ? NEWLINE_SCROLLED
								   : NEWLINE_NONE;
}

static bool clears_screen(const struct emulator *emulator, const struct function *function)
{
	if (function->code != FN_ED || emulator->alternate)
		return function->code == FN_RIS;

	const struct position at = emulator_cursor(emulator);

	return function->params[0] == 2 || (!function->params[0] && !at.row && !at.col);
}

static void note_rewind(struct rewind *rewind, const struct emulator *emulator,
			const struct function *function)
{
	const int32_t code = function->code;
	const bool is_relative = code == FN_CUU || code == FN_CPL;

	if (!is_relative && code != FN_CUP && code != FN_HVP && code != FN_VPA)
		return;

	const int from = emulator_cursor(emulator).row;
	const int count = function_count(function, 0);
	const int to = is_relative ? MAX(from - count, 0) : count - 1;

	if (to < from)
		*rewind = (struct rewind){ rewind->count + 1, to };
}

/* Not all full-screen programs take the alternate screen, but they all ask for the arrow keys. */
void activity_note(struct activity *activity, const struct emulator *emulator,
		   const struct term_events *events, const struct function *function)
{
	const int32_t code = function->code;
	const int mode = code == FN_DECSET || code == FN_DECRST ? function->params[0] : -1;
	const bool was_full_screen = emulator->alternate || activity->draws_screen;
	const bool resets = code == FN_RIS || code == FN_DECSTR;

	if (code == FN_LF || code == FN_NEL)
		activity->newline = newline_from(emulator, emulator_cursor(emulator).row);
	else if (code != FN_CR && code != FN_EL && mode < 0 && code != FN_DSR && code != FN_SI &&
		 code != ESCAPE('(', 'B') && code != FN_DECSCUSR && code != FN_DECSC &&
		 code != FN_DECSTR)
		activity->newline = NEWLINE_NONE;
	if (code == FN_CUP || code == FN_HVP || code == FN_VPA)
		activity->draws_screen = emulator->application_keys;
	if (resets || (code == FN_DECRST && mode == MODE_APPLICATION_KEYS)) {
		activity->has_picture = activity->draws_screen && !resets;
		activity->draws_screen = false;
	}
	activity->has_picture &= !emulator->alternate && code != FN_LF && code != FN_ED;
	if (code == FN_DECSET && mode == MODE_SYNCHRONIZED && !activity->is_held && events->holding)
		events->holding(events->user);
	if (resets || mode == MODE_SYNCHRONIZED)
		activity->is_held = code == FN_DECSET;
	activity->programs += !was_full_screen && (activity->draws_screen ||
						   (code == FN_DECSET && mode_is_alternate(mode)));
	if (!emulator->alternate && !activity->draws_screen)
		note_rewind(&activity->rewind, emulator, function);
	if (clears_screen(emulator, function)) {
		activity->clears++;
		activity->prompt.has_end = false;
	}
}

void activity_note_prompt(struct activity *activity, const struct emulator *emulator, char mark)
{
	struct prompt_marks *marks = &activity->prompt;
	const struct position at = emulator_cursor(emulator);
	struct screen screen;

	emulator->engine->ops->look(emulator->engine, &screen);

	const uint64_t row = screen.grid->scrolled + (uint64_t)at.row;

	if (mark == 'A')
		*marks = (struct prompt_marks){ .start_row = row, .start_col = at.col };
	if (mark == 'B')
		*marks = (struct prompt_marks){ true, marks->start_row, row, marks->start_col,
						at.col };
}
