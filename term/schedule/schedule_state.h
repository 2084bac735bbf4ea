/* What the files of the schedule share. Nothing else includes this. */
#ifndef TERM_SCHEDULE_SCHEDULE_STATE_H
#define TERM_SCHEDULE_SCHEDULE_STATE_H

#include "term/schedule/guests.h"
#include "term/schedule/storm.h"

struct schedule {
	const struct source_content *content;
	struct guests *guests;
	struct view_config view;
	struct page_format format;
	struct page_format problem_format;
	struct page_format message_format;
	struct problem_list *list; /* It is NULL for a guest, as are the two layers that show it. */

	struct layer *countdown; /* these two are NULL until they are needed */
	struct layer *messages;
	struct layer *problems;
	struct layer *history;
	struct layer *log; /* It is there only beside pages. A log by itself is the base. */
	struct layer *base;
	struct layer *front;
	struct layer *own; /* It is the log or the base, whichever was in front last. */

	uint64_t now_ns;
	uint64_t running_ns; /* This clock stops while nothing can be seen. */
	bool is_visible;
	bool is_blank; /* the last choice; there is nothing in it to miss, so its time runs */
	bool turned;
	uint64_t front_ns;	/* The layer in front has been there for so long. */
	uint64_t log_had_ns;	/* since the pages were last in front */
	uint64_t pages_owed_ns; /* the log waits until they have had this */

	bool has_open_problems;
	uint64_t page_waited_ns; /* The problems page has been away for so long. */

	struct storm storm;

	/* What a person has done to `own`, or to the history. */
	bool is_browsing;
	uint64_t attention_until_ns;
	uint64_t paused_until_ns;
	bool holds_page;
	uint64_t notice_until_ns;

	bool is_leaving;	 /* a guest has ended, and its pages are being taken */
	struct reader leftovers; /* of its window */
};

void schedule_pass_time(struct schedule *schedule, uint64_t now_ns);

/* Has a layer take in what has changed. Returns false if it has nothing to show. */
bool schedule_update(const struct schedule *schedule, struct layer *layer);

/* Brings a layer to the page that it should show now. Returns whether it wants the display. */
bool schedule_advance(struct schedule *schedule, struct layer *layer);

void schedule_draw(const struct schedule *schedule, struct layer *layer, struct frame *frame);
struct layer *schedule_find_front(struct schedule *schedule);
void schedule_put_in_front(struct schedule *schedule, struct layer *layer);

/* Closes the history. */
void schedule_stop_browsing(struct schedule *schedule);

#endif
