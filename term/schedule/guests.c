#include "term/schedule/guests.h"

#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"

static bool find_running(struct layer *layer, uint64_t now_ns)
{
	const struct guest_layer *self = (struct guest_layer *)layer;
	const struct guests *guests = self->guests;
	const ptrdiff_t kind = self - guests->layers;
	const struct queued_page *lingering = guests->layers[GUESTS_LINGERING].first;
	uint64_t newest = kind == GUESTS_NEWER && lingering ? lingering->arrival : 0;

	(void)now_ns;
	layer->guest_page = NULL;
	layer->left_ns = CLOCK_NEVER;
	for (const struct running_guest *guest = guests->running;
	     guest < guests->running + ARRAY_LEN(guests->running); guest++) {
		if (guest->arrival > newest && guest->page.is_in_use == (kind == GUESTS_IN_USE)) {
			newest = guest->arrival;
			layer->guest_page = &guest->page;
		}
	}
	return layer->guest_page;
}

static void push(struct guest_layer *queue, struct queued_page *page)
{
	page->next = NULL;
	*(queue->first ? &queue->last->next : &queue->first) = page;
	queue->last = page;
	queue->guests->queued_pages++;
}

static struct queued_page *pop(struct guest_layer *queue)
{
	struct queued_page *page = queue->first;

	queue->first = page->next;
	queue->base.guest_page = NULL;
	queue->guests->queued_pages--;
	return page;
}

static bool find_queued(struct layer *layer, uint64_t now_ns)
{
	struct guest_layer *self = (struct guest_layer *)layer;

	(void)now_ns;
	if (self->first && !layer->guest_page) {
		layer->guest_page = &self->first->page;
		layer->left_ns = self->first->page.time_ns;
	}
	return self->first;
}

static void stop_lingering(struct guests *guests)
{
	if (guests->layers[GUESTS_LINGERING].first)
		free(pop(&guests->layers[GUESTS_LINGERING]));
}

/* The last page of a message stays for the rest of --linger, in place of the one that did. */
static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct guests *guests = ((struct guest_layer *)layer)->guests;
	struct queued_page *page = pop((struct guest_layer *)layer);

	(void)now_ns;
	if (!page->lingers) {
		free(page);
		return true;
	}
	stop_lingering(guests);
	page->lingers = false;
	page->page.time_ns = guests->linger_ns - MIN(page->page.time_ns, guests->linger_ns);
	push(&guests->layers[GUESTS_LINGERING], page);
	return true;
}

/* Any button goes on to the next page, and `live` to the next message. */
static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct guest_layer *self = (struct guest_layer *)layer;

	(void)now_ns;
	while (action.kind == ACTION_LIVE && !self->first->ends_message && self->first->next)
		free(pop(self));

	struct queued_page *page = pop(self);

	if (page->lingers)
		stop_lingering(self->guests);
	free(page);
	return RESPONSE_TAKEN;
}

void guests_init(struct guests *guests, uint64_t linger_ns)
{
	static const struct layer_ops running = { .update = find_running };
	static const struct layer_ops queue = { .update = find_queued, .turn = turn, .act = act };

	guests->linger_ns = linger_ns;
	for (int kind = 0; kind < GUEST_LAYERS; kind++) {
		const bool is_queue = kind == GUESTS_MESSAGES || kind == GUESTS_LINGERING;

		guests->layers[kind] =
			(struct guest_layer){ .base.ops = is_queue ? &queue : &running,
					      .guests = guests };
	}
}

int guests_release(struct guests *guests)
{
	int unread = 0;

	for (int kind = 0; kind < GUEST_LAYERS; kind++) {
		struct guest_layer *queue = &guests->layers[kind];

		while (queue->first) {
			unread += kind == GUESTS_MESSAGES && queue->first->ends_message &&
				  !queue->base.guest_page;
			free(pop(queue));
		}
	}
	return unread;
}

bool guests_queue(struct guests *guests, uint64_t arrival, const struct guest_page *pages,
		  int count, bool lingers)
{
	if (guests->queued_pages + count > QUEUE_MAX_PAGES)
		return false;
	for (int i = 0; i < count; i++) {
		struct queued_page *page = xcalloc(1, sizeof(*page));

		page->arrival = arrival;
		page->ends_message = i + 1 == count;
		page->lingers = lingers && i + 1 == count;
		page->page = pages[i];
		page->page.frame.cursor = (struct cursor){ 0 };
		push(&guests->layers[GUESTS_MESSAGES], page);
	}
	return true;
}
