#include "term/engine/replies.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/text.h"
#include "lib/util.h"
#include "term/engine/text_corrections.h"

#define ST "\033\\"

static bool reply(const struct emulator *emulator, const char *format, ...) PRINTF_LIKE(2);

static bool reply(const struct emulator *emulator, const char *format, ...)
{
	char text[64];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	emulator->engine->events->send(emulator->engine->events->user, text, strlen(text));
	return true;
}

bool replies_answer(const struct emulator *emulator, bool is_held, const struct function *function)
{
	const int first = function->params[0];

	switch (function->code) {
	case FN_DECRQM: /* 1 is set, and 2 is reset */
		return first == MODE_SYNCHRONIZED &&
		       reply(emulator, "\033[?%d;%d$y", first, 2 - is_held);
	case FN_DSR: /* the libraries count from the corner of the screen */
	case FN_DECDSR:
		return first == 6 && emulator->origin_mode &&
		       reply(emulator, "\033[%s%d;%dR", function_leader(function) ? "?" : "",
			     emulator_cursor(emulator).row - emulator->margins.top + 1,
			     emulator_cursor(emulator).col - emulator->margins.left + 1);
	case FN_XTWINOPS:
		return first == 18 &&
		       reply(emulator, "\033[8;%d;%dt", emulator->rows, emulator->cols);
	default:
		return false;
	}
}

NAME_LIST(setting_at, "r", "s", "m", " q", "\"q")

/* Only the names that it knows go to libvterm, which could otherwise repeat the program's bytes. */
static bool report_setting(struct emulator *emulator, const char *name)
{
	struct engine *engine = emulator->engine;
	char request[16];

	for (size_t i = 0; engine->ops->write && setting_at(i); i++) {
		if (strcmp(name, setting_at(i)) != 0)
			continue;
		text_flush(emulator);
		engine->ops->write(
			engine, request,
			(size_t)snprintf(request, sizeof(request), "\033P$q%s" ST, setting_at(i)));
		return true;
	}
	return reply(emulator, "\033P0$r" ST);
}

bool replies_answer_string(struct emulator *emulator, const uint16_t background[3], char kind,
			   const char *text, bool ended_by_bell)
{
	const char *end = ended_by_bell ? "\a" : ST;

	if (kind == ']' && strcmp(text, "10;?") == 0)
		return reply(emulator, "\033]10;rgb:ffff/ffff/ffff%s", end);
	if (kind == ']' && strcmp(text, "11;?") == 0)
		return reply(emulator, "\033]11;rgb:%04x/%04x/%04x%s", background[0], background[1],
			     background[2], end);
	return kind == 'P' && strncmp(text, "$q", 2) == 0 && report_setting(emulator, text + 2);
}
