#include "src/logs/pacer.h"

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
	struct cell cells[SKIP_MARK_MAX];
	const int len = cells_skip_mark(cells, pacer->skipped, pacer->cols);

	pacer->skipped = 0;
	pacer->show(pacer->user, cells, len);
}

static void show_more(struct pacer *pacer)
{
	struct waiting_line *line = &pacer->current;

	line->shown += pacer->show(pacer->user, line->cells + line->shown, line->len - line->shown);
	if (line->shown < line->len)
		return;
	free(line->cells);
	line->cells = NULL;
}

static void show_next(void *user)
{
	struct pacer *pacer = user;
	const bool last = !pacer->count && !pacer->current.cells;

	pacer->stalled = !pacer->ready(pacer->user, last);
	if (pacer->stalled)
		return;
	if (last) {
		pacer->emptied(pacer->user);
		return;
	}
	timer_start(&pacer->timer, pacer->pace_ns);
	if (!pacer->current.cells) {
		/* Never two marks running: in a flood there would be nothing else. */
		pacer->just_marked = pacer->skipped && !pacer->just_marked;
		if (pacer->just_marked) {
			show_mark(pacer);
			return;
		}
		pacer->current = take_first(pacer);
	}
	show_more(pacer);
}

void pacer_resume(struct pacer *pacer)
{
	if (pacer->timer.due_ns == CLOCK_NEVER)
		show_next(pacer);
}

void pacer_start(struct pacer *pacer, struct loop *loop)
{
	loop_timer(loop, &pacer->timer, show_next, pacer);
}

void pacer_release(struct pacer *pacer)
{
	while (pacer->count)
		free(take_first(pacer).cells);
	free(pacer->current.cells);
}

bool pacer_is_busy(const struct pacer *pacer)
{
	return pacer->stalled || pacer->timer.due_ns != CLOCK_NEVER;
}

static void keep(struct waiting_line *line, const struct cell *cells, int len)
{
	const size_t size = (size_t)len * sizeof(*cells);

	line->cells = memcpy(xrealloc(line->cells, size), cells, size);
	line->len = len;
}

bool pacer_replace_last(struct pacer *pacer, const struct cell *cells, int len)
{
	struct waiting_line *last =
		pacer->count ? &pacer->queue[(pacer->first + pacer->count - 1) % PACER_QUEUE]
			     : &pacer->current;

	if (last->cells)
		keep(last, cells, len);
	return last->cells;
}

void pacer_add(struct pacer *pacer, const struct cell *cells, int len)
{
	if (pacer->count == PACER_QUEUE) {
		free(take_first(pacer).cells);
		pacer->skipped++;
	}
	struct waiting_line *line = &pacer->queue[(pacer->first + pacer->count++) % PACER_QUEUE];

	*line = (struct waiting_line){ 0 };
	keep(line, cells, len);
	pacer_resume(pacer);
}
