/* Messages of lcdterm's own, in order, each read once from its start. */
#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"
#include "term/schedule/long_text.h"

/* The person who pressed the button may have looked away. */
#define LAST_PAGE_NS (4 * NS_PER_S)

struct queued_message {
	struct queued_message *next;
	const void *sender;
	struct document document;
};

struct message_layer {
	struct layer base;
	const struct page_format *format;
	struct queued_message *first;
	struct reader reader; /* of the first */
};

static void drop(struct message_layer *self, struct queued_message **place)
{
	struct queued_message *message = *place;

	*place = message->next;
	document_clear(&message->document);
	free(message);
	if (place != &self->first)
		return;
	reader_release(&self->reader);
	if (self->first)
		reader_init(&self->reader, self->format, &self->first->document);
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct message_layer *self = (struct message_layer *)layer;
	const bool is_new_page = self->reader.fresh;

	(void)now_ns;
	if (!self->first)
		return false;
	layer->left_ns = reader_update(&self->reader, layer->left_ns);
	if (is_new_page && !reader_has_more(&self->reader))
		layer->left_ns = MAX(layer->left_ns, LAST_PAGE_NS);
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	(void)now_ns;
	reader_draw(&((struct message_layer *)layer)->reader, frame);
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct message_layer *self = (struct message_layer *)layer;

	(void)now_ns;
	if (!reader_next(&self->reader))
		drop(self, &self->first);
	return true;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct message_layer *self = (struct message_layer *)layer;

	if (action_selects(action))
		drop(self, &self->first);
	else if (action_step(action) < 0)
		reader_previous(&self->reader);
	else
		turn(layer, now_ns);
	return RESPONSE_TAKEN;
}

static void free_layer(struct layer *layer)
{
	struct message_layer *self = (struct message_layer *)layer;

	while (self->first)
		drop(self, &self->first);
	free(self);
}

void message_layer_put(struct layer *layer, const void *sender, struct document *lines)
{
	struct message_layer *self = (struct message_layer *)layer;
	struct queued_message **end = &self->first;

	while (*end)
		if ((*end)->sender == sender)
			drop(self, end);
		else
			end = &(*end)->next;
	if (!lines->first)
		return;
	*end = xcalloc(1, sizeof(**end));
	(*end)->sender = sender;

	struct document *document = &(*end)->document;

	document_init(document, self->format->cols, self->format->rows, self->format->max_lines);
	document_take(document, lines);
	long_text_keep_end(document);
	if (*end == self->first)
		reader_init(&self->reader, self->format, document);
}

struct layer *message_layer_new(const struct page_format *format)
{
	static const struct layer_ops ops = {
		.update = update, .draw = draw, .turn = turn, .act = act, .free = free_layer
	};
	struct message_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->format = format;
	return &self->base;
}
