/* Answers to a program's queries. None repeats the program's own bytes, so that output can never
 * type a command. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "term/engine/guard.h"

static void reply(struct guard *guard, const char *format, ...) PRINTF_LIKE(2);

static void reply(struct guard *guard, const char *format, ...)
{
	char text[64];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	guard->events.send(guard->events.user, text, strlen(text));
}

static void report_status(struct guard *guard, const struct csi *csi)
{
	const struct cursor cursor = guard_cursor(guard);

	if (csi->params[0] == 5 && !csi->leader)
		reply(guard, "\033[0n");
	else if (csi->params[0] == 6 && (!csi->leader || csi->leader == '?'))
		reply(guard, "\033[%s%d;%dR", csi->leader ? "?" : "",
		      MAX(cursor.row - guard_origin(guard), 0) + 1, cursor.col + 1);
}

bool guard_answer_csi(struct guard *guard, const struct csi *csi)
{
	const int first = csi_param(csi, 0, 0);

	if (csi->intermediate == '$' && csi->final == 'p')
		reply(guard, "\033[%s%d;%d$y", csi->leader ? "?" : "", first,
		      guard_report_mode(guard, csi->leader, first));
	else if (!csi->intermediate && csi->final == 'n')
		report_status(guard, csi);
	else if (!csi->intermediate && csi->final == 'c' && first == 0 && !csi->leader)
		reply(guard, "\033[?1;2c"); /* a VT100 with the advanced video option */
	else if (!csi->intermediate && csi->final == 'c' && first == 0 && csi->leader == '>')
		reply(guard, "\033[>0;10;0c");
	else if (!csi->intermediate && csi->final == 't' && first == 18)
		reply(guard, "\033[8;%d;%dt", guard->rows, guard->cols);
	else
		return false;
	return true;
}

bool guard_answer_string(struct guard *guard, char kind, const char *text)
{
	if (kind == ']' && strcmp(text, "10;?") == 0)
		reply(guard, "\033]10;rgb:ffff/ffff/ffff\033\\");
	else if (kind == ']' && strcmp(text, "11;?") == 0)
		reply(guard, "\033]11;rgb:0000/0000/0000\033\\");
	else if (kind == 'P' && strncmp(text, "$q", 2) == 0)
		reply(guard, "\033P0$r\033\\"); /* DECRQSS: no such setting */
	else
		return false;
	return true;
}
