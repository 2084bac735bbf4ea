/* A terminal or a console. A window shows a part of its screen as it is. The read view gives
 * lines of output to the reader, and a full screen to the screen reader. */
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/layer.h"
#include "term/view/read/screen_to_lines.h"
#include "term/view/read/table_finder.h"
#include "term/view/screen/screen_reader.h"

/* A program may paint its background a moment before its text. */
#define PAINTING_NS NS_PER_S

enum { MOST_PAGES_BEHIND = 30 };

struct screen_layer {
	struct layer base;
	const struct source_content *content;
	const struct view_config *view;
	struct screen screen; /* as of the last update */
	struct frame frame;   /* it stays while the program holds its screen */

	struct viewport *window;
	uint64_t hint_ns; /* when a painted screen will have been empty for too long */
	bool wants_reader;
	struct document document;
	struct transcript transcript;
	struct reader reader;
	struct screen_reader *full_screen; /* NULL unless one is being read */
	uint32_t program;		   /* whose screen that is */
	uint32_t answered_program;	   /* the last that was sent a key */
};

static void keep_up(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (self->view->mode != VIEW_READ)
		return;

	const struct screen screen = self->content->screen(self->content->user);

	transcript_keep_up(&self->transcript, &screen);
}

/* A program that draws a notice and ends has left it to be read. A screen that fits the display
 * needs no reading out. */
static bool reads_full_screen(const struct screen_layer *self)
{
	const struct screen *screen = &self->screen;
	const bool is_notice = screen->has_picture && self->answered_program != screen->programs;

	return self->wants_reader && (screen->full_screen || is_notice || self->view->is_console) &&
	       (screen->grid->cols > self->view->cols || screen->grid->rows > self->view->rows);
}

static void choose_reader(struct screen_layer *self)
{
	const bool reads_screen = reads_full_screen(self);
	const bool reads_lines = self->wants_reader && !self->screen.full_screen && !reads_screen;

	if (!reads_screen || self->program != self->screen.programs) {
		screen_reader_free(self->full_screen);
		self->full_screen = NULL;
	}
	if (reads_screen && !self->full_screen)
		self->full_screen = screen_reader_new(self->reader.format);
	self->program = self->screen.programs;
	self->base.is_window = !reads_lines && !reads_screen;
	if (self->view->mode != VIEW_READ)
		return;
	self->reader.clock_ns = self->base.visible_ns;
	self->reader.has_ended = self->base.has_ended;
	transcript_update(&self->transcript, &self->screen);
	self->reader.fresh |= !reads_lines;
	self->reader.prompt.is_started &= reads_lines;
	/* The same text is being shown another way, and need not be read again. */
	if (!reads_lines && !self->screen.alternate &&
	    (!self->full_screen || screen_reader_has_drawn(self->full_screen)))
		reader_pass_all(&self->reader);
}

static void update_full_screen(struct screen_layer *self, uint64_t now_ns)
{
	struct layer *layer = &self->base;

	if (layer->has_ended)
		screen_reader_end(self->full_screen);
	if (self->screen.has_picture)
		self->screen.cursor.shape = CURSOR_HIDDEN;

	const struct screen_reading reading =
		screen_reader_update(self->full_screen, &self->screen, layer->left_ns, now_ns);

	layer->left_ns = reading.left_ns;
	layer->redraw_ns = reading.due_ns;
	layer->repeats = reading.repeats;
}

static void update_lines(struct screen_layer *self)
{
	struct layer *layer = &self->base;
	struct reader *reader = &self->reader;

	layer->left_ns = layer->is_window ? 0 : reader_update(reader, layer->left_ns);
	layer->repeats = reader->repeats;
	/* Whoever typed is looking, and the last page stays on the display anyway. */
	if (layer->has_ended && reader->prompt.typed && !reader_has_more(reader))
		layer->left_ns = 0;
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	self->screen = self->content->screen(self->content->user);
	self->screen.held &= !layer->has_ended;
	if (self->screen.held)
		return true;
	choose_reader(self);
	if (self->full_screen)
		update_full_screen(self, now_ns);
	else
		update_lines(self);
	return true;
}

/* A dialog that is too large for a terminal of the display's size draws only its background. */
static void hint_if_empty(struct screen_layer *self, uint64_t now_ns)
{
	const struct screen *screen = &self->screen;
	struct cell cells[TERM_MAX_COLS];
	struct document hint;
	struct page page;

	grid_read_row(screen->grid, 0, cells);
	if (!self->view->is_default || !screen->full_screen || self->base.has_ended ||
	    screen->cursor.shape != CURSOR_HIDDEN || !cells[0].background ||
	    !frame_is_blank(&self->frame)) {
		self->hint_ns = CLOCK_NEVER;
		return;
	}
	self->hint_ns = MIN(self->hint_ns, now_ns + PAINTING_NS);
	if (now_ns < self->hint_ns) {
		self->base.redraw_ns = MIN(self->base.redraw_ns, self->hint_ns);
		return;
	}
	document_init(&hint, self->view->cols, self->view->rows, 0);
	document_add_text(&hint, 0,
			  self->view->cols * self->view->rows > 8 ? "No room: add -r" : "Add -r");

	struct paginator paginator = paginator_for(&hint, self->reader.format);

	page_fill(&paginator, (struct place){ 0 }, &page);
	self->frame = page.frame;
	layout_release(&paginator.layout);
	document_clear(&hint);
}

static void compose(struct screen_layer *self, uint64_t now_ns)
{
	if (self->full_screen)
		screen_reader_draw(self->full_screen, &self->frame);
	else if (!self->base.is_window)
		reader_draw(&self->reader, &self->frame);
	else if (!viewport_compose(self->window, &self->screen, &self->frame))
		self->base.redraw_ns = now_ns;
	else
		hint_if_empty(self, now_ns);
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
	struct reader *reader = &self->reader;

	(void)now_ns;
	if (layer->is_window || self->screen.held)
		return false;
	if (self->full_screen)
		return screen_reader_turn(self->full_screen);
	if (reader->prompt.editing || !(reader_next(reader) || reader_repeat_question(reader)))
		return false;
	reader->scrolls = layer->is_idle && !reader->repeats;
	self->document.turn++;
	skip_if_behind(&self->document, reader->at);
	return true;
}

static enum response act_on_full_screen(struct screen_layer *self, struct action action,
					uint64_t now_ns)
{
	update_full_screen(self, now_ns);
	if (action_direction(action)) {
		screen_reader_page(self->full_screen, action_direction(action));
		return RESPONSE_PAGED;
	}
	if (action.kind == ACTION_LIVE)
		screen_reader_go_to_focus(self->full_screen);
	if (action.kind == ACTION_KEY && !screen_reader_take_key(self->full_screen, action.key))
		return RESPONSE_TAKEN;
	if (action.kind == ACTION_KEY)
		self->answered_program = self->program;
	return RESPONSE_IGNORED;
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	self->screen = self->content->screen(self->content->user);
	choose_reader(self);
	if (action.kind == ACTION_NEXT_VIEW) {
		self->wants_reader = layer->is_window && viewport_next_mode(self->window) &&
				     self->view->mode == VIEW_READ;
		return RESPONSE_TAKEN;
	}
	if (layer->is_window || !action_moves_window(action))
		window_act(self->window, self->view, action);
	if (self->full_screen)
		return act_on_full_screen(self, action, now_ns);
	return layer->is_window ? RESPONSE_IGNORED : reader_act(&self->reader, action);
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
	screen_reader_free(self->full_screen);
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
	self->hint_ns = CLOCK_NEVER;
	self->wants_reader = view->mode == VIEW_READ;
	self->transcript.document = &self->document;
	document_init(&self->document, view->cols, view->rows, format->max_lines);
	reader_init(&self->reader, format, &self->document);
	return &self->base;
}
