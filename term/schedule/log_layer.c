/* A log in the read view. */
#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"
#include "term/view/read/table_finder.h"

struct log_layer {
	struct layer base;
	struct log_buffer *log;
	struct reader reader;
	bool interrupts;	/* it has the display only while it has something unread */
	uint64_t page_since_ns; /* the layer's visible time when the page last earned more */
};

static const struct line *newest_on_page(const struct log_layer *self)
{
	const struct page *page = &self->reader.page;
	const struct line *line = document_find(&self->log->document, page->next.id);

	if (!page->rows || !line)
		return NULL;
	return page->next.row ? line : line->prev;
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct log_layer *self = (struct log_layer *)layer;
	const struct page *page = &self->reader.page;
	const bool was_fresh = self->reader.fresh;
	uint64_t left_ns = reader_update(&self->reader, layer->left_ns);
	const struct line *newest = newest_on_page(self);

	(void)now_ns;
	if (was_fresh || left_ns > layer->left_ns) {
		self->page_since_ns = layer->visible_ns;
		layer->is_idle &= !page->rows;
	}
	layer->stale_ns = log_buffer_stale_ns(self->log, newest);
	/* A line that is too long to be read in time is still begun, or only marks would be seen.
	 */
	layer->pages_to_come =
		newest && newest->prev && !newest->prev->skipped
			? (page->rows_to_come + page->frame.rows - 1) / page->frame.rows
			: 0;
	if (layer->stale_ns != CLOCK_NEVER) {
		const uint64_t shown_ns = layer->visible_ns - self->page_since_ns;

		left_ns = MIN(left_ns, LONGEST_LOG_PAGE_NS - MIN(shown_ns, LONGEST_LOG_PAGE_NS));
	}
	if (newest && newest->skipped && page->rows == 1)
		left_ns = MIN(left_ns, SHORTEST_PAGE_NS);
	layer->left_ns = page->is_seen ? 0 : left_ns;
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	struct reader *reader = &((struct log_layer *)layer)->reader;

	if (reader->zoom.is_stream && layer->has_ended)
		reader->zoom = (struct zoom_memory){ 0 };
	reader->clock_ns = now_ns;
	reader_draw(reader, frame);
}

/* The next lines then start a page of their own. */
static void put_away(struct log_layer *self)
{
	self->log->document.screen_id = self->log->last_id + 1;
	reader_pass_all(&self->reader);
}

static void mark_page_seen(struct log_layer *self)
{
	const struct page *page = &self->reader.page;

	for (struct line *line = document_find(&self->log->document, self->reader.at.id);
	     line && page->rows && line->id <= page->next.id; line = line->next)
		if (line->id < page->next.id || !page->more)
			line->flags |= LINE_SEEN;
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct log_layer *self = (struct log_layer *)layer;
	const struct line *last = self->log->document.last;

	(void)now_ns;
	mark_page_seen(self);
	if (reader_next(&self->reader)) {
		self->reader.scrolls = layer->is_idle;
		return true;
	}
	/* An unfinished line may yet grow, so it stays. */
	if (self->interrupts && last && !(last->flags & LINE_LIVE))
		put_away(self);
	return false;
}

/* Keeps the newest burst, and before it as many lines as share a page with its start. */
static void skip(struct layer *layer)
{
	struct log_layer *self = (struct log_layer *)layer;
	struct document *document = &self->log->document;
	struct line *first = log_buffer_first_unseen(self->log, self->reader.at.id);

	if (!first)
		first = document->last;
	tables_find(document->last); /* while the headers are there */
	for (int rows = document->rows - 1; rows >= 0; rows--) {
		reader_go_to(&self->reader, (struct place){ first->id, 0 });
		update(layer, 0);
		if (layer->stale_ns == CLOCK_NEVER)
			return;
		document_skip(document, first,
			      MIN(document_tail(document, rows), self->log->burst_id));
	}
	reader_go_to(&self->reader, (struct place){ first->id, 0 });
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
	return reader_act(&self->reader, action);
}

static void free_layer(struct layer *layer)
{
	reader_release(&((struct log_layer *)layer)->reader);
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
	reader_init(&self->reader, format, &log->document);
	self->reader.zoom.is_stream = true;
	return &self->base;
}
