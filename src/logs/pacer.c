#include "src/logs/pacer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

static struct waiting_line take_first(struct pacer *pacer)
{
	const struct waiting_line line = pacer->queue[pacer->first];

	pacer->first = (pacer->first + 1) % PACER_QUEUE;
	pacer->count--;
	return line;
}

static void show_mark(struct pacer *pacer)
{
	char text[40];
	struct cell cells[sizeof(text)];
	int len = snprintf(text, sizeof(text), "[%" PRIu64 " skipped]", pacer->skipped);

	if (len > pacer->cols)
		len = snprintf(text, sizeof(text), "[+%" PRIu64 "]", pacer->skipped);
	for (int i = 0; i < len; i++)
		cells[i] = (struct cell){ .ch = (uint32_t)text[i] };
	pacer->skipped = 0;
	pacer->show(pacer->user, cells, len);
}

static void show_next(void *user)
{
	struct pacer *pacer = user;

	if (!pacer->count) {
		pacer->emptied(pacer->user);
		return;
	}
	timer_start(&pacer->timer, pacer->pace_ns);
	/* Never two marks running: in a flood there would be nothing else. */
	pacer->just_marked = pacer->skipped && !pacer->just_marked;
	if (pacer->just_marked) {
		show_mark(pacer);
		return;
	}

	const struct waiting_line line = take_first(pacer);

	pacer->show(pacer->user, line.cells, line.len);
	free(line.cells);
}

void pacer_start(struct pacer *pacer, struct loop *loop)
{
	loop_timer(loop, &pacer->timer, show_next, pacer);
}

void pacer_release(struct pacer *pacer)
{
	while (pacer->count)
		free(take_first(pacer).cells);
}

bool pacer_is_busy(const struct pacer *pacer)
{
	return pacer->timer.due_ns != CLOCK_NEVER;
}

void pacer_add(struct pacer *pacer, const struct cell *cells, int len)
{
	const size_t size = (size_t)len * sizeof(*cells);

	if (!pacer->pace_ns) {
		pacer->show(pacer->user, cells, len);
		return;
	}
	if (pacer->count == PACER_QUEUE) {
		free(take_first(pacer).cells);
		pacer->skipped++;
	}
	pacer->queue[(pacer->first + pacer->count++) % PACER_QUEUE] =
		(struct waiting_line){ memcpy(xcalloc(1, size), cells, size), len };
	if (!pacer_is_busy(pacer))
		show_next(pacer);
}
