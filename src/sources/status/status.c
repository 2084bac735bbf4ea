#include "src/sources/status/status.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/sources/spawn.h"
#include "src/sources/status/status_page.h"
#include "term/view/read/page.h"

#define PART_NS (4 * NS_PER_S)

NAME_LIST(built_in_at, "net", "load", "disk", "clock", "summary", "traffic")
static status_page_opener *const built_in_openers[] = { net_page_open,	   load_page_open,
							disk_page_open,	   clock_page_open,
							summary_page_open, traffic_page_open };

struct status {
	struct source base;
	struct source_host *host;
	struct status_page *pages[ARRAY_LEN(built_in_openers) + OPTION_LIST_MAX];
	struct source *log; /* or NULL */
};

static void start(struct source *source)
{
	struct status *self = (struct status *)source;

	if (self->log)
		self->log->ops->start(self->log);
}

static void take_signal(struct source *source, int number)
{
	struct status *self = (struct status *)source;

	if (number != SIGCHLD && number != SIGUSR2)
		self->host->ended(self->host, EXIT_SIGNAL_BASE + number);
	for (int i = 0; number == SIGCHLD && i < self->base.content.page_count; i++)
		if (self->pages[i]->ops->reap)
			self->pages[i]->ops->reap(self->pages[i]);
}

static void close_status(struct source *source)
{
	struct status *self = (struct status *)source;

	for (int i = 0; i < self->base.content.page_count; i++)
		self->pages[i]->ops->close(self->pages[i]);
	if (self->log)
		self->log->ops->close(self->log);
	free(self);
}

static struct status_page **next_page(struct status *self)
{
	return &self->pages[self->base.content.page_count++];
}

static int open_built_in(struct status *self, const char *list, struct error *err)
{
	char *const copy = xstrdup(list);
	unsigned seen = 0;
	int result = 0;

	for (char *rest = copy; rest && result == 0;) {
		const char *name = text_trim(strsep(&rest, ","));
		const int index = names_find(built_in_at, name);

		if (index < 0) {
			result = error_set(err, -EINVAL, "--status-pages: unknown page '%s'; %s",
					   name, names_hint(built_in_at, name).text);
		} else if (seen & 1U << index) {
			result = error_set(err, -EINVAL,
					   "--status-pages: '%s' is named twice; remove one", name);
		} else {
			seen |= 1U << index;
			result = built_in_openers[index](next_page(self), self->host, err);
		}
	}
	free(copy);
	return result;
}

static struct status *status_new(struct source **out, struct source_host *host, uint64_t part_ns)
{
	static const struct source_ops ops = { .close = close_status,
					       .start = start,
					       .signal = take_signal };
	const uint64_t pace_ns = (uint64_t)host->options->pace_ms * NS_PER_MS;
	struct status *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->base.content = (struct source_content){ .pages = self->pages,
						      .part_ns = pace_ns ? pace_ns : part_ns };
	self->host = host;
	return self;
}

int status_open(struct source **out, struct source_host *host, source_opener *open_log,
		struct error *err)
{
	const struct options *options = host->options;
	const char *list = options->status_pages ? options->status_pages : "net,load,disk,clock";
	struct status *self = status_new(out, host, PART_NS);
	int result = options->status ? open_built_in(self, list, err) : 0;

	for (size_t i = 0; result == 0 && i < options->page.count; i++)
		result = command_page_open(next_page(self), host, options->page.items[i], err);
	if (result == 0 && open_log && (result = open_log(&self->log, host, err)) == 0)
		self->base.content.log = self->log->content.log;
	return result ? EXIT_OWN_FAILURE : 0;
}

int every_open(struct source **out, struct source_host *host, struct error *err)
{
	return repeated_page_open(next_page(status_new(out, host, SHORTEST_PAGE_NS)), host, err);
}
