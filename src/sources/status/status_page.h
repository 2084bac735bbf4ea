/* The pages that take turns. After a change, a page calls its host's moved(). */
#ifndef SRC_SOURCES_STATUS_STATUS_PAGE_H
#define SRC_SOURCES_STATUS_STATUS_PAGE_H

#include "src/sources/source.h"
#include "term/view/status/canvas.h"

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

/* The command of the options, run on the beat of --every. Returns an exit status. */
int repeated_page_open(struct status_page **out, struct source_host *host, struct error *err);

#endif
