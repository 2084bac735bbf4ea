/* Pages that take turns. One that has to be asked for its content is waited for a little, and until
 * it answers the page before it stays. */
#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"

#define PATIENCE_NS (1 * NS_PER_S)

enum { NO_PAGE = -1 };

struct carousel {
	struct layer base;
	const struct source_content *content;
	const struct page_format *format;

	int shown; /* or NO_PAGE */
	int part;
	int parts;
	struct frame frame;

	int asked; /* the page that is to come next, or NO_PAGE */
	int direction;
	int passed_over;
	uint64_t patience_ns; /* until when it is waited for */
};

static void draw_shown(struct carousel *self, uint64_t now_ns)
{
	struct status_page *page =
		self->shown == NO_PAGE ? NULL : self->content->pages[self->shown];

	self->frame = frame_blank(self->format->cols, self->format->rows);
	self->parts = page ? page->ops->draw(page, self->part, now_ns, &self->frame) : 0;
	if (page && self->part && self->part >= self->parts) { /* the page has shrunk */
		self->part = MAX(self->parts - 1, 0);
		page->ops->draw(page, self->part, now_ns, &self->frame);
	}
}

static bool is_alone(const struct carousel *self)
{
	return self->content->page_count == 1 && self->parts == 1;
}

static void show(struct carousel *self, int index, int part, uint64_t now_ns)
{
	self->shown = index;
	self->part = part;
	self->asked = NO_PAGE;
	draw_shown(self, now_ns);
	self->base.left_ns = self->content->part_ns;
	if (!self->parts)
		return;

	const struct status_page *page = self->content->pages[index];

	/* A page that is alone goes on scrolling in its next turn. */
	self->base.left_ns = MAX(MAX(self->base.left_ns, page->reading_ns),
				 is_alone(self) ? 0 : page->scroll_ns);
}

static void ask(struct carousel *self, int index, uint64_t now_ns)
{
	self->asked = (index + self->content->page_count) % self->content->page_count;
	self->patience_ns = now_ns + PATIENCE_NS;

	struct status_page *page = self->content->pages[self->asked];

	page->is_awaited = false;
	if (page->ops->ask)
		page->ops->ask(page);
}

/* A `direction` of 0 only brings that page up to date. */
static void seek(struct carousel *self, int index, int direction, uint64_t now_ns)
{
	self->direction = direction;
	self->passed_over = 0;
	ask(self, index, now_ns);
}

static bool has_answers(const struct source_content *content)
{
	for (int i = 0; i < content->page_count; i++)
		if (content->pages[i]->has_answer)
			return true;
	return false;
}

static void take_answers(struct carousel *self, uint64_t now_ns)
{
	while (self->asked != NO_PAGE) {
		const int index = self->asked;
		struct status_page *page = self->content->pages[index];
		struct frame unused;

		if (page->is_awaited && now_ns < self->patience_ns)
			return;
		page->has_answer = false;
		if (page->ops->take)
			page->ops->take(page, index == self->shown);

		const int last = page->ops->draw(page, 0, now_ns, &unused) - 1;

		if (!self->direction)
			show(self, index, clamp(self->part, 0, last), now_ns);
		else if (last >= 0)
			show(self, index, self->direction > 0 ? 0 : last, now_ns);
		else if (++self->passed_over >= self->content->page_count &&
			 !has_answers(self->content))
			show(self, NO_PAGE, 0, now_ns);
		else
			ask(self, index + self->direction, now_ns);
	}
}

static void move(struct carousel *self, int direction, uint64_t now_ns)
{
	const int part = self->part + direction;

	if (self->asked != NO_PAGE && self->direction == direction)
		seek(self, self->asked + direction, direction, now_ns);
	else if (self->shown == NO_PAGE)
		seek(self, direction > 0 ? 0 : -1, direction, now_ns);
	else if (part >= 0 && part < self->parts)
		show(self, self->shown, part, now_ns);
	else
		seek(self, self->shown + direction, direction, now_ns);
}

static void take_news(struct carousel *self, uint64_t now_ns)
{
	for (int i = 0; i < self->content->page_count; i++) {
		struct status_page *page = self->content->pages[i];
		const bool is_blank = self->shown == NO_PAGE && self->asked == NO_PAGE;

		if ((page->has_news && !self->base.stands_still) || (page->has_answer && is_blank))
			seek(self, i, 1, now_ns);
		page->has_news = false;
	}
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct carousel *self = (struct carousel *)layer;

	take_news(self, now_ns);
	/* A page that is held is asked again, if it does not keep itself up to date. */
	if (layer->stands_still && !layer->left_ns && self->asked == NO_PAGE &&
	    (self->shown == NO_PAGE || self->content->pages[self->shown]->ops->ask))
		seek(self, MAX(self->shown, 0), self->shown == NO_PAGE, now_ns);
	take_answers(self, now_ns);
	draw_shown(self, now_ns);
	if (self->asked != NO_PAGE)
		layer->redraw_ns = self->patience_ns;
	if (self->asked != NO_PAGE || self->shown == NO_PAGE)
		return true;

	const struct status_page *page = self->content->pages[self->shown];

	/* A page that has nothing to turn to, and need not be asked again, costs no wake-ups. */
	if (is_alone(self) && !page->ops->ask)
		layer->left_ns = CLOCK_NEVER;
	else if (layer->left_ns == CLOCK_NEVER)
		show(self, self->shown, self->part, now_ns);
	if (page->stale_ns)
		layer->redraw_ns = page->stale_ns;
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	(void)now_ns;
	*frame = ((struct carousel *)layer)->frame;
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct carousel *self = (struct carousel *)layer;

	if (self->asked != NO_PAGE)
		return false;
	move(self, 1, now_ns);
	return true;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	if (!action_moves_window(action))
		return RESPONSE_IGNORED;
	move((struct carousel *)layer, action_direction(action), now_ns);
	return RESPONSE_PAGED;
}

static void free_layer(struct layer *layer)
{
	free(layer);
}

struct layer *carousel_new(const struct source_content *content, const struct page_format *format)
{
	static const struct layer_ops ops = {
		.update = update, .draw = draw, .turn = turn, .act = act, .free = free_layer
	};
	struct carousel *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->base.repeats = true;
	self->content = content;
	self->format = format;
	self->shown = self->asked = NO_PAGE;
	return &self->base;
}
