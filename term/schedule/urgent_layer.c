/* The urgent lines of a log, one at a time: the most severe first, and of those the newest. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"

enum { COUNT_SIZE = 32 };

struct urgent_layer {
	struct layer base;
	struct log_buffer *log;
	struct document shown; /* one line, and the mark for those that are left out */
	struct reader reader;

	/* Of what is shown. */
	uint64_t id;
	uint64_t count; /* how often that line has come */
	uint64_t since_ns;

	uint64_t left_out; /* since urgent lines took the display; each mark gives this total */
};

/* It errs on the long side, as words do not fill their rows, and a mark may follow. */
static uint64_t time_to_read(const struct page_format *format, int len)
{
	const int cells = format->cols * format->rows;

	len += (int)strlen("[+999 urgent]");
	return (uint64_t)(len * 3 / 2 / cells + 1) * page_time_ns(format, MIN(len, cells));
}

/* A line may be left out only once it has lost a turn to another. */
static void drop_stale(struct urgent_layer *self, uint64_t now_ns)
{
	struct log_buffer *log = self->log;

	for (int i = log->urgent_count - 1; i >= 0; i--) {
		const struct urgent_line *line = log->urgent[i];

		if (line->was_passed_over && now_ns + time_to_read(self->reader.format, line->len) >
						     line->arrived_ns + STALE_AFTER_NS) {
			log->urgent_missed += line->count;
			free(log_buffer_take_urgent(log, i));
		}
	}
}

static void show_most_urgent(struct urgent_layer *self)
{
	struct log_buffer *log = self->log;
	struct cell cells[LOG_LINE_MAX + COUNT_SIZE];
	char count[COUNT_SIZE] = "";
	int best = 0;

	for (int i = 0; i < log->urgent_count; i++) {
		log->urgent[i]->was_passed_over = true;
		if (log->urgent[i]->level <= log->urgent[best]->level)
			best = i;
	}

	struct urgent_line *line = log_buffer_take_urgent(log, best);

	if (line->count > 1)
		snprintf(count, sizeof(count), " x%" PRIu64, line->count);
	memcpy(cells, line->cells, (size_t)line->len * sizeof(*cells));
	cells_from_ascii(cells + line->len, count, strlen(count), CELL_BLANK);
	document_add(&self->shown, 1, cells, line->len + (int)strlen(count), 0);
	self->id = line->id;
	self->count = line->count;
	free(line);
}

static void show_mark(struct urgent_layer *self)
{
	struct cell cells[COUNT_SIZE];
	char text[COUNT_SIZE];

	self->left_out += self->log->urgent_missed;
	self->log->urgent_missed = 0;

	int len = snprintf(text, sizeof(text), "[+%" PRIu64 " urgent]", self->left_out);

	if (len > self->shown.cols)
		len = snprintf(text, sizeof(text), "[+%" PRIu64 "!]", self->left_out);
	cells_from_ascii(cells, text, (size_t)len, CELL_BLANK);
	document_add(&self->shown, 2, cells, len, LINE_STARTS_BLOCK);
}

static void show_next(struct urgent_layer *self, uint64_t now_ns)
{
	self->id = NO_LINE;
	self->count = 0;
	self->since_ns = self->base.visible_ns;
	drop_stale(self, now_ns);
	if (self->log->urgent_count)
		show_most_urgent(self);
	if (self->log->urgent_missed)
		show_mark(self);
	if (!self->shown.first)
		self->left_out = 0;
	reader_go_to(&self->reader, (struct place){ 0 });
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct urgent_layer *self = (struct urgent_layer *)layer;

	if (!self->shown.first)
		show_next(self, now_ns);
	if (self->shown.first)
		layer->left_ns = reader_update(&self->reader, layer->left_ns);
	layer->left_ns = MIN(layer->left_ns, LONGEST_LOG_PAGE_NS);
	return self->shown.first;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	(void)now_ns;
	reader_draw(&((struct urgent_layer *)layer)->reader, frame);
}

/* The same line in the log then takes no time, and no mark there counts it. */
static void finish(struct urgent_layer *self)
{
	struct line *line = document_find(&self->log->document, self->id);

	if (line && line->id == self->id && !line->skipped && line->repeats < self->count)
		line->flags |= LINE_SEEN;
	document_clear(&self->shown);
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct urgent_layer *self = (struct urgent_layer *)layer;

	(void)now_ns;
	if (!reader_next(&self->reader)) {
		finish(self);
	} else if (self->log->urgent_count &&
		   layer->visible_ns - self->since_ns >= LONGEST_LOG_PAGE_NS) {
		/* A very long line must not keep the others waiting. */
		self->log->urgent_missed += self->count;
		document_clear(&self->shown);
	}
	return true;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct urgent_layer *self = (struct urgent_layer *)layer;

	if (action.kind == ACTION_LIVE)
		finish(self);
	else if (action_direction(action) < 0)
		reader_previous(&self->reader);
	else
		turn(layer, now_ns);
	return RESPONSE_TAKEN;
}

static void free_layer(struct layer *layer)
{
	struct urgent_layer *self = (struct urgent_layer *)layer;

	reader_release(&self->reader);
	document_clear(&self->shown);
	free(self);
}

struct layer *urgent_layer_new(struct log_buffer *log, const struct page_format *format)
{
	static const struct layer_ops ops = {
		.update = update, .draw = draw, .turn = turn, .act = act, .free = free_layer
	};
	struct urgent_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->log = log;
	document_init(&self->shown, format->cols, format->rows, 0);
	reader_init(&self->reader, format, &self->shown);
	return &self->base;
}
