/* The page of network rates. It measures all the time, so that it is true as soon as it is shown.
 */
#include <stdlib.h>

#include "lib/memory.h"
#include "src/sources/status/net_counters.h"
#include "src/sources/status/status_page.h"

#define FIRST_STEP_NS (NS_PER_S / 2)
#define STEP_NS (2 * NS_PER_S)

struct traffic_page {
	struct status_page base;
	struct source_host *host;
	struct traffic_figures figures;
	struct net_counters counters;
	uint64_t counted_ns;
	struct timer timer;
};

static void measure(void *user)
{
	struct traffic_page *self = user;
	const struct net_counters counters = net_counters_read("");
	const uint64_t now_ns = clock_now_ns();

	net_counters_add_rates(&self->figures, &self->counters, &counters,
			       (double)(now_ns - self->counted_ns) / NS_PER_S);
	self->counters = counters;
	self->counted_ns = now_ns;
	self->base.stale_ns = self->timer.due_ns =
		now_ns + (self->figures.count || !*counters.interface ? STEP_NS : FIRST_STEP_NS);
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct traffic_page *self = (struct traffic_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);

	if (now_ns >= page->stale_ns)
		measure(self);
	traffic_lay_out(&canvas, &self->figures);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	free(page);
}

int traffic_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	struct traffic_page *self = xcalloc(1, sizeof(*self));

	(void)err;
	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	loop_timer(host->loop, &self->timer, measure, self);
	measure(self);
	return 0;
}
