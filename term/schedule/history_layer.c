/* The problems page, and the history that the buttons reach from it. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"
#include "term/schedule/layer.h"

/* The indexes of the history's entries start at 0. After the last comes the count of the dropped.
 */
enum { CLOSED = -2, PROBLEMS_PAGE = -1 };

struct entry {
	uint64_t key;
	enum log_level level;
};

struct history_layer {
	struct layer base;
	struct problem_list *list;
	local_time_of *local_time;
	struct document lines;
	struct reader reader;

	int index;
	bool is_browsed;    /* A person turns its pages. */
	bool enters_at_end; /* They have stepped back into this entry. */
	uint64_t since_ns;  /* It is the layer's visible time when it was opened. */
	struct entry worst; /* It is the problem that the problems page shows. */

	/* The order is kept while a person reads, as a repeat would move its problem. */
	struct entry entries[HISTORY_MAX];
	int entry_count;
};

static struct problem *shown_problem(const struct history_layer *self)
{
	if (self->index >= self->entry_count)
		return NULL;

	const struct entry *entry = self->index < 0 ? &self->worst : &self->entries[self->index];

	return problem_list_find(self->list, entry->key, entry->level);
}

static void add_problem(const struct history_layer *self, struct document *lines,
			const struct problem *problem, uint64_t now_ns)
{
	static const char *const states[] = { [PROBLEM_ACKNOWLEDGED] = " (seen)",
					      [PROBLEM_OLD] = " (old)",
					      [PROBLEM_MESSAGE] = " (message)" };
	const struct time_text first = problem_time(self->local_time, problem->first_ns, now_ns);
	const struct time_text last = problem_time(self->local_time, problem->last_ns, now_ns);
	char count[32] = "";

	if (problem->count > 1 && self->index != PROBLEMS_PAGE)
		snprintf(count, sizeof(count), " x%" PRIu64, problem->count);
	problem_lines_add_note(lines, "%s%s%s", last.text, count,
			       states[problem->state] ? states[problem->state] : "");
	problem_lines_add_text(lines, &problem->text, "");
	if (*count && strcmp(first.text, last.text) != 0)
		problem_lines_add_note(lines, "since %s", first.text);
}

static void add_problems_page(struct history_layer *self, struct document *lines, uint64_t now_ns)
{
	const struct problem *worst = problem_list_worst_open(self->list);
	const int open = problem_list_count_open(self->list);
	const uint64_t dropped = problem_list_count_dropped(self->list);
	const char *noun = open == 1 && !dropped ? "problem" : "problems";
	char number[48] = "";

	text_append(number, sizeof(number), "%d", open);
	if (dropped)
		text_append(number, sizeof(number), "+%" PRIu64, dropped);
	problem_lines_add_note(lines, "%s %s", number,
			       (int)(strlen(number) + strlen(noun)) < lines->cols ? noun
										  : "urgent");
	self->worst = (struct entry){ .level = LEVEL_DEBUG };
	if (worst) {
		self->worst = (struct entry){ worst->key, worst->level };
		add_problem(self, lines, worst, now_ns);
	}
}

static void write_lines(struct history_layer *self, uint64_t now_ns)
{
	const struct problem *problem = shown_problem(self);
	struct document *lines = &self->lines;

	document_clear(lines);
	if (self->index == PROBLEMS_PAGE)
		add_problems_page(self, lines, now_ns);
	else if (problem)
		add_problem(self, lines, problem, now_ns);
	else if (self->index < self->entry_count)
		problem_lines_add_note(lines, "no longer kept");
	else
		problem_lines_add_note(lines, "%" PRIu64 " more were not kept",
				       problem_list_count_dropped(self->list));
	lines->changed_id = NO_LINE;
}

static bool update(struct layer *layer, uint64_t now_ns)
{
	struct history_layer *self = (struct history_layer *)layer;
	const bool is_new_page = self->reader.fresh;

	if (!self->is_browsed && !problem_list_worst_open(self->list) &&
	    !problem_list_count_dropped(self->list))
		self->index = CLOSED;
	if (self->index == CLOSED)
		return false;
	write_lines(self, now_ns);

	const uint64_t needs_ns = reader_update(&self->reader, 0);

	while (self->enters_at_end && reader_next(&self->reader))
		reader_update(&self->reader, 0);
	self->enters_at_end = false;
	if (!self->reader.page.rows) { /* Its text has become shorter. */
		reader_go_to(&self->reader, (struct place){ 0 });
		reader_update(&self->reader, 0);
	}
	if (self->is_browsed)
		layer->left_ns = CLOCK_NEVER;
	else if (is_new_page)
		layer->left_ns =
			MIN(needs_ns, PROBLEMS_PAGE_NS - (layer->visible_ns - self->since_ns));
	return true;
}

static void draw(struct layer *layer, uint64_t now_ns, struct frame *frame)
{
	(void)now_ns;
	reader_draw(&((struct history_layer *)layer)->reader, frame);
}

static bool turn(struct layer *layer, uint64_t now_ns)
{
	struct history_layer *self = (struct history_layer *)layer;

	(void)now_ns;
	if (layer->visible_ns - self->since_ns + SHORTEST_PAGE_NS > PROBLEMS_PAGE_NS ||
	    !reader_next(&self->reader))
		self->index = CLOSED;
	return true;
}

static void go_to(struct history_layer *self, int index)
{
	const int end = self->entry_count + (problem_list_count_dropped(self->list) > 0);

	self->index = index < end ? index : CLOSED;
	reader_go_to(&self->reader, (struct place){ 0 });
}

static void begin_history(struct history_layer *self)
{
	const struct problem_list *list = self->list;

	self->entry_count = list->count;
	for (int i = 0; i < list->count; i++)
		self->entries[list->count - 1 - i] =
			(struct entry){ list->items[i]->key, list->items[i]->level };
	go_to(self, 0);
}

/* What cannot be acknowledged any more is left. */
static void select_shown(struct history_layer *self)
{
	struct problem *problem = shown_problem(self);

	if (problem && problem->state <= PROBLEM_SHOWN) {
		problem_acknowledge(problem);
		go_to(self, self->index);
	} else if ((self->index == PROBLEMS_PAGE || self->index == self->entry_count) &&
		   problem_list_count_dropped(self->list)) {
		problem_list_acknowledge_dropped(self->list);
		go_to(self, PROBLEMS_PAGE);
	} else {
		self->index = CLOSED;
	}
}

static enum response act(struct layer *layer, struct action action, uint64_t now_ns)
{
	struct history_layer *self = (struct history_layer *)layer;
	const int step = action_step(action);

	(void)now_ns;
	self->is_browsed = true;
	if (action_selects(action)) {
		select_shown(self);
	} else if (!step || (step < 0 && self->index == PROBLEMS_PAGE)) {
		self->index = CLOSED;
	} else if (self->index == PROBLEMS_PAGE) {
		begin_history(self);
	} else if (!(step > 0 ? reader_next : reader_previous)(&self->reader)) {
		go_to(self, self->index + step);
		self->enters_at_end = step < 0 && self->index != PROBLEMS_PAGE;
	}
	return RESPONSE_PAGED;
}

void history_layer_open(struct layer *layer, bool is_browsed)
{
	struct history_layer *self = (struct history_layer *)layer;

	self->is_browsed = is_browsed;
	self->since_ns = layer->visible_ns;
	go_to(self, PROBLEMS_PAGE);
}

void history_layer_close(struct layer *layer)
{
	((struct history_layer *)layer)->index = CLOSED;
}

static void free_layer(struct layer *layer)
{
	struct history_layer *self = (struct history_layer *)layer;

	reader_release(&self->reader);
	document_clear(&self->lines);
	free(self);
}

struct layer *history_layer_new(struct problem_list *list, const struct page_format *format,
				local_time_of *local_time)
{
	static const struct layer_ops ops = {
		.update = update, .draw = draw, .turn = turn, .act = act, .free = free_layer
	};
	struct history_layer *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->base.repeats = true;
	self->list = list;
	self->local_time = local_time;
	self->index = CLOSED;
	document_init(&self->lines, format->cols, format->rows, 0);
	reader_init(&self->reader, format, &self->lines);
	return &self->base;
}
