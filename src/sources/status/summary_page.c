/* The page of everything at one glance. It takes its figures from pages of its own. */
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/sources/status/status_page.h"

#define DISK_FRESH_NS (30 * NS_PER_S)

struct summary_page {
	struct status_page base;
	struct source_host *host;
	struct status_page *net;
	struct status_page *load;
	struct status_page *disk;
	uint64_t disk_asked_ns;
};

/* Disks that have not answered since they were last asked are left out, as their figure is old. */
static int fullest_disk(struct summary_page *self, uint64_t now_ns)
{
	struct status_page *page = self->disk;
	const bool is_due = now_ns >= self->disk_asked_ns + DISK_FRESH_NS;
	int percent = FIGURE_UNKNOWN;

	if (page->has_answer || (is_due && page->is_awaited))
		page->ops->take(page, true);
	page->has_answer = false;
	if (is_due) {
		page->ops->ask(page);
		self->disk_asked_ns = now_ns;
	}

	const struct disk_figures *disks = disk_page_figures(page);

	for (int i = 0; i < disks->count; i++)
		percent = MAX(percent, disk_percent_used(&disks->disks[i]));
	return percent;
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct summary_page *self = (struct summary_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);
	const struct net_figures *net = net_page_figures(self->net);
	const struct load_figures *load = load_page_figures(self->load, now_ns);
	struct summary_figures summary = {
		.address = net->count ? net->addresses[0].text : "no network",
		.cpu_percent = load->cpu_percent,
		.memory_percent = load->memory_percent,
		.disk_percent = fullest_disk(self, now_ns),
		.celsius = load->celsius,
	};

	text_append(summary.host, sizeof(summary.host), "%.*s", (int)strcspn(net->host, "."),
		    net->host);
	page->stale_ns = self->load->stale_ns;
	summary_lay_out(&canvas, &summary);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	struct summary_page *self = (struct summary_page *)page;
	struct status_page *const parts[] = { self->net, self->load, self->disk };

	for (size_t i = 0; i < ARRAY_LEN(parts); i++)
		if (parts[i])
			parts[i]->ops->close(parts[i]);
	free(self);
}

int summary_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	struct summary_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;

	int result = disk_page_open(&self->disk, host, err);

	if (result == 0) {
		self->disk->ops->ask(self->disk);
		self->disk_asked_ns = clock_now_ns();
		result = load_page_open(&self->load, host, err);
	}
	return result < 0 ? result : net_page_open(&self->net, host, err);
}
