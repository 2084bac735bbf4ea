/* A log that scrolls in a window: as its lines come, or with --pace one at a time. */
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/log/log_screen.h"
#include "term/schedule/layer.h"
#include "term/text/marquee.h"

struct scroll_layer {
	struct layer base;
	struct log_buffer *log;
	struct view_config view;
	uint64_t pace_ns;
	struct log_screen screen;
	struct viewport *window;
	uint32_t clears;
	uint64_t step_ns;   /* the layer's visible time at the marquees' next step, or 0 */
	uint64_t unseen_id; /* The lines from this one on came while it was covered, unless it is 0.
			     */

	/* The newest line on the screen, and the part of it that was put there last. */
	uint64_t id;
	uint32_t revision;
	struct span part;
	bool is_due; /* that part has its turn, and has yet to be put there */
};

static struct line *line_from(const struct scroll_layer *self, uint64_t id)
{
	struct line *line = document_find(&self->log->document, id);

	return line && !(line->flags & LINE_LIVE) ? line : NULL;
}

static struct line *current_line(const struct scroll_layer *self)
{
	struct line *line = line_from(self, self->id);

	return line && line->id == self->id ? line : NULL;
}

/* Puts the line on the screen from the start of `part` on, and with `rows` only as far as they go.
 */
static void put(struct scroll_layer *self, const struct line *line, int rows)
{
	const struct cell *cells = line->cells + self->part.from;
	int len = line->len - self->part.from;

	if (rows)
		len = log_screen_fit(&self->screen, cells, len, rows);
	log_screen_add(&self->screen, cells, len, false);
	self->id = line->id;
	self->revision = line->revision;
	self->part.to = self->part.from + len;
}

static void put_draft(struct scroll_layer *self)
{
	const struct line *last = self->log->document.last;

	if (last && (last->flags & LINE_LIVE))
		log_screen_add(&self->screen, last->cells, last->len, true);
	else
		log_screen_drop_draft(&self->screen);
}

static void keep_up(struct layer *layer, uint64_t now_ns)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;
	struct document *document = &self->log->document;

	(void)now_ns;
	if (self->clears != document->clears) {
		if (!self->pace_ns)
			log_screen_clear(&self->screen);
		self->clears = document->clears;
		self->id = self->unseen_id = 0;
	}

	const struct line *line = current_line(self);

	if (line && line->revision != self->revision && !line->skipped && !self->is_due) {
		log_screen_reopen(&self->screen);
		put(self, line, self->pace_ns ? self->view.rows : 0);
	}
	if (self->pace_ns)
		return;
	line = line_from(self, self->id + 1);
	if (line && !layer->was_covered)
		self->unseen_id = 0;
	else if (line && !self->unseen_id)
		self->unseen_id = line->id;
	for (; line && !(line->flags & LINE_LIVE); line = line->next)
		put(self, line, 0);
	put_draft(self);
	document->pinned_id = self->id;
	/* Until then it may turn out to be a guest's message, of which the start is needed. */
	if (layer->visible_ns >= WATCHED_NS)
		document->reading_id = self->id;
}

/* A marquee is let run to its end before the next line pushes it off. */
static bool waits_for_marquee(const struct scroll_layer *self, bool is_last)
{
	return log_screen_has_unseen_end(&self->screen, !is_last);
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;

	(void)now_ns;
	if (self->step_ns && layer->visible_ns >= self->step_ns) {
		log_screen_step_marquee(&self->screen);
		self->step_ns = 0;
	}
	if (self->pace_ns && !layer->stands_still)
		viewport_go_live(self->window);
	if (self->pace_ns && !waits_for_marquee(self, false))
		layer->stale_ns = arrivals_stale_ns(&self->log->arrivals, current_line(self));
	if (layer->stale_ns != CLOCK_NEVER)
		layer->left_ns = MIN(layer->left_ns, LONGEST_LOG_PAGE_NS);
	return true;
}

static void begin_turn(struct scroll_layer *self, struct line *line, int from)
{
	if (line == self->log->document.gap)
		document_skip_to_tail(&self->log->document, line);
	self->id = self->log->document.reading_id = line->id;
	self->part.from = from;
	self->is_due = true;
	self->base.left_ns = self->pace_ns;
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;
	struct line *line = current_line(self);

	(void)now_ns;
	if (!self->pace_ns)
		return false;

	const bool goes_on = line && self->part.to < line->len;
	struct line *next = goes_on ? line : line_from(self, self->id + 1);

	if (waits_for_marquee(self, !next)) {
		layer->left_ns =
			self->step_ns ? self->step_ns - layer->visible_ns : MARQUEE_STEP_NS;
		return false;
	}
	if (line && !goes_on)
		line->flags |= LINE_SEEN;
	if (next) {
		begin_turn(self, next, goes_on ? self->part.to : 0);
		return true;
	}
	put_draft(self);
	if (layer->has_ended)
		log_screen_stop_marquees(&self->screen);
	return false;
}

static void skip(struct layer *layer, uint64_t now_ns)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;
	/* The turn may have begun at a mark, which then has not had its time either. */
	struct line *first = log_buffer_first_unseen(self->log, self->log->document.reading_id);

	(void)now_ns;
	if (!first || (first->flags & LINE_LIVE))
		first = line_from(self, self->log->last_id);
	document_skip(&self->log->document, first, self->log->arrivals.burst_id);
	begin_turn(self, first, 0);
}

/* A mark comes together with the line after it, so that something new is in sight at once. */
static void put_due_part(struct scroll_layer *self, const struct line *line)
{
	int rows = self->view.rows;

	if (line->skipped) {
		struct cell mark[SKIP_MARK_MAX];

		log_screen_add(&self->screen, mark,
			       cells_skip_mark(mark, line->skipped, self->view.cols), false);
		line = --rows && !line->next->skipped ? line_from(self, line->id + 1) : NULL;
	}
	if (line)
		put(self, line, rows);
}

/* Returns how many of the lines that came unseen are not whole in the last so many rows. */
static uint64_t count_lost(const struct scroll_layer *self, int rows)
{
	const struct line *line = current_line(self);

	for (rows -= self->screen.draft_rows; line && line->id >= self->unseen_id;
	     line = line->prev) {
		int needed = 1;

		while (needed <= rows &&
		       log_screen_fit(&self->screen, line->cells, line->len, needed) < line->len)
			needed++;
		rows -= needed;
		if (rows < 0)
			return line->id - self->unseen_id + (line->id < self->id);
	}
	return 0;
}

/* The mark covers the top row until the next line comes. The screen under it stays as it is, so
 * the lines can be scrolled back to. */
static void mark_lost_lines(const struct scroll_layer *self, struct frame *frame)
{
	struct cell mark[SKIP_MARK_MAX];

	if (!self->unseen_id || self->base.has_ended || frame->rows < 2 ||
	    !viewport_shows_end(self->window) || !count_lost(self, frame->rows))
		return;

	const int len = cells_skip_mark(mark, count_lost(self, frame->rows - 1), frame->cols);

	cells_blank(frame->cells[0], frame->cols);
	memcpy(frame->cells[0], mark, (size_t)MIN(len, frame->cols) * sizeof(*mark));
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;

	if (self->is_due && current_line(self))
		put_due_part(self, current_line(self));
	self->is_due = false;
	if (!self->step_ns && log_screen_has_marquee(&self->screen))
		self->step_ns = layer->visible_ns + MARQUEE_STEP_NS;
	if (self->step_ns)
		layer->redraw_ns = now_ns + self->step_ns - layer->visible_ns;
	if (!viewport_compose(self->window, &(struct screen){ .grid = &self->screen.grid }, frame))
		layer->redraw_ns = now_ns;
	mark_lost_lines(self, frame);
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;

	(void)now_ns;
	if ((action.kind == ACTION_PAN_DOWN || action.kind == ACTION_PAGE_DOWN) &&
	    viewport_shows_end(self->window))
		return RESPONSE_AT_END;
	self->unseen_id = 0;
	window_act(self->window, &self->view, action);
	/* Paced lines wait while a person looks back, as they would pass unseen. */
	return self->pace_ns && action_moves_window(action) ? RESPONSE_PAGED : RESPONSE_IGNORED;
}

static bool has_lost_text(struct layer *layer)
{
	const struct scroll_layer *self = (struct scroll_layer *)layer;

	return viewport_has_lost_text(self->window) || log_screen_has_marquee(&self->screen);
}

static struct document *all_text(struct layer *layer)
{
	return &((struct scroll_layer *)layer)->log->document;
}

static void free_layer(struct layer *layer)
{
	struct scroll_layer *self = (struct scroll_layer *)layer;

	viewport_free(self->window);
	log_screen_release(&self->screen);
	free(self);
}

struct layer *scroll_layer_new(struct log_buffer *log, const struct view_config *view,
			       uint64_t pace_ns)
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
	struct scroll_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->base.is_window = !pace_ns;
	self->log = log;
	self->view = *view;
	self->view.plain_text = true;
	self->pace_ns = pace_ns;
	self->window = viewport_new(&self->view);
	log_screen_init(&self->screen, view->screen_cols, view->screen_rows, view->scrollback,
			view->long_lines);
	if (!pace_ns)
		log->document.pinned_id = 0;
	return &self->base;
}
