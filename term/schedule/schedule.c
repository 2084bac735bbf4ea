#include "term/schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"
#include "lib/util.h"

#define ATTENTION_NS (5 * NS_PER_S) /* after a key, nothing covers what it went to */
#define PAUSE_NS (15 * NS_PER_S)    /* after a page is turned by hand, none turns by itself */
#define NOTICE_NS (1 * NS_PER_S)

/* A log that never pauses gives way to one part of a page, after it has had the time of so many. */
enum { LOG_SHARE = 5 };

struct schedule {
	const struct source_content *content;
	struct guests *guests;
	struct view_config view;
	struct page_format format;
	struct page_format urgent_format;
	struct page_format message_format;

	struct layer *countdown; /* these two are NULL until they are needed */
	struct layer *messages;
	struct layer *urgent; /* these two may be NULL */
	struct layer *log;    /* only beside pages; a log by itself is the base */
	struct layer *base;
	struct layer *front;
	struct layer *own; /* of the log and the base, the one that was in front last */

	uint64_t now_ns;
	bool is_visible;
	bool is_blank; /* the last choice; there is nothing in it to miss, so its time runs */
	bool turned;
	uint64_t log_had_ns;	/* since the pages were last in front */
	uint64_t pages_owed_ns; /* the log waits until they have had this */

	/* What a person has done to `own`. */
	uint64_t attention_until_ns;
	uint64_t paused_until_ns;
	bool holds_page;
	uint64_t notice_until_ns;

	bool is_leaving;	 /* a guest has ended, and its pages are being taken */
	struct reader leftovers; /* of its window */
};

struct schedule *schedule_new(const struct source_content *content, struct guests *guests,
			      const struct view_config *view, const struct page_format *format,
			      uint64_t now_ns)
{
	struct schedule *schedule = xcalloc(1, sizeof(*schedule));
	const bool reads = view->mode == VIEW_READ;

	schedule->content = content;
	schedule->guests = guests;
	schedule->view = *view;
	schedule->format = schedule->urgent_format = schedule->message_format = *format;
	schedule->message_format.pace_ns = 0;
	schedule->now_ns = now_ns;
	schedule->is_visible = true;
	/* In a window the pace is that of a line that scrolls, and too short for a page. */
	if (!reads)
		schedule->urgent_format.pace_ns = 0;
	if (content->log)
		schedule->urgent = urgent_layer_new(content->log, &schedule->urgent_format);
	if (content->log && content->pages)
		schedule->log = log_layer_new(content->log, &schedule->format, true);
	if (content->pages)
		schedule->base = carousel_new(content, &schedule->format);
	else if (content->log && reads)
		schedule->base = log_layer_new(content->log, &schedule->format, false);
	else if (content->log)
		schedule->base = scroll_layer_new(content->log, view, format->pace_ns);
	else
		schedule->base = screen_layer_new(content, &schedule->view, &schedule->format);
	schedule->front = schedule->own = schedule->base;
	return schedule;
}

void schedule_free(struct schedule *schedule)
{
	if (!schedule)
		return;

	struct layer *const layers[] = { schedule->countdown, schedule->messages, schedule->urgent,
					 schedule->log, schedule->base };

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

/* This is the only place where reading time is used up. */
static void pass_time(struct schedule *schedule, uint64_t now_ns)
{
	const uint64_t passed_ns =
		time_runs(schedule) && now_ns > schedule->now_ns ? now_ns - schedule->now_ns : 0;
	struct layer *front = schedule->front;

	schedule->now_ns = MAX(schedule->now_ns, now_ns);
	front->visible_ns += passed_ns;
	if (front->left_ns != CLOCK_NEVER)
		front->left_ns -= MIN(front->left_ns, passed_ns);
	if (front == schedule->log)
		schedule->log_had_ns += passed_ns;
	if (front == schedule->base) {
		schedule->log_had_ns = 0;
		schedule->pages_owed_ns -= MIN(schedule->pages_owed_ns, passed_ns);
	}
}

void schedule_set_visible(struct schedule *schedule, bool is_visible, uint64_t now_ns)
{
	pass_time(schedule, now_ns);
	schedule->is_visible = is_visible;
}

void schedule_keep_up(struct schedule *schedule, uint64_t now_ns)
{
	struct layer *base = schedule->base;
	struct log_buffer *log = schedule->content->log;

	pass_time(schedule, now_ns);
	if (base->ops->keep_up)
		base->ops->keep_up(base, schedule->now_ns);
	if (!log)
		return;
	log_buffer_stamp(log, schedule->now_ns);
	/* A plain log that can be seen shows its urgent lines by scrolling. */
	if (base->is_window && base == schedule->front && schedule->is_visible) {
		while (log->urgent_count)
			free(log_buffer_take_urgent(log, 0));
		log->urgent_missed = 0;
	}
}

static bool update(const struct schedule *schedule, struct layer *layer)
{
	layer->stale_ns = layer->redraw_ns = CLOCK_NEVER;
	return layer->ops->update(layer, schedule->now_ns);
}

/* Brings a layer to the page that it should show now. Returns whether it wants the display. */
static bool advance(struct schedule *schedule, struct layer *layer)
{
	const uint64_t now_ns = schedule->now_ns;
	bool has_page;

	schedule->turned = false;
	layer->stands_still = (layer == schedule->own && now_ns < schedule->paused_until_ns) ||
			      (layer == schedule->base && schedule->holds_page);
	while ((has_page = update(schedule, layer)) && !layer->stands_still && !layer->left_ns &&
	       layer->ops->turn(layer, now_ns)) {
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
		layer->ops->skip(layer);
		update(schedule, layer);
		schedule->turned = true;
	}
	layer->is_idle = !layer->left_ns;
	return !layer->is_idle;
}

static bool log_has_turn(struct schedule *schedule)
{
	if (!schedule->log || schedule->pages_owed_ns || !advance(schedule, schedule->log))
		return false;
	if (schedule->turned && schedule->log_had_ns >= LOG_SHARE * schedule->content->part_ns)
		schedule->pages_owed_ns = schedule->content->part_ns;
	return !schedule->pages_owed_ns;
}

static struct layer *find_guest(struct schedule *schedule, int first_kind, int end_kind)
{
	for (int kind = first_kind; schedule->guests && kind < end_kind; kind++)
		if (advance(schedule, &schedule->guests->layers[kind].base))
			return &schedule->guests->layers[kind].base;
	return NULL;
}

static struct layer *find_front(struct schedule *schedule)
{
	struct layer *guest;

	if (schedule->countdown && advance(schedule, schedule->countdown))
		return schedule->countdown;
	if (schedule->now_ns < schedule->attention_until_ns &&
	    (advance(schedule, schedule->own) || schedule->own == schedule->base))
		return schedule->own;
	schedule->attention_until_ns = 0;
	if ((guest = find_guest(schedule, GUESTS_IN_USE, GUESTS_URGENT)))
		return guest;
	if (schedule->urgent && advance(schedule, schedule->urgent))
		return schedule->urgent;
	if ((guest = find_guest(schedule, GUESTS_URGENT, GUESTS_MESSAGES)))
		return guest;
	if (schedule->messages && advance(schedule, schedule->messages))
		return schedule->messages;
	if ((guest = find_guest(schedule, GUESTS_MESSAGES, GUEST_LAYERS)))
		return guest;
	if (log_has_turn(schedule))
		return schedule->log;
	advance(schedule, schedule->base);
	return schedule->base;
}

static uint64_t next_due(const struct schedule *schedule)
{
	const struct layer *front = schedule->front;
	const uint64_t now_ns = schedule->now_ns;
	const bool runs = time_runs(schedule) && front->left_ns && front->left_ns != CLOCK_NEVER;
	const uint64_t times[] = {
		runs ? now_ns + front->left_ns : 0,
		front->stands_still ? schedule->paused_until_ns : front->stale_ns,
		front == schedule->base ? now_ns + schedule->pages_owed_ns : 0,
		schedule->attention_until_ns,
		schedule->notice_until_ns,
	};
	uint64_t due_ns = front->redraw_ns;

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

static void draw(const struct schedule *schedule, struct layer *layer, struct frame *frame)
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
	for (int row = 0; front->visible_ns < WATCHED_NS && row < frame->rows; row++)
		characters += cells_text_end(frame->cells[row], frame->cols);
	return page_time_ns(&schedule->format, characters);
}

void schedule_choose(struct schedule *schedule, uint64_t now_ns, struct choice *choice)
{
	struct guest_page *page = &choice->page;

	pass_time(schedule, now_ns);

	struct layer *const front = schedule->front = find_front(schedule);

	if ((front == schedule->log || front == schedule->base) && front != schedule->own) {
		schedule->own = front;
		schedule->paused_until_ns = 0;
	}
	choice->origin = front->guest_page;
	choice->turned = schedule->turned;
	choice->is_news = schedule->turned && !front->guest_page && !front->repeats;
	if (front->guest_page) {
		*page = *front->guest_page;
	} else {
		draw(schedule, front, &page->frame);
		page->time_ns = time_owed(schedule, &page->frame);
		page->rank = schedule->attention_until_ns || front == schedule->countdown
				     ? RANK_PERSON
			     : front == schedule->urgent ? RANK_URGENT
							 : RANK_ORDINARY;
	}
	if (front == schedule->base && schedule->now_ns < schedule->notice_until_ns)
		put_notice(schedule, &page->frame, schedule->holds_page ? " [hold]" : " [go on]");
	schedule->is_blank = frame_is_blank(&page->frame);
	choice->due_ns = next_due(schedule);
}

/* An urgent line or a message takes every button, so that none acts on what it covers. Of the
 * keys, one of our own takes those that turn pages; the others are for our own source. */
static bool goes_to_front(const struct schedule *schedule, struct action action)
{
	const struct layer *front = schedule->front;

	if (front == schedule->own || !front->ops->act)
		return false;
	return action.is_button ||
	       (!front->guest_page && (action_moves_window(action) || action.kind == ACTION_LIVE ||
				       action_is_space(action)));
}

bool schedule_act(struct schedule *schedule, struct action action, uint64_t now_ns)
{
	struct layer *own = schedule->own;
	const bool is_for_session = action.kind == ACTION_NONE || action.kind == ACTION_BACKLIGHT ||
				    action.kind == ACTION_REDRAW || action.kind == ACTION_QUIT;
	struct frame unused;

	pass_time(schedule, now_ns);
	now_ns = schedule->now_ns;
	/* A command acts on nothing that is covered, and what it prints is to be seen at once. */
	if (action.kind == ACTION_RUN) {
		schedule->attention_until_ns = 0;
		return false;
	}
	/* A running guest gets its own buttons, so this one may have just become a message. */
	if (action.is_button && schedule->front->guest_page && !schedule->front->ops->act)
		schedule->front = find_front(schedule);
	if (goes_to_front(schedule, action)) {
		if (update(schedule, schedule->front))
			schedule->front->ops->act(schedule->front, action, now_ns);
		return true;
	}
	if (is_for_session)
		return false;
	schedule->attention_until_ns = now_ns + ATTENTION_NS;
	schedule->paused_until_ns = schedule->notice_until_ns = 0;
	/* With pages there is no program to type to, so the space bar may hold. */
	if (own == schedule->base && schedule->content->pages &&
	    (action.kind == ACTION_LIVE || action_is_space(action))) {
		schedule->holds_page = !schedule->holds_page;
		schedule->notice_until_ns = now_ns + NOTICE_NS;
		return true;
	}
	/* A move starts from where the newest output has put the view. */
	if (action_moves_window(action) && update(schedule, own))
		own->ops->draw(own, now_ns, &unused);

	const enum response response = own->ops->act(own, action, now_ns);

	if (response == RESPONSE_PAGED)
		schedule->paused_until_ns = now_ns + PAUSE_NS;
	return response != RESPONSE_IGNORED || action.kind != ACTION_KEY;
}

void schedule_put_message(struct schedule *schedule, const void *command, struct document *lines)
{
	if (!schedule->messages)
		schedule->messages = message_layer_new(&schedule->message_format);
	message_layer_put(schedule->messages, command, lines);
}

void schedule_count_down(struct schedule *schedule, const char *what, int seconds)
{
	/* On two rows, a line of its own might be left for the next page. */
	const bool is_one_line = schedule->format.rows <= 2;
	struct document lines;
	char text[128] = "";

	document_init(&lines, schedule->format.cols, schedule->format.rows, 0);
	if (seconds) {
		text_append(text, sizeof(text), "Hold %d s %s", seconds, is_one_line ? what : "");
		document_add_text(&lines, 0, text_trim(text));
		document_add_text(&lines, 1, is_one_line ? "" : what);
	} else if (schedule->front == schedule->countdown) {
		/* The action that follows is not for the countdown. */
		schedule->front = schedule->own;
	}
	if (!schedule->countdown)
		schedule->countdown = message_layer_new(&schedule->message_format);
	message_layer_put(schedule->countdown, NULL, &lines);
}

void schedule_end(struct schedule *schedule)
{
	if (schedule->countdown)
		schedule_count_down(schedule, "", 0);
	schedule->base->has_ended = true;
}

bool schedule_has_unread(struct schedule *schedule)
{
	struct layer *base = schedule->base;

	if (schedule->front == base)
		return base->stands_still || !base->is_idle;
	return schedule->front == schedule->urgent || schedule->front == schedule->messages ||
	       advance(schedule, base);
}

bool schedule_has_lost_text(struct schedule *schedule)
{
	struct layer *base = schedule->base;

	return base->is_window && base->ops->has_lost_text(base);
}

/* Returns the page that the reader is at, and turns it. */
static bool take_leftover(struct reader *reader, struct guest_page *page)
{
	page->time_ns = reader_update(reader, 0);
	page->rank = RANK_ORDINARY;
	reader_draw(reader, &page->frame);
	return reader_next(reader);
}

bool schedule_take_page(struct schedule *schedule, struct guest_page *page, bool only_one)
{
	struct layer *base = schedule->base;
	struct choice choice;

	if (schedule->leftovers.document)
		return take_leftover(&schedule->leftovers, page);
	schedule->is_visible = schedule->is_leaving = true;
	schedule->attention_until_ns = schedule->paused_until_ns = 0;
	schedule_choose(schedule, schedule->now_ns, &choice);
	*page = choice.page;
	if (only_one)
		return false;
	if (schedule_has_unread(schedule) || choice.due_ns == schedule->now_ns) {
		page->time_ns = choice.due_ns - schedule->now_ns;
		pass_time(schedule, choice.due_ns);
		return true;
	}
	/* A window that nobody has had time to watch is a message, and is read from its start. */
	if (base->visible_ns >= WATCHED_NS || !schedule_has_lost_text(schedule))
		return false;
	reader_init(&schedule->leftovers, &schedule->format, base->ops->all_text(base));
	return take_leftover(&schedule->leftovers, page);
}

void schedule_last_frame(struct schedule *schedule, struct frame *frame)
{
	struct layer *own = schedule->own;

	schedule_end(schedule);
	do {
		update(schedule, own);
		draw(schedule, own, frame);
	} while (own->redraw_ns == schedule->now_ns);
	frame->cursor = (struct cursor){ 0 };
}
