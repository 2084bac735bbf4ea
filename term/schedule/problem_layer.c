/* The problems that have not been shown yet, one at a time: the most severe first, and of those the
 * newest. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/memory.h"
#include "term/schedule/layer.h"

struct problem_layer {
	struct layer base;
	struct problem_list *list;
	local_time_of *local_time;
	struct document lines; /* They are one problem, and the mark for those that are left out. */
	struct reader reader;

	/* These describe the problem that is shown, if `is_problem` says that there is one. */
	bool is_problem;
	uint64_t key;
	enum log_level level;
	bool has_time;
	uint64_t since_ns; /* It is the layer's visible time when the problem began. */

	uint64_t left_out; /* Each mark gives the total since problems took the display. */
	bool has_mark;
};

static struct problem *shown_problem(const struct problem_layer *self)
{
	struct problem *problem =
		self->is_problem ? problem_list_find(self->list, self->key, self->level) : NULL;

	return problem && problem->state == PROBLEM_SHOWING ? problem : NULL;
}

static bool is_late(const struct problem *problem, uint64_t now_ns)
{
	return problem && now_ns - problem->last_ns >= STALE_AFTER_NS;
}

static void add_mark(struct problem_layer *self)
{
	const int len = snprintf(NULL, 0, "[+%" PRIu64 " urgent]", self->left_out);

	problem_lines_add_note(&self->lines, "[+%" PRIu64 "%s]", self->left_out,
			       len > self->lines.cols ? "!" : " urgent");
}

/* A problem that has had to wait gets its time, or it would be taken for one of this moment. */
static void write_lines(struct problem_layer *self, const struct problem *problem, uint64_t now_ns)
{
	char count[32] = "";

	document_clear(&self->lines);
	self->has_time = is_late(problem, now_ns);
	if (problem && self->has_time)
		problem_lines_add_note(
			&self->lines, "%s",
			problem_time(self->local_time, problem->last_ns, now_ns).text);
	if (problem) {
		if (problem->count > 1)
			snprintf(count, sizeof(count), " x%" PRIu64, problem->count);
		problem_lines_add_text(&self->lines, &problem->text, count);
	}
	if (self->has_mark)
		add_mark(self);
	reader_go_to(&self->reader, (struct place){ 0 });
}

static void begin_next(struct problem_layer *self, uint64_t now_ns)
{
	struct problem *problem = problem_list_worst_new(self->list);

	self->is_problem = problem;
	if (problem) {
		problem->state = PROBLEM_SHOWING;
		self->key = problem->key;
		self->level = problem->level;
	}
	self->since_ns = self->base.visible_ns;
	self->has_mark = self->list->unshown;
	self->left_out = problem || self->has_mark ? self->left_out + self->list->unshown : 0;
	self->list->unshown = 0;
	write_lines(self, problem, now_ns);
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct problem_layer *self = (struct problem_layer *)layer;
	const struct problem *problem = shown_problem(self);

	if (!self->lines.first || (self->is_problem && !problem))
		begin_next(self, now_ns);
	else if (layer->was_covered && !self->has_time && is_late(problem, now_ns))
		write_lines(self, problem, now_ns);
	if (!self->lines.first)
		return false;

	const bool is_new_page = self->reader.fresh;
	const uint64_t needs_ns = reader_update(&self->reader, layer->left_ns);

	layer->left_ns = MIN(needs_ns, LONGEST_LOG_PAGE_NS);
	/* A very long problem must not keep the others waiting. */
	if (is_new_page && layer->visible_ns - self->since_ns >= LONGEST_LOG_PAGE_NS &&
	    problem_list_worst_new(self->list))
		layer->stale_ns = now_ns;
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	(void)now_ns;
	reader_draw(&((struct problem_layer *)layer)->reader, frame);
}

static void finish(struct problem_layer *self, bool was_read, uint64_t now_ns)
{
	struct problem *problem = shown_problem(self);

	if (problem) {
		problem->state = PROBLEM_SHOWN;
		problem->shown_ns = now_ns;
		self->list->unshown += !was_read;
	}
	document_clear(&self->lines);
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct problem_layer *self = (struct problem_layer *)layer;

	if (!reader_next(&self->reader))
		finish(self, true, now_ns);
	return true;
}

static void skip(struct layer *layer, uint64_t now_ns)
{
	finish((struct problem_layer *)layer, false, now_ns);
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct problem_layer *self = (struct problem_layer *)layer;
	struct problem *problem = shown_problem(self);

	if (action_selects(action)) {
		finish(self, true, now_ns);
		/* Without a history, it would only cut in again the sooner. */
		if (problem && problem_list_has_history(self->list))
			problem_acknowledge(problem);
	} else if (action_step(action) < 0) {
		reader_previous(&self->reader);
	} else {
		turn(layer, now_ns);
	}
	return RESPONSE_TAKEN;
}

static void free_layer(struct layer *layer)
{
	struct problem_layer *self = (struct problem_layer *)layer;

	reader_release(&self->reader);
	document_clear(&self->lines);
	free(self);
}

struct layer *problem_layer_new(struct problem_list *list, const struct page_format *format,
				local_time_of *local_time)
{
	static const struct layer_ops ops = { .update = update,
					      .draw = draw,
					      .turn = turn,
					      .skip = skip,
					      .act = act,
					      .free = free_layer };
	struct problem_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->list = list;
	self->local_time = local_time;
	document_init(&self->lines, format->cols, format->rows, 0);
	reader_init(&self->reader, format, &self->lines);
	return &self->base;
}
