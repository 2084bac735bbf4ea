/* The page that is a command's output, laid out by the read view. The command of --page is run
 * when its turn is next, and that of --every on a beat. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/settings/derived_configs.h"
#include "src/sources/command_capture.h"
#include "src/sources/status/status_page.h"
#include "term/text/marquee.h"
#include "term/view/zoom/zoom.h"

/* A run is hung after this long, or after the interval if that is longer. */
#define SHORTEST_LIMIT_NS (10 * NS_PER_S)

enum { NO_MARQUEES = 1 }; /* their hash */
enum { MOST_PARTS = 20 }; /* of a --page, so that a flood does not keep the others waiting */

struct command_page {
	struct status_page base;
	struct source_host *host;
	char *shell_argv[4];
	struct capture capture;
	bool has_complained;

	uint64_t interval_ns; /* 0 for a --page */
	uint64_t next_ns;
	struct timer timer;

	struct document answer; /* of the last run, until it is shown */
	bool has_ended;		/* a run has, since the last turn */
	struct document shown;
	struct page_format format;
	struct paginator paginator;
	struct place *starts;
	int parts;
	uint64_t left_out; /* the lines that the last part counts, if it is a mark */
	struct zoom_memory zoom;
	int drawn_part;

	uint32_t marquee_hash; /* 0 at the start of a turn */
	bool has_restarted;    /* in this round, for another line */
	uint64_t step;	       /* of the marquees */
	uint64_t step_ns;      /* when they take the next */
};

static void paginate(struct command_page *self)
{
	struct page page = { .more = true };

	self->left_out = 0;
	for (self->parts = 0; page.more && !self->left_out; self->parts += page.rows > 0) {
		self->starts =
			xrealloc(self->starts, (size_t)(self->parts + 1) * sizeof(*self->starts));
		self->starts[self->parts] = page.next;
		if (self->parts == MOST_PARTS && !self->interval_ns)
			self->left_out = MAX(
				document_count_from(document_find(&self->shown, page.next.id)), 1);
		page_fill(&self->paginator, page.next, &page);
		page.more &= page.rows > 0;
	}
}

static void show_answer(struct command_page *self)
{
	document_clear(&self->shown);
	document_take(&self->shown, &self->answer);
	self->has_ended = false;
	paginate(self);
}

static void complain(struct command_page *self, const char *why)
{
	if (!self->has_complained && self->interval_ns)
		log_line("%s", why);
	else if (!self->has_complained)
		log_line("--page '%s' is passed over: %s", self->shell_argv[2], why);
	self->has_complained = true;
}

static void add_failure(struct document *document, int status)
{
	char text[32] = "[timed out]";

	if (status != CAPTURE_HUNG)
		snprintf(text, sizeof(text), "[exit %d]", status);
	document_add_text(document, 0, text);
}

/* Runs keep to the beat however long each takes, so that a clock misses no second. */
static void set_timer(struct command_page *self)
{
	if (self->interval_ns && !capture_is_busy(&self->capture))
		self->timer.due_ns = self->next_ns;
}

/* What a failed run wrote is shown too: `systemctl is-active` fails when it has most to say. Under
 * --every no other page can take its place, so the failure is named as well. */
static void on_finished(void *user, int status)
{
	struct command_page *self = user;
	struct source_host *host = self->host;

	host->bytes_read += self->capture.host.bytes_read;
	self->capture.host.bytes_read = 0;
	document_clear(&self->answer);
	if (status && self->interval_ns)
		add_failure(&self->answer, status);
	if (status == CAPTURE_HUNG && !self->interval_ns)
		complain(self, "it has not ended in 10 s; give a command that prints and ends");
	else if (document_has_text(&self->capture.document))
		document_take(&self->answer, &self->capture.document);
	self->has_complained &= status != 0;
	self->has_ended = true;
	self->base.has_answer = self->answer.first;
	self->base.is_awaited = false;

	const bool is_news =
		self->interval_ns && !document_has_same_text(&self->shown, &self->answer);

	if (self->interval_ns)
		show_answer(self);
	set_timer(self);
	(is_news ? host->changed : host->moved)(host);
}

static int start(struct command_page *self, struct error *err)
{
	const uint64_t now_ns = clock_now_ns();

	self->next_ns = (now_ns - self->next_ns < self->interval_ns ? self->next_ns : now_ns) +
			self->interval_ns;
	return capture_start(&self->capture, MAX(self->interval_ns, SHORTEST_LIMIT_NS), err);
}

static void run(void *user)
{
	struct command_page *self = user;
	struct error err;
	const int status = start(self, &err);

	if (status) {
		complain(self, err.text);
		on_finished(self, status);
	}
}

static void ask(struct status_page *page)
{
	struct command_page *self = (struct command_page *)page;

	page->is_awaited = !capture_is_busy(&self->capture);
	if (page->is_awaited)
		run(self);
}

/* An answer that came too late for its own turn is shown in the next. */
static void take(struct status_page *page, bool is_shown)
{
	struct command_page *self = (struct command_page *)page;

	if (!is_shown)
		self->marquee_hash = 0;
	if (!is_shown || self->has_ended || self->capture.pid <= 0)
		show_answer(self);
}

static uint32_t hash_marquees(const struct page *page)
{
	uint32_t hash = NO_MARQUEES;

	for (int row = 0; row < page->rows; row++)
		hash = line_hash_words(page->origins[row].marquee, hash);
	return hash;
}

/* One step is taken at a time, so they stand still while something covers the page. */
static void move_marquees(struct command_page *self, struct page *laid, uint64_t now_ns)
{
	const uint32_t hash = hash_marquees(laid);
	const bool is_zoomed = self->format.font && self->format.zooms;

	/* A line that changes with each run has to reach its end all the same. */
	const bool restarts =
		hash != self->marquee_hash && (!self->marquee_hash || !self->has_restarted);

	if (restarts || now_ns >= self->step_ns) {
		self->step = restarts ? 0 : self->step + 1;
		self->step_ns = now_ns + MARQUEE_STEP_NS;
	}
	if (restarts)
		self->has_restarted = self->marquee_hash > NO_MARQUEES;
	self->marquee_hash = hash;

	const uint64_t steps = (uint64_t)page_scroll(
		laid, self->step, is_zoomed ? FEWEST_MARQUEE_COLS : self->format.cols);

	self->has_restarted &= self->step < steps;
	self->base.stale_ns = steps ? self->step_ns : 0;
	self->base.scroll_ns = steps * MARQUEE_STEP_NS;
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct command_page *self = (struct command_page *)page;
	struct cell mark[SKIP_MARK_MAX];
	struct page laid = { .frame = frame_blank(self->format.cols, self->format.rows) };

	if (self->left_out && part >= self->parts - 1) {
		laid.characters = MIN(cells_skip_mark(mark, self->left_out, laid.frame.cols),
				      laid.frame.cols);
		memcpy(laid.frame.cells[0], mark, (size_t)laid.characters * sizeof(*mark));
		laid.rows = 1;
	} else if (self->parts) {
		page_fill(&self->paginator, self->starts[clamp(part, 0, self->parts - 1)], &laid);
	}
	move_marquees(self, &laid, now_ns);
	*frame = laid.frame;
	frame->cursor = (struct cursor){ 0 };
	page_mark_more(&laid, self->format.more_mark, frame);
	if (part != self->drawn_part)
		self->zoom = (struct zoom_memory){ 0 };
	self->drawn_part = part;
	zoom_page(&self->format, &laid, &self->zoom, now_ns, frame);
	page->reading_ns = page_reading_ns(&self->format, &laid);
	return self->parts;
}

static void reap(struct status_page *page)
{
	capture_reap(&((struct command_page *)page)->capture);
	set_timer((struct command_page *)page);
}

static void close_page(struct status_page *page)
{
	struct command_page *self = (struct command_page *)page;

	capture_release(&self->capture);
	document_clear(&self->answer);
	document_clear(&self->shown);
	layout_release(&self->paginator.layout);
	free(self->starts);
	free(self);
}

static struct command_page *page_new(struct status_page **out, struct source_host *host,
				     const struct status_page_ops *ops)
{
	const struct page_format format = options_page_format(host->options, host->display);
	struct command_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = ops;
	self->host = host;
	self->format = format;
	document_init(&self->answer, format.cols, format.rows, format.max_lines);
	document_init(&self->shown, format.cols, format.rows, format.max_lines);
	self->paginator = paginator_for(&self->shown, &format);
	self->paginator.layout.scrolls = host->options->long_lines == LONG_LINES_MARQUEE;
	return self;
}

int command_page_open(struct status_page **out, struct source_host *host, char *command,
		      struct error *err)
{
	static const struct status_page_ops ops = {
		.draw = draw, .close = close_page, .ask = ask, .take = take, .reap = reap
	};
	static char shell[] = "/bin/sh";
	static char flag[] = "-c";
	struct command_page *self = page_new(out, host, &ops);

	self->shell_argv[0] = shell;
	self->shell_argv[1] = flag;
	self->shell_argv[2] = command;
	return capture_init(&self->capture, host, self->shell_argv, on_finished, self, err);
}

int repeated_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw,
						    .close = close_page,
						    .reap = reap };
	struct command_page *self = page_new(out, host, &ops);

	self->interval_ns = (uint64_t)host->options->every_ms * NS_PER_MS;
	loop_timer(host->loop, &self->timer, run, self);
	if (capture_init(&self->capture, host, host->options->command, on_finished, self, err) < 0)
		return EXIT_OWN_FAILURE;
	return start(self, err);
}
