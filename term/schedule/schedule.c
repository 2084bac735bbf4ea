/* Lets the time pass, and chooses what is in front. */
#include "term/schedule/schedule.h"
#include "term/schedule/schedule_state.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

/* The problems page comes at the next turn of a page after the first of these, and at the latest
 * after the second. With its own time, that is within ten seconds. */
#define PAGE_SOONEST_NS (4 * NS_PER_S)
#define PAGE_LATEST_NS (5 * NS_PER_S)

/* A busy log may keep the display for five page times. Then one status page is shown. */
enum { LOG_SHARE = 5 };

struct schedule *schedule_new(const struct schedule_config *config, uint64_t now_ns)
{
	struct schedule *schedule = xcalloc(1, sizeof(*schedule));
	const struct source_content *content = config->content;
	const bool reads = config->view->mode == VIEW_READ;

	schedule->content = content;
	schedule->guests = config->guests;
	schedule->list = config->problems;
	schedule->view = *config->view;
	schedule->format = schedule->problem_format = schedule->message_format = *config->format;
	schedule->message_format.pace_ns = 0;
	schedule->now_ns = now_ns;
	schedule->is_visible = true;
	/* In a window the pace is that of a line that scrolls, and too short for a page. */
	if (!reads)
		schedule->problem_format.pace_ns = 0;
	if (schedule->list) {
		schedule->problems = problem_layer_new(schedule->list, &schedule->problem_format,
						       config->local_time);
		schedule->history = history_layer_new(schedule->list, &schedule->message_format,
						      config->local_time);
	}
	if (content->log && content->pages)
		schedule->log = log_layer_new(content->log, &schedule->format, true);
	if (content->pages)
		schedule->base = carousel_new(content, &schedule->format);
	else if (content->log && reads)
		schedule->base = log_layer_new(content->log, &schedule->format, false);
	else if (content->log)
		schedule->base =
			scroll_layer_new(content->log, config->view, config->format->pace_ns);
	else
		schedule->base = screen_layer_new(content, &schedule->view, &schedule->format);
	schedule->front = schedule->own = schedule->base;
	return schedule;
}

void schedule_free(struct schedule *schedule)
{
	if (!schedule)
		return;

	struct layer *const layers[] = { schedule->countdown, schedule->messages,
					 schedule->problems,  schedule->history,
					 schedule->log,	      schedule->base };

	for (size_t i = 0; i < ARRAY_LEN(layers); i++)
		if (layers[i])
			layers[i]->ops->free(layers[i]);
	reader_release(&schedule->leftovers);
	free(schedule);
}

static bool time_runs(const struct schedule *schedule)
{
	return schedule->is_visible || schedule->is_blank;
}

static bool is_in_use(const struct schedule *schedule)
{
	const struct layer *front = schedule->front;

	return schedule->attention_until_ns || front == schedule->countdown ||
	       (schedule->guests && front == &schedule->guests->layers[GUESTS_IN_USE].base);
}

/* The problems page would take a button that was meant for the program's menu. */
static bool shows_opened_program(const struct schedule *schedule)
{
	return schedule->guests &&
	       schedule->front->guest_page == &schedule->guests->running[OPENED_PLACE].page;
}

static bool is_in_storm(const struct schedule *schedule)
{
	return schedule->front == schedule->problems || schedule->front == schedule->storm.turn;
}

/* This is the only place where reading time is used up. */
void schedule_pass_time(struct schedule *schedule, uint64_t now_ns)
{
	const uint64_t passed_ns =
		time_runs(schedule) && now_ns > schedule->now_ns ? now_ns - schedule->now_ns : 0;
	struct layer *front = schedule->front;

	schedule->now_ns = MAX(schedule->now_ns, now_ns);
	schedule->running_ns += passed_ns;
	schedule->front_ns += passed_ns;
	front->visible_ns += passed_ns;
	if (front->left_ns != CLOCK_NEVER)
		front->left_ns -= MIN(front->left_ns, passed_ns);
	/* A glimpse between two problems is no turn. */
	if (schedule->front_ns >= SHORTEST_PAGE_NS)
		front->last_turn_ns = schedule->running_ns;
	if (is_in_storm(schedule))
		storm_go_on(&schedule->storm, schedule->running_ns);
	if (front == schedule->history || !schedule->has_open_problems || is_in_use(schedule) ||
	    shows_opened_program(schedule))
		schedule->page_waited_ns = 0;
	else
		schedule->page_waited_ns += passed_ns;
	if (front == schedule->log || front == schedule->problems || front == schedule->history)
		schedule->log_had_ns += passed_ns;
	if (front == schedule->base) {
		schedule->log_had_ns = 0;
		schedule->pages_owed_ns -= MIN(schedule->pages_owed_ns, passed_ns);
	}
}

void schedule_put_in_front(struct schedule *schedule, struct layer *layer)
{
	if (layer != schedule->front) {
		schedule->front->was_covered = true;
		schedule->front_ns = 0;
	}
	schedule->front = layer;
}

void schedule_set_visible(struct schedule *schedule, bool is_visible, uint64_t now_ns)
{
	schedule_pass_time(schedule, now_ns);
	schedule->is_visible = is_visible;
	schedule->front->was_covered |= !is_visible;
	/* A bus is known to be down only once a frame has failed. */
	if (!is_visible && schedule->list)
		problem_list_undo_scrolling(schedule->list, now_ns - MIN(now_ns, WATCHED_NS));
}

void schedule_keep_up(struct schedule *schedule, uint64_t now_ns)
{
	struct layer *base = schedule->base;
	struct log_buffer *log = schedule->content->log;

	schedule_pass_time(schedule, now_ns);
	if (base->ops->keep_up)
		base->ops->keep_up(base, schedule->now_ns);
	if (!log)
		return;
	log_buffer_stamp(log, schedule->now_ns);
	if (schedule->list && log->problems.count)
		problem_list_take(schedule->list, &log->problems,
				  base->is_window && base == schedule->front &&
					  schedule->is_visible,
				  schedule->now_ns);
}

bool schedule_update(const struct schedule *schedule, struct layer *layer)
{
	layer->stale_ns = layer->redraw_ns = CLOCK_NEVER;
	return layer->ops->update(layer, schedule->now_ns);
}

bool schedule_advance(struct schedule *schedule, struct layer *layer)
{
	const uint64_t now_ns = schedule->now_ns;
	bool has_page;

	schedule->turned = false;
	layer->stands_still = (layer == schedule->own && now_ns < schedule->paused_until_ns) ||
			      (layer == schedule->base && schedule->holds_page);
	while ((has_page = schedule_update(schedule, layer)) && !layer->stands_still &&
	       !layer->left_ns && layer->ops->turn(layer, now_ns)) {
		schedule->turned = true;
		layer->is_idle = false;
	}
	if (!has_page || layer->stands_still)
		return has_page;

	/* A page is not begun if it would be stale before its last line has been read. */
	const bool begins = schedule->turned || layer != schedule->front;
	const uint64_t needs_ns =
		begins ? layer->left_ns * (uint64_t)(1 + layer->pages_to_come) : 0;

	if (layer->stale_ns != CLOCK_NEVER && now_ns + needs_ns >= layer->stale_ns) {
		layer->ops->skip(layer, now_ns);
		schedule_update(schedule, layer);
		schedule->turned = true;
	}
	layer->is_idle = !layer->left_ns;
	return !layer->is_idle;
}

static bool log_has_turn(struct schedule *schedule)
{
	if (!schedule->log || schedule->pages_owed_ns || !schedule_advance(schedule, schedule->log))
		return false;
	if (schedule->turned && schedule->log_had_ns >= LOG_SHARE * schedule->content->part_ns)
		schedule->pages_owed_ns = schedule->content->part_ns;
	return !schedule->pages_owed_ns;
}

static struct layer *find_guest(struct schedule *schedule, int first_kind, int end_kind)
{
	for (int kind = first_kind; schedule->guests && kind < end_kind; kind++)
		if (schedule_advance(schedule, &schedule->guests->layers[kind].base))
			return &schedule->guests->layers[kind].base;
	return NULL;
}

/* Returns what is in front while there is no problem to show. */
static struct layer *find_ordinary(struct schedule *schedule)
{
	struct layer *guest;

	if (schedule->messages && schedule_advance(schedule, schedule->messages))
		return schedule->messages;
	if ((guest = find_guest(schedule, GUESTS_MESSAGES, GUEST_LAYERS)))
		return guest;
	if (log_has_turn(schedule))
		return schedule->log;
	schedule_advance(schedule, schedule->base);
	return schedule->base;
}

static bool wants_display(void *user, struct layer *layer)
{
	struct schedule *schedule = user;

	if (layer == schedule->history && schedule->has_open_problems &&
	    !schedule_advance(schedule, layer))
		history_layer_open(layer, false);
	return schedule_advance(schedule, layer) || layer == schedule->base;
}

/* A problem is waiting. Returns its layer, or another that has waited too long. */
static struct layer *share_storm(struct schedule *schedule)
{
	struct guest_layer *guests = schedule->guests ? schedule->guests->layers : NULL;
	/* A running guest covers the owner's own content anyway. */
	const bool has_guest = guests && schedule_update(schedule, &guests[GUESTS_RUNNING].base);
	struct layer *const waiting[STORM_MOST_WAITING] = {
		schedule->messages,
		guests ? &guests[GUESTS_MESSAGES].base : NULL,
		has_guest ? &guests[GUESTS_RUNNING].base : schedule->base,
		has_guest ? NULL : schedule->log,
		schedule->history,
	};

	memcpy(schedule->storm.waiting, waiting, sizeof(waiting));
	storm_share(&schedule->storm, wants_display, schedule, schedule->running_ns);
	return schedule->storm.turn ? schedule->storm.turn : schedule->problems;
}

/* Returns what a person is using, or NULL. */
static struct layer *find_in_use(struct schedule *schedule)
{
	struct layer *const layer = schedule->is_browsing ? schedule->history : schedule->own;

	if (schedule->countdown && schedule_advance(schedule, schedule->countdown))
		return schedule->countdown;
	if (schedule->now_ns < schedule->attention_until_ns &&
	    (schedule_advance(schedule, layer) || layer == schedule->base))
		return layer;
	schedule->attention_until_ns = 0;
	return find_guest(schedule, GUESTS_IN_USE, GUESTS_MESSAGES);
}

struct layer *schedule_find_front(struct schedule *schedule)
{
	struct layer *front;

	if (schedule->is_browsing && schedule->now_ns >= schedule->paused_until_ns)
		schedule_stop_browsing(schedule);
	if ((front = find_in_use(schedule)))
		return front;
	if (!schedule->list)
		return find_ordinary(schedule);
	if (schedule_advance(schedule, schedule->problems))
		return share_storm(schedule);
	schedule->storm.turn = NULL;
	if (schedule_advance(schedule, schedule->history))
		return schedule->history;
	front = find_ordinary(schedule);
	if (schedule->page_waited_ns < (schedule->turned ? PAGE_SOONEST_NS : PAGE_LATEST_NS))
		return front;
	return wants_display(schedule, schedule->history) ? schedule->history : front;
}

static uint64_t next_due(const struct schedule *schedule)
{
	const struct layer *front = schedule->front;
	const uint64_t now_ns = schedule->now_ns;
	const bool awaits_page = schedule->has_open_problems && front != schedule->history;
	const uint64_t waits[] = {
		front->left_ns == CLOCK_NEVER ? 0 : front->left_ns,
		front == schedule->base ? schedule->pages_owed_ns : 0,
		awaits_page ? PAGE_LATEST_NS - MIN(schedule->page_waited_ns, PAGE_LATEST_NS) : 0,
		is_in_storm(schedule) ? storm_time_to_change(&schedule->storm, schedule->running_ns)
				      : 0,
	};
	const uint64_t times[] = {
		front->stands_still || schedule->is_browsing ? schedule->paused_until_ns
							     : front->stale_ns,
		schedule->attention_until_ns,
		schedule->notice_until_ns,
	};
	uint64_t due_ns = front->redraw_ns;

	for (size_t i = 0; i < ARRAY_LEN(waits) && time_runs(schedule); i++)
		if (waits[i])
			due_ns = MIN(due_ns, now_ns + waits[i]);
	for (size_t i = 0; i < ARRAY_LEN(times); i++)
		if (times[i] > now_ns)
			due_ns = MIN(due_ns, times[i]);
	return due_ns;
}

static void put_notice(const struct schedule *schedule, struct frame *frame, const char *text)
{
	struct cell *row = frame->cells[frame->rows - 1];
	const int len = MIN((int)strlen(text), frame->cols);

	cells_from_ascii(row + frame->cols - len, text, (size_t)len, CELL_BLANK);
	cells_drop_halves(row, frame->cols);
	zoom_overlay(&schedule->format, len, frame);
}

/* Text that has ended, and is all in its window, is a message like any other. A program's screen is
 * one only if it is a guest's that nobody has had time to watch. */
static void zoom_window(const struct schedule *schedule, struct frame *frame)
{
	struct layer *base = schedule->base;
	const bool is_message =
		schedule->content->log || (schedule->is_leaving && base->visible_ns < WATCHED_NS);

	if (!schedule->format.zooms || !base->has_ended || !base->ops->all_text || !is_message ||
	    frame->has_dots || base->ops->has_lost_text(base))
		return;

	struct document *document = base->ops->all_text(base);
	struct paginator paginator = paginator_for(document, &schedule->format);
	struct page page;

	if (!document)
		return;
	page_fill(&paginator, (struct place){ document->screen_id, 0 }, &page);
	if (!page.more)
		zoom_page(&schedule->format, &page, NULL, 0, frame);
	layout_release(&paginator.layout);
}

void schedule_draw(const struct schedule *schedule, struct layer *layer, struct frame *frame)
{
	layer->ops->draw(layer, schedule->now_ns, frame);
	if (layer == schedule->base)
		zoom_window(schedule, frame);
}

/* What a frame of our own would still need if it were the last. */
static uint64_t time_owed(const struct schedule *schedule, const struct frame *frame)
{
	const struct layer *front = schedule->front;
	int characters = 0;

	if (!front->is_window)
		return front->left_ns == CLOCK_NEVER ? 0 : front->left_ns;
	/* If its lines are all problems, they have their time as those. */
	if (schedule->content->log && !log_buffer_first_unseen(schedule->content->log, 0))
		return 0;
	for (int row = 0; front->visible_ns < WATCHED_NS && row < frame->rows; row++)
		characters += cells_text_end(frame->cells[row], frame->cols);
	return page_time_ns(&schedule->format, characters);
}

/* Returns whether a new problem has come since the last choice. */
static bool review_problems(struct schedule *schedule)
{
	struct problem_list *list = schedule->list;

	if (!list)
		return false;

	const bool has_news = list->has_news;

	list->has_news = false;
	problem_list_expire(list, schedule->now_ns);
	/* Once the source has ended, only its last pages remain to be read. */
	schedule->has_open_problems =
		!schedule->base->has_ended &&
		(problem_list_count_open(list) || problem_list_count_dropped(list));
	return has_news;
}

void schedule_choose(struct schedule *schedule, uint64_t now_ns, struct choice *choice)
{
	struct guest_page *page = &choice->page;

	schedule_pass_time(schedule, now_ns);
	choice->has_new_problem = review_problems(schedule);
	schedule_put_in_front(schedule, schedule_find_front(schedule));

	struct layer *const front = schedule->front;

	front->was_covered = !schedule->is_visible;
	choice->has_problem = front == schedule->problems;
	if ((front == schedule->log || front == schedule->base) && front != schedule->own) {
		schedule->own = front;
		schedule->paused_until_ns = 0;
	}
	choice->origin = front->guest_page;
	choice->turned = schedule->turned;
	choice->is_on_button_row = front->is_on_button_row;
	choice->is_news = schedule->turned && !front->guest_page && !front->repeats;
	if (front->guest_page) {
		*page = *front->guest_page;
	} else {
		schedule_draw(schedule, front, &page->frame);
		page->time_ns = time_owed(schedule, &page->frame);
		page->is_in_use = is_in_use(schedule);
	}
	if (front == schedule->base && schedule->now_ns < schedule->notice_until_ns)
		put_notice(schedule, &page->frame, schedule->holds_page ? " [hold]" : " [go on]");
	schedule->is_blank = frame_is_blank(&page->frame);
	choice->due_ns = next_due(schedule);
}
