/* Decides what is on the display, and for how long. It is told the time, and does no I/O.
 *
 * The first of these that has something unread is in front:
 *
 *   1. The countdown of a held button, or whatever a person is typing into or paging through.
 *   2. Problems that have not been shown yet.
 *   3. The problems page, when it is due.
 *   4. What a keymap's commands have printed, guests' messages, and the newest running guest.
 *   5. New lines of a log.
 *   6. The program, or the pages in turn. */
#ifndef TERM_SCHEDULE_SCHEDULE_H
#define TERM_SCHEDULE_SCHEDULE_H

#include "term/schedule/guests.h"

/* What is to be on the display. */
struct choice {
	struct guest_page page;		 /* its light is set only if it is a guest's */
	const struct guest_page *origin; /* the guest's page that it is a copy of, or NULL */
	bool turned;			 /* the schedule has turned to a new page */
	bool is_news;			 /* that page is output, and not one of those in turn */
	bool has_problem;		 /* The page is a problem that cuts in. */
	bool has_new_problem;		 /* One has come since the last choice. */
	bool is_on_button_row; /* The program's focus is on one of several buttons in a row. */
	uint64_t due_ns;       /* when to choose again even without a change, or CLOCK_NEVER */
};

struct schedule;

/* All that it points to outlives the schedule, except the view and the format, which are copied. */
struct schedule_config {
	const struct source_content *content;
	const struct view_config *view;
	const struct page_format *format;
	struct guests *guests; /* It may be NULL. */

	/* The list is NULL for a guest, whose owner shows its problems. */
	struct problem_list *problems;
	local_time_of *local_time;
};

/* Free it with schedule_free(). */
struct schedule *schedule_new(const struct schedule_config *config, uint64_t now_ns);
void schedule_free(struct schedule *schedule);

/* Call it after each read of the source. */
void schedule_keep_up(struct schedule *schedule, uint64_t now_ns);

void schedule_choose(struct schedule *schedule, uint64_t now_ns, struct choice *choice);

/* Whether a problem or a message is in front, and so takes the buttons. */
bool schedule_is_covered(const struct schedule *schedule);

/* Returns false if the action is left for the caller: a key to be typed, say. */
bool schedule_act(struct schedule *schedule, struct action action, uint64_t now_ns);

/* Takes the lines of a command that a keymap has run, in place of its earlier ones. */
void schedule_put_message(struct schedule *schedule, const void *command, struct document *lines);

/* Says how much longer a button has to be held to do `what`. No seconds end that. */
void schedule_count_down(struct schedule *schedule, const char *what, int seconds);

/* Says whether frames reach a display: the bus works, or a guest's owner shows them. No time is
 * used up while they do not. */
void schedule_set_visible(struct schedule *schedule, bool is_visible, uint64_t now_ns);

/* The source has ended. */
void schedule_end(struct schedule *schedule);

/* Whether something of the source's has yet to be read, as of the last choice. */
bool schedule_has_unread(struct schedule *schedule);

/* Whether a window has let text go by. */
bool schedule_has_lost_text(struct schedule *schedule);

/* For a guest that has ended: gives each page that has yet to be read, with its time, without
 * waiting for any. Returns false with the last one, which is the first if `only_one` is set. */
bool schedule_take_page(struct schedule *schedule, struct guest_page *page, bool only_one);

/* The frame to leave behind: the source's own, whatever is in front of it. */
void schedule_last_frame(struct schedule *schedule, struct frame *frame);

#endif
