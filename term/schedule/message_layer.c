/* Messages of lcdterm's own, in order, each read once from its start. */
#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"

/* The person who pressed the button may have looked away. */
#define LAST_PAGE_NS (4 * NS_PER_S)

enum { MOST_MESSAGES = 32 };

struct queued_message {
	struct queued_message *next;
	struct document document;
};

struct message_layer {
	struct layer base;
	const struct page_format *format;
	struct queued_message *first;
	struct reader reader; /* of the first */
};

static void drop_first(struct message_layer *self)
{
	struct queued_message *message = self->first;

	reader_release(&self->reader);
	self->first = message->next;
	document_clear(&message->document);
	free(message);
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
		drop_first(self);
	return true;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct message_layer *self = (struct message_layer *)layer;

	if (action.kind == ACTION_LIVE)
		drop_first(self);
	else if (action_direction(action) < 0)
		reader_previous(&self->reader);
	else
		turn(layer, now_ns);
	return RESPONSE_TAKEN;
}

void message_layer_clear(struct layer *layer)
{
	while (((struct message_layer *)layer)->first)
		drop_first((struct message_layer *)layer);
}

static void free_layer(struct layer *layer)
{
	message_layer_clear(layer);
	free(layer);
}

bool message_layer_add(struct layer *layer, struct document *lines)
{
	struct message_layer *self = (struct message_layer *)layer;
	struct queued_message **end = &self->first;
	int count = 0;

	/* A button that is pressed again and again says the same thing only once. */
	for (; *end && !document_has_same_text(&(*end)->document, lines); end = &(*end)->next)
		count++;
	if (*end || count == MOST_MESSAGES) {
		document_clear(lines);
		return count < MOST_MESSAGES;
	}
	*end = xcalloc(1, sizeof(**end));
	document_init(&(*end)->document, self->format->cols, self->format->rows,
		      self->format->max_lines);
	document_take(&(*end)->document, lines);
	if (*end == self->first)
		reader_init(&self->reader, self->format, &self->first->document);
	return true;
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
