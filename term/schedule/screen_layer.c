/* A terminal or a console, through a window or the reader. A full-screen program gets the window
 * until it leaves. */
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/layer.h"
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
};

static void keep_up(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (self->view->mode != VIEW_READ)
		return;

	const struct screen screen = self->content->screen(self->content->user);

	transcript_keep_up(&self->transcript, &screen);
}

static void look(struct screen_layer *self)
{
	self->base.is_window = !self->wants_reader || self->screen.full_screen;
	if (self->view->mode != VIEW_READ)
		return;
	transcript_update(&self->transcript, &self->screen);
	self->reader.fresh |= self->base.is_window;
	/* The window shows the same text, which need not be read again. */
	if (self->base.is_window && !self->screen.alternate)
		reader_pass_all(&self->reader);
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	(void)now_ns;
	self->screen = self->content->screen(self->content->user);
	self->screen.held &= !layer->has_ended;
	if (self->screen.held)
		return true;
	look(self);
	layer->left_ns = layer->is_window ? 0 : reader_update(&self->reader, layer->left_ns);
	/* Whoever typed is looking, and the last page stays on the display anyway. */
	if (layer->has_ended && self->reader.prompt.typed && !reader_has_more(&self->reader))
		layer->left_ns = 0;
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (!self->screen.held && !layer->is_window)
		reader_draw(&self->reader, &self->frame);
	else if (!self->screen.held && !viewport_compose(self->window, &self->screen, &self->frame))
		layer->redraw_ns = now_ns;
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

	(void)now_ns;
	if (layer->is_window || self->screen.held || self->reader.prompt.editing ||
	    !reader_next(&self->reader))
		return false;
	self->reader.scrolls = layer->is_idle;
	self->document.turn++;
	skip_if_behind(&self->document, self->reader.at);
	return true;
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
	return layer->is_window ? RESPONSE_IGNORED : reader_act(&self->reader, action);
}

static struct document *lost_text(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;
	const struct grid *grid = self->screen.grid;

	if (self->view->mode == VIEW_READ || self->screen.full_screen ||
	    !viewport_has_lost_text(self->window))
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
					      .lost_text = lost_text,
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
	return &self->base;
}
