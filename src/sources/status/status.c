#include "src/sources/status/status.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/sources/spawn.h"
#include "src/sources/status/carousel.h"

/* A log that never pauses gives way to one part, after it has had the time of so many. */
enum { LOG_SHARE = 5 };

NAME_LIST(built_in_at, "net", "load", "disk", "clock")
static status_page_opener *const built_in_openers[] = { net_page_open, load_page_open,
							disk_page_open, clock_page_open };

struct status {
	struct source base;
	struct source_host *host;
	struct carousel carousel;

	struct source *log;	/* or NULL */
	bool shows_log;		/* as of the last frame */
	uint64_t log_since_ns;	/* when it took the glass */
	uint64_t owed_until_ns; /* the log waits until then */
};

static struct screen screen(struct source *source)
{
	(void)source;
	return (struct screen){ 0 };
}

/* The next lines then start a page of their own. An unfinished one may yet grow, so it stays. */
static void put_log_away(struct status *self)
{
	struct viewer *viewer = &self->host->viewer;
	struct document *document = viewer_document(viewer);

	if (!document->last || (document->last->flags & LINE_LIVE))
		return;
	document->screen_id = document->last->id + 1;
	reader_step_aside(viewer->reader, true);
}

/* Returns whether the log has the glass. */
static bool compose_log(struct status *self, uint64_t now_ns, struct frame *frame)
{
	struct viewer *viewer = &self->host->viewer;
	const uint64_t part_ns = carousel_part_ns(&self->carousel);

	viewer->turned = false;
	if (!self->log || now_ns < self->owed_until_ns)
		return false;
	viewer_compose(viewer, &(struct screen){ 0 }, now_ns, frame);
	if (!viewer_is_busy(viewer)) {
		if (self->shows_log)
			put_log_away(self);
		return false;
	}
	if (!self->shows_log)
		self->log_since_ns = now_ns;
	if (!viewer->turned || now_ns - self->log_since_ns < LOG_SHARE * part_ns)
		return true;
	reader_step_aside(viewer->reader, false);
	self->owed_until_ns = now_ns + part_ns;
	return false;
}

static uint64_t compose(struct source *source, uint64_t now_ns, struct frame *frame)
{
	struct status *self = (struct status *)source;

	self->shows_log = compose_log(self, now_ns, frame);
	if (self->shows_log) {
		carousel_step_aside(&self->carousel, now_ns);
		return self->host->viewer.due_ns;
	}

	const uint64_t due_ns = carousel_compose(&self->carousel, now_ns, frame);

	return now_ns < self->owed_until_ns ? MIN(due_ns, self->owed_until_ns) : due_ns;
}

/* There is no program to type to, so the space bar may hold. */
static bool act(struct source *source, struct action action)
{
	struct status *self = (struct status *)source;
	const enum action_kind kind =
		action.kind == ACTION_KEY && action.key.code == ' ' ? ACTION_LIVE : action.kind;
	const int direction =
		kind == ACTION_PAN_UP || kind == ACTION_PAN_LEFT || kind == ACTION_PAGE_UP ? -1 : 1;
	const uint64_t now_ns = clock_now_ns();

	if (kind != ACTION_LIVE && !action_moves_window(action))
		return false;
	if (self->shows_log && kind == ACTION_LIVE)
		reader_dismiss(self->host->viewer.reader);
	else if (self->shows_log)
		reader_turn(self->host->viewer.reader, direction, now_ns);
	else if (kind == ACTION_LIVE)
		carousel_toggle_hold(&self->carousel, now_ns);
	else
		carousel_step(&self->carousel, direction, now_ns);
	return true;
}

/* What the log already holds is no news. */
static void start(struct source *source)
{
	struct status *self = (struct status *)source;

	if (!self->log)
		return;
	self->log->ops->start(self->log);
	put_log_away(self);
}

static void take_signal(struct source *source, int number)
{
	struct status *self = (struct status *)source;

	if (number != SIGCHLD && number != SIGUSR2)
		self->host->ended(self->host, EXIT_SIGNAL_BASE + number);
	for (int i = 0; number == SIGCHLD && i < self->carousel.count; i++)
		if (self->carousel.pages[i]->ops->reap)
			self->carousel.pages[i]->ops->reap(self->carousel.pages[i]);
}

static void close_status(struct source *source)
{
	struct status *self = (struct status *)source;

	for (int i = 0; i < self->carousel.count; i++)
		self->carousel.pages[i]->ops->close(self->carousel.pages[i]);
	if (self->log)
		self->log->ops->close(self->log);
	free(self);
}

static struct status_page **next_page(struct status *self)
{
	return &self->carousel.pages[self->carousel.count++];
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

static int check(const struct source_host *host, struct error *err)
{
	const char *const option = host->options->status ? "--status" : "--page";

	if (host->view.mode != VIEW_READ)
		return error_set(err, -EINVAL,
				 "%s shows pages, and --view asks for a window; add -r", option);
	if (host->options->every_ms)
		return error_set(
			err, -EINVAL,
			"--every does not apply to %s; set the time of a page with --pace, "
			"and give --every 0",
			option);
	return 0;
}

int status_open(struct source **out, struct source_host *host, source_opener *open_log,
		struct error *err)
{
	static const struct source_ops ops = { .screen = screen,
					       .close = close_status,
					       .start = start,
					       .signal = take_signal,
					       .compose = compose,
					       .act = act };
	const struct options *options = host->options;
	const char *list = options->status_pages ? options->status_pages : "net,load,disk,clock";
	struct status *self = xcalloc(1, sizeof(*self));
	int result = check(host, err);

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	carousel_init(&self->carousel, host->view.cols, host->view.rows,
		      (uint64_t)options->pace_ms * NS_PER_MS);
	if (result == 0 && options->status)
		result = open_built_in(self, list, err);
	for (size_t i = 0; result == 0 && i < options->page.count; i++)
		result = command_page_open(next_page(self), host, options->page.items[i], err);
	if (result < 0)
		return EXIT_OWN_FAILURE;
	return open_log ? open_log(&self->log, host, err) : 0;
}
