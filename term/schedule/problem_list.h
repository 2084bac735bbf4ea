/* The problems that a display has to report, each once, and the last ordinary messages. A problem
 * is an urgent line of a log, or a message that was sent with --urgent. */
#ifndef TERM_SCHEDULE_PROBLEM_LIST_H
#define TERM_SCHEDULE_PROBLEM_LIST_H

#include "lib/clock.h"
#include "term/log/level.h"

enum {
	PROBLEMS_MAX = 64,
	MESSAGES_MAX = 32,
	HISTORY_MAX = PROBLEMS_MAX + MESSAGES_MAX,
	PROBLEM_MAX_CELLS = 512,
	DROPPED_PERIODS = 24,
};

/* The lines are separated by '\n'. A zeroed structure is an empty text. */
struct problem_text {
	int len;
	bool is_cut;
	struct cell cells[PROBLEM_MAX_CELLS];
};

/* Adds a line, or as much of it as there is room for. */
void problem_text_add(struct problem_text *text, const struct cell *cells, int len);

/* Adds the rows of a page, without the mark that says that another follows. */
void problem_text_add_page(struct problem_text *text, const struct frame *page, uint32_t more_mark);

/* Adds the cells to a key, which starts at 0. */
uint64_t problem_key(uint64_t key, const struct cell *cells, int len);

enum problem_state {
	PROBLEM_NEW, /* It is waiting for the display. */
	PROBLEM_SHOWING,
	PROBLEM_SHOWN,
	PROBLEM_ACKNOWLEDGED,
	PROBLEM_OLD,
	PROBLEM_MESSAGE, /* It is an ordinary message, and only in the history. */
};

struct problem {
	/* Whoever adds it sets these. */
	uint64_t key;	      /* Two with the same key and level are one. */
	enum log_level level; /* It is LEVEL_NONE for an ordinary message. */
	uint64_t count;
	bool was_sent_as_urgent;
	struct problem_text text;

	enum problem_state state;
	uint64_t first_ns;
	uint64_t last_ns;
	uint64_t shown_ns;
	bool has_scrolled_by; /* A window showed it as it came, so it has not cut in. */
};

/* Zero is an empty list without --remember. */
struct problem_list {
	uint64_t remember_ns;
	int count;
	struct problem *items[HISTORY_MAX + 1]; /* The one that came last is at the end. */

	bool has_news;	  /* A new problem has come. The schedule resets this. */
	uint64_t unshown; /* So many problems were dropped unseen, and no mark has counted them. */

	/* The open problems that were dropped, by the period in which they become too old. */
	struct dropped_count {
		uint64_t until_ns;
		uint64_t count;
	} dropped[DROPPED_PERIODS + 2];
};

/* Empties the list. */
void problem_list_clear(struct problem_list *list);

/* Copies the problem into the list, or adds its count to the same one there. */
void problem_list_add(struct problem_list *list, const struct problem *problem, uint64_t now_ns);

/* Counts problems for which an earlier list had no room. */
void problem_list_add_dropped(struct problem_list *list, uint64_t count, uint64_t now_ns);

/* Moves all problems of `from` into the list. If a window has shown them by scrolling, neither they
 * nor the count of those that were dropped will cut in. */
void problem_list_take(struct problem_list *list, struct problem_list *from, bool have_scrolled_by,
		       uint64_t now_ns);

/* Frees the problem at this index. */
void problem_list_remove(struct problem_list *list, int index);

/* Closes the problems that have become too old. */
void problem_list_expire(struct problem_list *list, uint64_t now_ns);

/* The display has failed, so what it was to show by scrolling since then is new again. */
void problem_list_undo_scrolling(struct problem_list *list, uint64_t since_ns);

void problem_acknowledge(struct problem *problem);
void problem_list_acknowledge_dropped(struct problem_list *list);
void problem_list_acknowledge_all(struct problem_list *list);

/* These three may return NULL. The last two give the most severe, and of those the newest. */
struct problem *problem_list_find(const struct problem_list *list, uint64_t key,
				  enum log_level level);
struct problem *problem_list_worst_new(const struct problem_list *list);
struct problem *problem_list_worst_open(const struct problem_list *list);

/* The problems page counts the open problems in the list, and those that were dropped. */
int problem_list_count_open(const struct problem_list *list);
uint64_t problem_list_count_dropped(const struct problem_list *list);

/* Whether there is a history to read: with --remember, or once --urgent has been used. */
bool problem_list_has_history(const struct problem_list *list);

#endif
