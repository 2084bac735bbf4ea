/* The pages that take turns. After a change, a page calls its host's moved(). */
#ifndef SRC_SOURCES_STATUS_STATUS_PAGE_H
#define SRC_SOURCES_STATUS_STATUS_PAGE_H

#include "src/sources/source.h"
#include "term/view/status/page_data.h"

static inline struct canvas status_page_canvas(const struct source_host *host, int part,
					       struct frame *frame)
{
	const struct canvas_shape shape = {
		.cols = host->view.cols,
		.rows = host->view.rows,
		.graphic = host->view.graphic,
		.font = host->options->zoom == ZOOM_OFF ? NULL : host->display->font,
		.dot_rows = host->display->dot_rows,
	};

	return canvas_start(shape, part, frame);
}

/* These return 0 or a negative errno. What they leave in `*out` is to be closed even then. */
typedef int status_page_opener(struct status_page **out, struct source_host *host,
			       struct error *err);

status_page_opener net_page_open;
status_page_opener load_page_open;
status_page_opener disk_page_open;
status_page_opener clock_page_open;
status_page_opener summary_page_open;
status_page_opener traffic_page_open;
int command_page_open(struct status_page **out, struct source_host *host, char *command,
		      struct error *err);

/* What a page of that kind would show. */
const struct net_figures *net_page_figures(const struct status_page *page);
const struct load_figures *load_page_figures(struct status_page *page, uint64_t now_ns);
const struct disk_figures *disk_page_figures(const struct status_page *page);

/* The command of the options, run on the beat of --every. Returns an exit status. */
int repeated_page_open(struct status_page **out, struct source_host *host, struct error *err);

#endif
