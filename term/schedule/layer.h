/* One of the things that compete for the display. A layer knows its pages and how long each needs.
 * Only the schedule lets that time pass, and only while the layer is visible. */
#ifndef TERM_SCHEDULE_LAYER_H
#define TERM_SCHEDULE_LAYER_H

#include "keymaps/keymap.h"
#include "term/schedule/problem_lines.h"
#include "term/schedule/source_content.h"
#include "term/view/read/reader.h"
#include "term/view/viewport.h"

enum response {
	RESPONSE_IGNORED, /* the action is for the session, or a key for the program */
	RESPONSE_TAKEN,
	RESPONSE_PAGED,	 /* a page was turned by hand, which stops the clock for a while */
	RESPONSE_AT_END, /* The same, but the person has gone past the last page. */
};

struct layer;

struct layer_ops {
	/* Takes in what has changed. Returns false if there is nothing at all to show. */
	bool (*update)(struct layer *layer, uint64_t now_ns);

	/* The rest may be NULL. An update follows each that changes anything. */
	void (*draw)(struct layer *layer, uint64_t now_ns, struct frame *frame);
	bool (*turn)(struct layer *layer, uint64_t now_ns); /* false if no page follows */
	void (*skip)(struct layer *layer, uint64_t now_ns); /* to what is not stale */
	enum response (*act)(struct layer *layer, struct action action, uint64_t now_ns);
	/* It takes output before more of it overwrites it. */
	void (*keep_up)(struct layer *layer, uint64_t now_ns);
	bool (*has_lost_text)(struct layer *layer);	   /* some has left its window */
	struct document *(*all_text)(struct layer *layer); /* of a window; NULL for a full screen */
	void (*free)(struct layer *layer);
};

/* The first member of each layer's own structure. */
struct layer {
	const struct layer_ops *ops;

	/* The layer sets these. */
	uint64_t left_ns;      /* the time that its page still needs; CLOCK_NEVER stays */
	uint64_t stale_ns;     /* when the page will be too old to show, or CLOCK_NEVER */
	int pages_to_come;     /* until the end of the line that the page ends in */
	uint64_t redraw_ns;    /* when it changes by itself, or CLOCK_NEVER */
	bool is_window;	       /* it shows output as that comes, and has no pages */
	bool repeats;	       /* its pages have all been shown before, and are no news */
	bool is_on_button_row; /* A program's focus is on one of several buttons in a row. */
	const struct guest_page *guest_page; /* what it shows, if it has no draw() */

	/* The schedule sets these. */
	uint64_t visible_ns;   /* in all */
	uint64_t last_turn_ns; /* It is the schedule's running time when it last had a turn. */
	bool was_covered;      /* It has been out of sight since the last choice. */
	bool stands_still;     /* a person has paused it, or holds it */
	bool is_idle;	       /* all that it had has been read */
	bool has_ended;	       /* no more output will come */
};

/* A window that has been visible for this long has been watched, and is no mere message. */
#define WATCHED_NS (2 * NS_PER_S)

/* A page of a log or a command is given no more than this, so that it can be read before it is
 * stale. */
#define LONGEST_LOG_PAGE_NS (12 * NS_PER_S)

/* The problems page takes no longer than this each time that it comes round. */
#define PROBLEMS_PAGE_NS (4500 * NS_PER_MS)

/* The configurations and what is offered outlive these. Free each through its ops. */
struct layer *screen_layer_new(const struct source_content *content, const struct view_config *view,
			       const struct page_format *format);
struct layer *scroll_layer_new(struct log_buffer *log, const struct view_config *view,
			       uint64_t pace_ns);
struct layer *log_layer_new(struct log_buffer *log, const struct page_format *format,
			    bool interrupts);
struct layer *problem_layer_new(struct problem_list *list, const struct page_format *format,
				local_time_of *local_time);
struct layer *history_layer_new(struct problem_list *list, const struct page_format *format,
				local_time_of *local_time);
struct layer *carousel_new(const struct source_content *content, const struct page_format *format);
struct layer *message_layer_new(const struct page_format *format);

/* Takes the lines, which may be none. They replace what the sender said before, as that is stale.
 */
void message_layer_put(struct layer *layer, const void *sender, struct document *lines);

/* Shows the problems page: for its time, or with `is_browsed` until it is closed. */
void history_layer_open(struct layer *layer, bool is_browsed);
void history_layer_close(struct layer *layer);

/* -1 for an action that goes back, 1 for one that goes on, and 0 for any other. */
static inline int action_direction(struct action action)
{
	const enum action_kind kind = action.kind;

	if (kind == ACTION_PAN_UP || kind == ACTION_PAN_LEFT || kind == ACTION_PAGE_UP)
		return -1;
	return action_moves_window(action);
}

static inline bool action_is_space(struct action action)
{
	return action.kind == ACTION_KEY && key_is_plain(action.key, ' ');
}

/* The next two serve lcdterm's own pages. There the buttons step and select, whatever their actions
 * are elsewhere. */
int action_step(struct action action);
bool action_selects(struct action action);

/* What actions do to a window, and to a reader. */
enum response window_act(struct viewport *window, const struct view_config *view,
			 struct action action);
enum response reader_act(struct reader *reader, struct action action);

#endif
