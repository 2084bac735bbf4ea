/* The read view's place in a document: which page is shown, and which comes next. It says how long
 * a page needs, and leaves the clock to the schedule. */
#ifndef TERM_VIEW_READ_READER_H
#define TERM_VIEW_READ_READER_H

#include "term/view/read/page.h"
#include "term/view/read/prompt_tracker.h"
#include "term/view/zoom/zoom.h"

struct reader {
	const struct page_format *format;
	struct document *document;
	struct paginator paginator;
	struct prompt prompt;

	struct place at;
	struct page page;    /* from there */
	struct place top;    /* of the display, which may show earlier lines above the page */
	bool fresh;	     /* the page has yet to be given its time */
	bool scrolls;	     /* it came while all was read, so the lines before it may stay */
	uint64_t revisit_id; /* the first line that has changed since it was read */

	bool shows_whole_prompts; /* The person has paged back. */

	struct zoom_memory zoom;

	/* The owner sets these. */
	uint64_t clock_ns; /* how long its pages have been visible */
	bool has_ended;
	bool has_question_ahead;
	bool is_in_shell;

	/* The line that the program waits at. */
	struct waiting {
		uint64_t id;
		uint32_t hash;
		bool was_ahead; /* other pages came before it */
		bool is_shown;
		uint64_t shown_ns;
	} waiting;
	bool repeats; /* the page is part of a long question that is being shown again */
};

/* The format and the document outlive the reader. */
void reader_init(struct reader *reader, const struct page_format *format,
		 struct document *document);
void reader_release(struct reader *reader);

/* Goes to the output of a command, or notes a line to read again. reader_update() does it too. */
void reader_notice_changes(struct reader *reader);

/* Lays the page out again. Takes the time that it had left, and returns what it needs now. */
uint64_t reader_update(struct reader *reader, uint64_t left_ns);
void reader_draw(struct reader *reader, struct frame *frame);

bool reader_has_more(const struct reader *reader);

/* After any of the rest, call reader_update(). These two return false if there is no such page. */
bool reader_next(struct reader *reader);
bool reader_previous(struct reader *reader);

void reader_go_to(struct reader *reader, struct place place);
void reader_go_to_end(struct reader *reader);

/* Goes on to a later line, with a mark that counts the unread ones before it. They stay in the
 * document, and can be paged back to. */
void reader_skip_to(struct reader *reader, uint64_t id);

/* All that the document has now counts as read. */
void reader_pass_all(struct reader *reader);

/* Shows a question that is longer than a page from its start again. False if there is none. */
bool reader_repeat_question(struct reader *reader);

/* Returns false if the key only turned a page or showed a question, and is not to be typed. */
bool reader_take_key(struct reader *reader, struct key key);

#endif
