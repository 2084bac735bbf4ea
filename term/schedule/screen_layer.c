/* A terminal or a console, through a window or the reader. A full-screen program gets the window
 * while it has a cursor or a menu to follow, and is read otherwise. */
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/layer.h"
#include "term/view/read/screen_reader.h"
#include "term/view/read/screen_to_lines.h"
#include "term/view/read/table_finder.h"

enum { MOST_PAGES_BEHIND = 30 };

struct screen_layer {
	struct layer base;
	const struct source_content *content;
	const struct view_config *view;
	struct screen screen; /* as of the last update */
	struct frame frame;   /* it stays while the program holds its screen */

	struct viewport *window;
	bool wants_reader;
	struct document document;
	struct transcript transcript;
	struct reader reader;
	struct screen_reader full_screen;
};

static void keep_up(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (self->view->mode != VIEW_READ)
		return;

	const struct screen screen = self->content->screen(self->content->user);

	transcript_keep_up(&self->transcript, &screen);
}

static struct reader *active_reader(struct screen_layer *self)
{
	return self->full_screen.is_active ? &self->full_screen.reader : &self->reader;
}

static bool may_read_full_screen(const struct screen_layer *self)
{
	return self->wants_reader && self->screen.full_screen;
}

static void look(struct screen_layer *self)
{
	const bool reads_lines = self->wants_reader && !self->screen.full_screen;
	struct screen_reader *full_screen = &self->full_screen;

	if (!may_read_full_screen(self))
		screen_reader_stop(full_screen);
	self->base.is_window = !reads_lines && !full_screen->is_active;
	if (self->view->mode != VIEW_READ)
		return;
	self->reader.clock_ns = full_screen->reader.clock_ns = self->base.visible_ns;
	self->reader.has_ended = full_screen->reader.has_ended = self->base.has_ended;
	transcript_update(&self->transcript, &self->screen);
	self->reader.fresh |= !reads_lines;
	self->reader.prompt.is_started &= reads_lines;
	/* The same text is being shown another way, and need not be read again. */
	if (!reads_lines && !self->screen.alternate)
		reader_pass_all(&self->reader);
	if (full_screen->is_active)
		screen_reader_update(full_screen, &self->screen, viewport_paper(self->window));
}

static void update_page(struct screen_layer *self)
{
	struct layer *layer = &self->base;

	look(self);

	struct reader *reader = active_reader(self);

	layer->left_ns = layer->is_window ? 0 : reader_update(reader, layer->left_ns);
	layer->repeats = reader->repeats;
	/* Whoever typed is looking, and the last page stays on the display anyway. */
	if (layer->has_ended && reader->prompt.typed && !reader_has_more(reader))
		layer->left_ns = 0;
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	(void)now_ns;
	self->screen = self->content->screen(self->content->user);
	self->screen.held &= !layer->has_ended;
	if (!self->screen.held)
		update_page(self);
	return true;
}

/* Only the window can tell whether a full screen has something to follow. */
static void compose(struct screen_layer *self, uint64_t now_ns)
{
	const bool was_reading = self->full_screen.is_active;

	if ((self->base.is_window || was_reading) &&
	    !viewport_compose(self->window, &self->screen, &self->frame))
		self->base.redraw_ns = now_ns;
	if (may_read_full_screen(self)) {
		screen_reader_choose(&self->full_screen, &self->screen,
				     viewport_focus(self->window), viewport_paper(self->window));
		if (was_reading || self->full_screen.is_active)
			update_page(self);
	}
	if (!self->base.is_window)
		reader_draw(active_reader(self), &self->frame);
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (!self->screen.held)
		compose(self, now_ns);
	*frame = self->frame;
}

/* A command's output is read to its end, unless much more has come while it was being read. */
static void skip_if_behind(struct document *document, struct place at)
{
	struct line *line = document_find(document, at.id + (at.row > 0));

	if (!line || line->skipped || (line->prev && line->prev->skipped) ||
	    document->last->turn <= line->turn + MOST_PAGES_BEHIND ||
	    document_pages_from(document, line) <= MOST_PAGES_BEHIND)
		return;
	tables_find(document->last); /* while the headers are there */
	document_skip_to_tail(document, line);
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;
	struct reader *reader = active_reader(self);

	(void)now_ns;
	if (layer->is_window || self->screen.held || reader->prompt.editing ||
	    !(reader_next(reader) || reader_repeat_question(reader)))
		return false;
	self->full_screen.awaits_answer = false;
	if (reader != &self->reader)
		return true;
	reader->scrolls = layer->is_idle && !reader->repeats;
	self->document.turn++;
	skip_if_behind(&self->document, reader->at);
	return true;
}

static enum response press_in_full_screen(struct screen_layer *self, struct key key)
{
	struct screen_reader *full_screen = &self->full_screen;

	if (full_screen->is_active)
		self->base.left_ns = reader_update(&full_screen->reader, self->base.left_ns);
	return screen_reader_take_key(full_screen, &self->screen, key) ? RESPONSE_IGNORED
								       : RESPONSE_TAKEN;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	(void)now_ns;
	self->screen = self->content->screen(self->content->user);
	look(self);
	if (action.kind == ACTION_NEXT_VIEW) {
		self->wants_reader = layer->is_window && viewport_next_mode(self->window) &&
				     self->view->mode == VIEW_READ;
		return RESPONSE_TAKEN;
	}
	if (layer->is_window || !action_moves_window(action))
		window_act(self->window, self->view, action);
	if (action.kind == ACTION_KEY && may_read_full_screen(self))
		return press_in_full_screen(self, action.key);
	self->full_screen.awaits_answer &= !action_moves_window(action);
	return layer->is_window ? RESPONSE_IGNORED : reader_act(active_reader(self), action);
}

static bool has_lost_text(struct layer *layer)
{
	const struct screen_layer *self = (struct screen_layer *)layer;

	return self->view->mode != VIEW_READ && !self->screen.full_screen &&
	       viewport_has_lost_text(self->window);
}

static struct document *all_text(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;
	const struct grid *grid = self->screen.grid;

	if (self->view->mode == VIEW_READ || self->screen.full_screen)
		return NULL;
	if (!self->document.first && grid->scrolled > (uint64_t)grid->history && !grid->wipes) {
		document_add(&self->document, 0, &CELL_BLANK, 0, 0);
		self->document.first->skipped = grid->scrolled - (uint64_t)grid->history;
	}
	transcript_update(&self->transcript, &self->screen);
	return &self->document;
}

static void free_layer(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	viewport_free(self->window);
	reader_release(&self->reader);
	screen_reader_release(&self->full_screen);
	document_clear(&self->document);
	free(self);
}

struct layer *screen_layer_new(const struct source_content *content, const struct view_config *view,
			       const struct page_format *format)
{
	static const struct layer_ops ops = { .update = update,
					      .draw = draw,
					      .turn = turn,
					      .act = act,
					      .keep_up = keep_up,
					      .has_lost_text = has_lost_text,
					      .all_text = all_text,
					      .free = free_layer };
	struct screen_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->content = content;
	self->view = view;
	self->frame = frame_blank(view->cols, view->rows);
	self->window = viewport_new(view);
	self->wants_reader = view->mode == VIEW_READ;
	self->transcript.document = &self->document;
	document_init(&self->document, view->cols, view->rows, format->max_lines);
	reader_init(&self->reader, format, &self->document);
	screen_reader_init(&self->full_screen, format);
	self->full_screen.reader.is_own_screen = true;
	return &self->base;
}
