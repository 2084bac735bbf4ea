/* The page of the time and date. */
#include <stdlib.h>

#include "lib/memory.h"
#include "src/loop/wall_timer.h"
#include "src/sources/status/status_page.h"

struct clock_page {
	struct status_page base;
	struct source_host *host;
	struct wall_timer timer;
};

static void on_timer(void *user)
{
	struct clock_page *self = user;

	self->host->moved(self->host);
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct clock_page *self = (struct clock_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);
	const char *format = self->host->options->clock_format;
	struct tm local;
	const time_t now = wall_time(&local);

	(void)now_ns;
	wall_timer_start(&self->timer,
			 now + (clock_has_seconds(format) ? 1 : MAX(60 - local.tm_sec, 1)));
	clock_lay_out(&canvas, &local, format);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	wall_timer_close(&((struct clock_page *)page)->timer);
	free(page);
}

int clock_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	struct clock_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	return wall_timer_open(&self->timer, host->loop, on_timer, self, err);
}
