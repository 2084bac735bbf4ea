#include "term/engine/replies.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/util.h"

#define ST "\033\\"

static bool reply(const struct term_events *events, const char *format, ...) PRINTF_LIKE(2);

static bool reply(const struct term_events *events, const char *format, ...)
{
	char text[64];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	events->send(events->user, text, strlen(text));
	return true;
}

/* DECRPM: 0 for unknown, 1 for set, 2 for reset. */
static int mode_status(const struct term_state *state, bool dec, int number)
{
	const enum term_mode mode = state_find_mode(dec, number);

	return mode == MODE_COUNT ? 0 : 2 - state->modes[mode];
}

bool replies_answer(const struct term_state *state, const struct term_events *events,
		    const struct function *function)
{
	const char *leader = function_leader(function) ? "?" : "";
	const int first = function->params[0];

	switch (function->code) {
	case FN_RQM:
	case FN_DECRQM:
		return reply(events, "\033[%s%d;%d$y", leader, first,
			     mode_status(state, *leader, first));
	case FN_DSR:
	case FN_DECDSR:
		if (first == 6)
			return reply(
				events, "\033[%s%d;%dR", leader,
				MAX(state->cursor_corrections.at.row - state_origin(state).top, 0) +
					1,
				MAX(state->cursor_corrections.at.col - state_origin(state).left,
				    0) + 1);
		return first == 5 && !*leader && reply(events, "\033[0n");
	case FN_DA: /* a VT100 with the advanced video option */
		return first == 0 && reply(events, "\033[?1;2c");
	case FN_DA2:
		return first == 0 && reply(events, "\033[>0;10;0c");
	case FN_XTWINOPS:
		return first == 18 && reply(events, "\033[8;%d;%dt", state->rows, state->cols);
	default:
		return false;
	}
}

/* DECRQSS. */
static bool report_setting(const struct term_state *state, const struct term_events *events,
			   const char *name)
{
	const struct grid_rect margins = state->margins;
	const uint8_t pen = state->cursor_corrections.pen.flags;

	if (strcmp(name, "r") == 0)
		return reply(events, "\033P1$r%d;%dr" ST, margins.top + 1, margins.bottom);
	if (strcmp(name, "s") == 0)
		return reply(events, "\033P1$r%d;%ds" ST, margins.left + 1, margins.right);
	if (strcmp(name, "m") == 0)
		return reply(events, "\033P1$r0%s%s%sm" ST, pen & CELL_UNDERLINE ? ";4" : "",
			     pen & CELL_REVERSE ? ";7" : "", pen & CELL_HIDDEN ? ";8" : "");
	if (strcmp(name, " q") == 0)
		return reply(events, "\033P1$r%d q" ST,
			     state->cursor_style ? state->cursor_style : 2);
	if (strcmp(name, "\"q") == 0)
		return reply(events, "\033P1$r%d\"q" ST, (pen & CELL_PROTECTED) != 0);
	return reply(events, "\033P0$r" ST);
}

bool replies_answer_string(const struct term_state *state, const struct term_events *events,
			   char kind, const char *text, bool ended_by_bell)
{
	const uint16_t *levels = state->background;
	const char *end = ended_by_bell ? "\a" : ST;

	if (kind == ']' && strcmp(text, "10;?") == 0)
		return reply(events, "\033]10;rgb:ffff/ffff/ffff%s", end);
	if (kind == ']' && strcmp(text, "11;?") == 0)
		return reply(events, "\033]11;rgb:%04x/%04x/%04x%s", levels[0], levels[1],
			     levels[2], end);
	return kind == 'P' && strncmp(text, "$q", 2) == 0 &&
	       report_setting(state, events, text + 2);
}
