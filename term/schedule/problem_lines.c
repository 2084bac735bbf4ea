#include "term/schedule/problem_lines.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Within the last hour of a day, the time alone could be taken for today's. */
#define DATED_AFTER_NS (NS_PER_S * 23 * 3600)

enum { NOTE_SIZE = 96 };

struct time_text problem_time(local_time_of *local_time, uint64_t then_ns, uint64_t now_ns)
{
	struct time_text time = { "" };
	struct tm local;

	local_time(then_ns, &local);
	if (now_ns - then_ns < DATED_AFTER_NS)
		strftime(time.text, sizeof(time.text), "%H:%M", &local);
	else
		strftime(time.text, sizeof(time.text), "%b %d %H:%M", &local);
	return time;
}

static void add_line(struct document *document, const struct cell *cells, int len)
{
	document_add(document, document->last ? document->last->id + 1 : 1, cells, len,
		     LINE_STARTS_BLOCK | LINE_FLOWS);
}

void problem_lines_add_note(struct document *document, const char *format, ...)
{
	struct cell cells[NOTE_SIZE];
	char text[NOTE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	cells_from_ascii(cells, text, strlen(text), CELL_BLANK);
	add_line(document, cells, (int)strlen(text));
}

void problem_lines_add_text(struct document *document, const struct problem_text *text,
			    const char *ending)
{
	const size_t ending_len = strnlen(ending, NOTE_SIZE);
	const int len = text->len + (int)ending_len;
	struct cell cells[PROBLEM_MAX_CELLS + NOTE_SIZE];

	memcpy(cells, text->cells, (size_t)text->len * sizeof(*cells));
	cells_from_ascii(cells + text->len, ending, ending_len, CELL_BLANK);
	for (int from = 0, to; from < len; from = to + 1) {
		for (to = from; to < len && cells[to].ch != '\n';)
			to++;
		add_line(document, cells + from, to - from);
	}
}
