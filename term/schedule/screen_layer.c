/* A terminal or a console. A window shows a part of its screen as it is. The read view gives
 * lines of output to the reader, and a full screen to the screen reader. */
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/output_reader.h"
#include "term/view/screen/screen_reader.h"

/* A program may paint its background a moment before its text. */
#define PAINTING_NS NS_PER_S

struct screen_layer {
	struct layer base;
	const struct source_content *content;
	const struct view_config *view;
	struct screen screen; /* as of the last update */
	struct frame frame;   /* it stays while the program holds its screen */

	struct viewport *window;
	uint64_t hint_ns; /* when a painted screen will have been empty for too long */
	bool wants_reader;
	const struct page_format *format;
	struct output_reader lines;
	struct screen_reader *full_screen; /* NULL unless one is being read */
	uint32_t program;		   /* whose screen that is */
	uint32_t answered_program;	   /* the last that was sent a key */
};

static void keep_up(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (self->view->mode != VIEW_READ)
		return;

	const struct screen screen = self->content->screen(self->content->user);

	output_reader_keep_up(&self->lines, &screen, now_ns);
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

static void choose_reader(struct screen_layer *self, uint64_t now_ns)
{
	const bool reads_screen = reads_full_screen(self);
	const bool reads_lines = self->wants_reader && !self->screen.full_screen && !reads_screen;

	if (!reads_screen || self->program != self->screen.programs) {
		screen_reader_free(self->full_screen);
		self->full_screen = NULL;
	}
	if (reads_screen && !self->full_screen)
		self->full_screen = screen_reader_new(self->format);
	self->program = self->screen.programs;
	self->base.is_on_button_row &= self->full_screen != NULL;
	self->base.is_window = !reads_lines && !reads_screen;
	if (self->view->mode != VIEW_READ)
		return;
	output_reader_take_in(&self->lines, &self->screen, &self->base, now_ns);
	if (!reads_lines)
		output_reader_stand_by(
			&self->lines, &self->screen,
			!self->screen.alternate &&
				(!self->full_screen || screen_reader_has_drawn(self->full_screen)));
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
	layer->is_on_button_row = screen_reader_is_on_button_row(self->full_screen);
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	self->screen = self->content->screen(self->content->user);
	self->screen.held &= !layer->has_ended;
	if (self->screen.held)
		return true;
	choose_reader(self, now_ns);
	if (self->full_screen)
		update_full_screen(self, now_ns);
	else if (layer->is_window)
		layer->left_ns = 0;
	else
		output_reader_update(&self->lines, layer, now_ns);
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

	struct paginator paginator = paginator_for(&hint, self->format);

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
		reader_draw(&self->lines.stream.reader, &self->frame);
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

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	if (layer->is_window || self->screen.held)
		return false;
	return self->full_screen ? screen_reader_turn(self->full_screen)
				 : output_reader_turn(&self->lines, layer, now_ns);
}

static void skip(struct layer *layer, uint64_t now_ns)
{
	(void)now_ns;
	stream_reader_skip(&((struct screen_layer *)layer)->lines.stream, layer);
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
	choose_reader(self, now_ns);
	if (action.kind == ACTION_NEXT_VIEW) {
		self->wants_reader = layer->is_window && viewport_next_mode(self->window) &&
				     self->view->mode == VIEW_READ;
		return RESPONSE_TAKEN;
	}
	if (layer->is_window || !action_moves_window(action))
		window_act(self->window, self->view, action);
	if (self->full_screen)
		return act_on_full_screen(self, action, now_ns);
	return layer->is_window ? RESPONSE_IGNORED
				: output_reader_act(&self->lines, &self->screen, action, now_ns);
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
	struct document *document = &self->lines.document;

	if (self->view->mode == VIEW_READ || self->screen.full_screen)
		return NULL;
	if (!document->first && grid->scrolled > (uint64_t)grid->history && !grid->wipes) {
		document_add(document, 0, &CELL_BLANK, 0, 0);
		document->first->skipped = grid->scrolled - (uint64_t)grid->history;
	}
	transcript_update(&self->lines.transcript, &self->screen);
	return document;
}

static void free_layer(struct layer *layer)
{
	struct screen_layer *self = (struct screen_layer *)layer;

	viewport_free(self->window);
	output_reader_release(&self->lines);
	screen_reader_free(self->full_screen);
	free(self);
}

struct layer *screen_layer_new(const struct source_content *content, const struct view_config *view,
			       const struct page_format *format)
{
	static const struct layer_ops ops = { .update = update,
					      .draw = draw,
					      .turn = turn,
					      .skip = skip,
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
	self->format = format;
	output_reader_init(&self->lines, content, format);
	return &self->base;
}
