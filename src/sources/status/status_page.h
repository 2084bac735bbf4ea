/* One of the pages that take turns. It is shown in as many parts as the display needs. */
#ifndef SRC_SOURCES_STATUS_STATUS_PAGE_H
#define SRC_SOURCES_STATUS_STATUS_PAGE_H

#include "src/sources/source.h"
#include "term/view/status/canvas.h"

struct status_page;

struct status_page_ops {
	/* Returns how many parts there are; with none, the page is passed over. */
	int (*draw)(struct status_page *page, int part, uint64_t now_ns, struct frame *frame);
	void (*close)(struct status_page *page); /* also frees the page */

	/* These may be NULL. A page without `ask` keeps itself up to date. */
	void (*ask)(struct status_page *page);		       /* its turn is next */
	void (*take)(struct status_page *page, bool is_shown); /* the wait for the answer is over */
	void (*reap)(struct status_page *page);		       /* after each SIGCHLD */
};

/* The first member of each page's own structure. After a change it calls its host's moved(). */
struct status_page {
	const struct status_page_ops *ops;
	bool is_awaited;     /* `ask` has started something that has yet to answer */
	bool has_answer;     /* it has something to show that has yet to be taken */
	bool has_news;	     /* it wants its turn now */
	uint64_t stale_ns;   /* when to draw it again, or 0 */
	uint64_t reading_ns; /* what the part last drawn takes to read, or 0 */
};

static inline struct canvas status_page_canvas(const struct source_host *host, int part,
					       struct frame *frame)
{
	const struct canvas_shape shape = { host->view.cols, host->view.rows, host->view.graphic };

	return canvas_start(shape, part, frame);
}

/* These return 0 or a negative errno. What they leave in `*out` is to be closed even then. */
typedef int status_page_opener(struct status_page **out, struct source_host *host,
			       struct error *err);

status_page_opener net_page_open;
status_page_opener load_page_open;
status_page_opener disk_page_open;
status_page_opener clock_page_open;
int command_page_open(struct status_page **out, struct source_host *host, char *command,
		      struct error *err);

#endif
