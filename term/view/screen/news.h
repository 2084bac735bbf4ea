/* Compares a screen with the one that the last key was pressed on, and tells news from noise. */
#ifndef TERM_VIEW_SCREEN_NEWS_H
#define TERM_VIEW_SCREEN_NEWS_H

#include "lib/clock.h"
#include "term/text/key.h"
#include "term/view/screen/screen_focus.h"

struct hashes {
	int count;
	uint32_t list[TERM_MAX_ROWS];
};

/* How a row of the screen has behaved. */
struct row_history {
	struct text_digest digest;
	bool has_ticked;     /* Its figures have changed by themselves, as a clock's do. */
	bool followed_focus; /* Its words changed when the last key moved the focus. */
	uint32_t ruler;	     /* its words when only its figures followed the focus */
	int quick_changes;   /* of its words, with no key */
	uint64_t changed_ns;
};

struct news {
	struct snapshot now;
	bool *is_news; /* for each segment of that */
	int count;
	bool asks;	   /* It leads up to the focus, which is not to be answered unread. */
	bool has_output;   /* It has the lines that were printed above a prompt. */
	bool may_be_paged; /* That output is a pager's or a command's, and no editor's text. */
	bool is_response;  /* The key only moved the focus or typed into it. */
	bool is_typing;	   /* A line has been started, and not yet ended. */
	uint64_t changed_ns;
	uint64_t due_ns; /* when to look again though nothing changes, or CLOCK_NEVER */

	/* The rest is private. */
	struct snapshot before;
	bool has_moved;
	bool was_typing;
	bool follows_key;
	struct key key; /* the last one */
	uint64_t key_ns;
	struct segments *first_screen;
	struct hashes output; /* the lines above the last prompt */
	struct row_history rows[TERM_MAX_ROWS];
};

void news_init(struct news *news);
void news_release(struct news *news);

/* Returns whether anything has changed. */
bool news_update(struct news *news, const struct screen *screen, uint64_t now_ns);

/* Where a segment of the news ends, without any ruler after it. */
int news_end_of_message(const struct news *news, const struct segment *segment);

/* All that is on the screen counts as known from now on. */
void news_accept(struct news *news, uint64_t now_ns);

/* The same, for a key that goes to the program. */
void news_note_key(struct news *news, struct key key, uint64_t now_ns);

/* Whether the screen is still as it was at the last key. */
bool news_awaits_answer(const struct news *news);

bool hashes_have(const struct hashes *hashes, uint32_t hash);
void hashes_add(struct hashes *hashes, uint32_t hash);

#endif
