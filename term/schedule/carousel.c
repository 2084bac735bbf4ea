/* Pages that take turns. One that has to be asked for its content is waited for a little, and until
 * it answers the page before it stays. */
#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/schedule/layer.h"
#include "term/schedule/long_text.h"
#include "term/schedule/marquee_timer.h"

#define PATIENCE_NS (1 * NS_PER_S)

enum { NO_PAGE = -1 };

struct carousel {
	struct layer base;
	const struct source_content *content;
	const struct page_format *format;
	struct reader *readers; /* There is one for each page, in use if that has a document. */

	int shown; /* or NO_PAGE */
	struct frame frame;
	bool is_one_part;
	int part; /* These two are of a page that draws itself. */
	int parts;
	struct marquee_timer marquee; /* These two are of a page that has a document. */
	uint64_t marquee_round_ns;

	int asked; /* the page that is to come next, or NO_PAGE */
	int direction;
	int passed_over;
	uint64_t patience_ns; /* until when it is waited for */
};

/* Returns NULL unless the page that is shown has a document. */
static struct reader *shown_reader(const struct carousel *self)
{
	return self->shown != NO_PAGE && self->content->pages[self->shown]->document
		       ? &self->readers[self->shown]
		       : NULL;
}

static void draw_document(struct carousel *self, struct reader *reader, uint64_t now_ns)
{
	reader_update(reader, 0);
	if (!reader->page.rows) { /* The text has become shorter. */
		reader_go_to_end(reader);
		reader_update(reader, 0);
	}
	self->is_one_part = !reader->page.more && !reader->at.row && reader->document->first &&
			    reader->at.id <= reader->document->first->id;
	self->marquee_round_ns =
		marquee_timer_move(&self->marquee, self->format, &reader->page, now_ns);
	reader->clock_ns = now_ns;
	reader_draw(reader, &self->frame);
}

static void draw_shown(struct carousel *self, uint64_t now_ns)
{
	struct status_page *page =
		self->shown == NO_PAGE ? NULL : self->content->pages[self->shown];

	self->frame = frame_blank(self->format->cols, self->format->rows);
	self->marquee_round_ns = 0;
	if (page && page->document) {
		draw_document(self, &self->readers[self->shown], now_ns);
		return;
	}
	self->parts = page ? page->ops->draw(page, self->part, now_ns, &self->frame) : 0;
	if (page && self->part && self->part >= self->parts) { /* the page has shrunk */
		self->part = MAX(self->parts - 1, 0);
		page->ops->draw(page, self->part, now_ns, &self->frame);
	}
	self->is_one_part = self->parts == 1;
}

static bool is_alone(const struct carousel *self)
{
	return self->content->page_count == 1 && self->is_one_part;
}

static void begin_part(struct carousel *self, uint64_t now_ns)
{
	const struct reader *reader = shown_reader(self);

	self->asked = NO_PAGE;
	draw_shown(self, now_ns);
	self->base.left_ns = self->content->part_ns;
	if (!reader || !reader->page.rows)
		return;
	/* A page that is alone goes on scrolling in its next turn. */
	self->base.left_ns =
		MAX(MAX(self->base.left_ns, page_reading_ns(self->format, &reader->page)),
		    is_alone(self) ? 0 : self->marquee_round_ns);
}

/* Begins a page at its first part, or with a negative direction at its last. */
static void enter(struct carousel *self, int index, int last_part)
{
	if (index != self->shown)
		self->marquee = (struct marquee_timer){ 0 };
	self->shown = index;
	self->part = self->direction < 0 ? last_part : 0;

	struct reader *reader = shown_reader(self);

	if (!reader)
		return;
	/* A reader that stays where it is keeps the size of its letters. */
	if (reader->at.id || reader->at.row)
		reader_go_to(reader, (struct place){ 0 });
	for (reader_update(reader, 0); self->direction < 0 && reader_next(reader);)
		reader_update(reader, 0);
}

/* Returns false if the page that is shown has no further part in that direction. */
static bool step_part(struct carousel *self, int direction)
{
	struct reader *reader = shown_reader(self);

	if (reader)
		return (direction > 0 ? reader_next : reader_previous)(reader);
	if (self->part + direction < 0 || self->part + direction >= self->parts)
		return false;
	self->part += direction;
	return true;
}

/* Of a document, it only matters whether there is any. */
static int count_parts(struct carousel *self, int index, uint64_t now_ns)
{
	struct status_page *page = self->content->pages[index];
	struct frame unused;

	if (!page->document)
		return page->ops->draw(page, 0, now_ns, &unused);
	/* A page that keeps itself up to date has no others to keep waiting. */
	if (page->ops->ask)
		long_text_keep_start(&self->readers[index].paginator);
	return document_has_text(page->document);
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

		if (page->is_awaited && now_ns < self->patience_ns)
			return;
		page->has_answer = false;
		if (page->ops->take)
			page->ops->take(page, index == self->shown);

		const int parts = count_parts(self, index, now_ns);

		if (self->direction && !parts &&
		    (++self->passed_over < self->content->page_count ||
		     has_answers(self->content))) {
			ask(self, index + self->direction, now_ns);
			continue;
		}
		if (self->direction)
			enter(self, parts ? index : NO_PAGE, parts - 1);
		begin_part(self, now_ns);
	}
}

static void move(struct carousel *self, int direction, uint64_t now_ns)
{
	if (self->asked != NO_PAGE && self->direction == direction)
		seek(self, self->asked + direction, direction, now_ns);
	else if (self->shown == NO_PAGE)
		seek(self, direction > 0 ? 0 : -1, direction, now_ns);
	else if (step_part(self, direction))
		begin_part(self, now_ns);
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
		begin_part(self, now_ns);
	if (self->marquee_round_ns)
		layer->redraw_ns = self->marquee.next_step_ns;
	else if (page->stale_ns)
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

	struct carousel *self = (struct carousel *)layer;
	const int shown = self->shown;
	const int direction = action_direction(action);

	move(self, direction, now_ns);
	if (direction < 0 || self->asked == NO_PAGE)
		return RESPONSE_PAGED;
	/* The end may lie behind pages that have nothing to show. */
	take_answers(self, now_ns);
	return (self->asked == NO_PAGE ? self->shown : self->asked) <= shown ? RESPONSE_AT_END
									     : RESPONSE_PAGED;
}

static void free_layer(struct layer *layer)
{
	struct carousel *self = (struct carousel *)layer;

	for (int i = 0; i < self->content->page_count; i++)
		reader_release(&self->readers[i]);
	free(self->readers);
	free(self);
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
	self->readers = xcalloc((size_t)content->page_count, sizeof(*self->readers));
	for (int i = 0; i < content->page_count; i++) {
		reader_init(&self->readers[i], format, content->pages[i]->document);
		self->readers[i].paginator.layout.scrolls = content->pages[i]->scrolls;
	}
	return &self->base;
}
