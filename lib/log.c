#include "lib/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "lib/text.h"

/* Guarded by stderr's own lock. */
static bool holding;
static char held[4096];

void log_hold(bool hold)
{
	flockfile(stderr);
	holding = hold;
	fputs(held, stderr);
	held[0] = '\0';
	funlockfile(stderr);
}

void log_line(const char *format, ...)
{
	char text[768];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	text_defuse(text);
	flockfile(stderr);
	if (holding)
		text_append(held, sizeof(held), "lcdterm: %s\n", text);
	else
		fprintf(stderr, "lcdterm: %s\n", text);
	funlockfile(stderr);
}
