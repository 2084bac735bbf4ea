/* The page of the processor, the memory and the temperature. */
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/sources/status/status_page.h"
#include "src/sources/status/system_stats.h"

#define FRESH_NS (2 * NS_PER_S)
#define SENSOR_SEARCH_NS (60 * NS_PER_S) /* its driver may load after we start */

enum { HISTORY_STEP_S = 10 };

struct load_page {
	struct status_page base;
	struct source_host *host;
	struct load_figures figures;
	struct cpu_mark mark;
	char *sensor;
	uint64_t search_ns;

	struct timer history_timer; /* only a graphic module has a use for it */
	struct cpu_mark history_mark;
};

static void extend_history(void *user)
{
	struct load_page *self = user;
	struct load_figures *figures = &self->figures;
	const int percent = machine_cpu_percent("", &self->history_mark);

	if (percent == FIGURE_UNKNOWN)
		return;
	if (figures->history_count == (int)sizeof(figures->history))
		memmove(figures->history, figures->history + 1, (size_t)--figures->history_count);
	figures->history[figures->history_count++] = (uint8_t)percent;
	timer_start(&self->history_timer, HISTORY_STEP_S * NS_PER_S);
}

static void refresh(struct load_page *self, uint64_t now_ns)
{
	if (self->figures.celsius == FIGURE_UNKNOWN && now_ns >= self->search_ns) {
		free(self->sensor);
		self->sensor = machine_find_sensor("");
		self->search_ns = now_ns + SENSOR_SEARCH_NS;
	}
	self->figures.cpu_percent = machine_cpu_percent("", &self->mark);
	machine_read("", self->sensor, &self->figures);
	self->base.stale_ns = now_ns + FRESH_NS;
}

const struct load_figures *load_page_figures(struct status_page *page, uint64_t now_ns)
{
	struct load_page *self = (struct load_page *)page;

	if (now_ns >= page->stale_ns)
		refresh(self, now_ns);
	return &self->figures;
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct load_page *self = (struct load_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);

	load_lay_out(&canvas, load_page_figures(page, now_ns));
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	free(((struct load_page *)page)->sensor);
	free(page);
}

int load_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	struct load_page *self = xcalloc(1, sizeof(*self));

	(void)err;
	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	self->figures.celsius = FIGURE_UNKNOWN;
	self->figures.history_step_s = HISTORY_STEP_S;
	machine_cpu_percent("", &self->mark);
	self->history_mark = self->mark;
	loop_timer(host->loop, &self->history_timer, extend_history, self);
	if (host->view.graphic)
		timer_start(&self->history_timer, HISTORY_STEP_S * NS_PER_S);
	return 0;
}
