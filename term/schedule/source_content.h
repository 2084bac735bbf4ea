/* What a source offers to the schedule: a screen, a log, or pages that take turns. Pages and a log
 * can go together. The source owns all of it. */
#ifndef TERM_SCHEDULE_SOURCE_CONTENT_H
#define TERM_SCHEDULE_SOURCE_CONTENT_H

#include "term/schedule/log_buffer.h"
#include "term/text/screen.h"

struct status_page;

struct status_page_ops {
	/* Returns how many parts there are; with none, the page is passed over. It is NULL for a
	 * page that has a document. */
	int (*draw)(struct status_page *page, int part, uint64_t now_ns, struct frame *frame);
	void (*close)(struct status_page *page); /* also frees the page */

	/* These may be NULL. A page without `ask` keeps itself up to date. */
	void (*ask)(struct status_page *page);		       /* its turn is next */
	void (*take)(struct status_page *page, bool is_shown); /* the wait for the answer is over */
	void (*reap)(struct status_page *page);		       /* after each SIGCHLD */
};

/* One of the pages that take turns, shown in as many parts as the display needs. It is the first
 * member of each page's own structure. */
struct status_page {
	const struct status_page_ops *ops;
	bool is_awaited;   /* `ask` has started something that has yet to answer */
	bool has_answer;   /* it has something to show that has yet to be taken */
	bool has_news;	   /* it wants its turn now */
	uint64_t stale_ns; /* when to draw it again, or 0 */

	struct document *document; /* It is the text of a page that does not draw itself. */
	bool scrolls;		   /* A long line of that text moves sideways. */
};

struct source_content {
	struct screen (*screen)(void *user); /* these four may be NULL */
	enum foreground (*foreground)(void *user);
	struct log_buffer *log;
	struct status_page **pages;
	void *user;
	int page_count;
	uint64_t part_ns; /* the least time that a part of a page is given */
};

#endif
