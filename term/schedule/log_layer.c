/* A log in the read view. */
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/stream_reader.h"

struct log_layer {
	struct layer base;
	struct log_buffer *log;
	struct stream_reader stream;
	bool interrupts; /* it has the display only while it has something unread */
	uint32_t clears;
};

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct log_layer *self = (struct log_layer *)layer;
	const struct page *page = &self->stream.reader.page;
	const bool was_fresh = self->stream.reader.fresh;
	const uint64_t had_ns = layer->left_ns;

	if (self->clears != self->log->document.clears)
		stream_reader_restart(&self->stream, 0);
	self->clears = self->log->document.clears;
	stream_reader_update(&self->stream, layer, now_ns);
	if (was_fresh || layer->left_ns > had_ns)
		layer->is_idle &= !page->rows;
	if (page->is_seen)
		layer->left_ns = 0;
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	struct reader *reader = &((struct log_layer *)layer)->stream.reader;

	if (reader->zoom.is_stream && layer->has_ended)
		reader->zoom = (struct zoom_memory){ 0 };
	reader->clock_ns = now_ns;
	reader_draw(reader, frame);
}

/* The next lines then start a page of their own. */
static void put_away(struct log_layer *self)
{
	self->log->document.screen_id = self->log->last_id + 1;
	reader_pass_all(&self->stream.reader);
}

static void mark_page_seen(struct log_layer *self)
{
	const struct page *page = &self->stream.reader.page;

	for (struct line *line = document_find(&self->log->document, self->stream.reader.at.id);
	     line && page->rows && line->id <= page->next.id; line = line->next)
		if (line->id < page->next.id || !page->more)
			line->flags |= LINE_SEEN;
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct log_layer *self = (struct log_layer *)layer;
	const struct line *last = self->log->document.last;

	if (!self->stream.shows_progress)
		mark_page_seen(self);
	if (stream_reader_turn(&self->stream, layer, now_ns))
		return true;
	/* An unfinished line may yet grow, so it stays. */
	if (self->interrupts && last && !(last->flags & LINE_LIVE))
		put_away(self);
	return false;
}

static void skip(struct layer *layer, uint64_t now_ns)
{
	(void)now_ns;
	stream_reader_skip(&((struct log_layer *)layer)->stream, layer);
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct log_layer *self = (struct log_layer *)layer;

	(void)now_ns;
	if (self->interrupts && (action.kind == ACTION_LIVE || action_is_space(action))) {
		put_away(self);
		return RESPONSE_TAKEN;
	}
	if (action_direction(action) > 0 || action_is_space(action))
		mark_page_seen(self);
	return stream_reader_act(&self->stream, action);
}

static void free_layer(struct layer *layer)
{
	reader_release(&((struct log_layer *)layer)->stream.reader);
	free(layer);
}

struct layer *log_layer_new(struct log_buffer *log, const struct page_format *format,
			    bool interrupts)
{
	static const struct layer_ops ops = { .update = update,
					      .draw = draw,
					      .turn = turn,
					      .skip = skip,
					      .act = act,
					      .free = free_layer };
	struct log_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->log = log;
	self->interrupts = interrupts;
	self->stream.arrivals = &log->arrivals;
	reader_init(&self->stream.reader, format, &log->document);
	self->stream.reader.zoom.is_stream = true;
	return &self->base;
}
