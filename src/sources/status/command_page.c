/* The page that is a command's output, offered as a document. The command of --page is run
 * when its turn is next, and that of --every on a beat. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/shell_command.h"
#include "src/sources/command_capture.h"
#include "src/sources/status/status_page.h"

/* A run is hung after this long, or after the interval if that is longer. */
#define SHORTEST_LIMIT_NS (10 * NS_PER_S)

struct command_page {
	struct status_page base;
	struct source_host *host;
	const char *text; /* The command of a --page, for its messages. */
	struct shell_command shell;
	struct capture capture;
	bool has_complained;

	uint64_t interval_ns; /* 0 for a --page */
	uint64_t next_ns;
	struct timer timer;

	struct document answer; /* of the last run, until it is shown */
	bool has_ended;		/* a run has, since the last turn */
	struct document shown;
};

static void show_answer(struct command_page *self)
{
	document_clear(&self->shown);
	document_take(&self->shown, &self->answer);
	self->has_ended = false;
}

static void complain(struct command_page *self, const char *why)
{
	if (!self->has_complained && self->interval_ns)
		log_line("%s", why);
	else if (!self->has_complained)
		log_line("--page '%s' is passed over: %s", self->text, why);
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

	if (!is_shown || self->has_ended || self->capture.pid <= 0)
		show_answer(self);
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
	free(self);
}

static struct command_page *page_new(struct status_page **out, struct source_host *host,
				     const struct status_page_ops *ops)
{
	const int max_lines = (int)host->options->scrollback;
	struct command_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = ops;
	self->host = host;
	self->base.document = &self->shown;
	self->base.scrolls = host->options->long_lines == LONG_LINES_MARQUEE;
	document_init(&self->answer, host->view.cols, host->view.rows, max_lines);
	document_init(&self->shown, host->view.cols, host->view.rows, max_lines);
	return self;
}

int command_page_open(struct status_page **out, struct source_host *host, char *command,
		      struct error *err)
{
	static const struct status_page_ops ops = {
		.close = close_page, .ask = ask, .take = take, .reap = reap
	};
	struct command_page *self = page_new(out, host, &ops);

	self->text = command;
	self->shell = shell_command_of(command);
	return capture_init(&self->capture, host, &host->view, self->shell.argv, on_finished, self,
			    err);
}

int repeated_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .close = close_page, .reap = reap };
	struct command_page *self = page_new(out, host, &ops);

	self->interval_ns = (uint64_t)host->options->every_ms * NS_PER_MS;
	loop_timer(host->loop, &self->timer, run, self);
	if (capture_init(&self->capture, host, &host->view, host->options->command, on_finished,
			 self, err) < 0)
		return EXIT_OWN_FAILURE;
	return start(self, err);
}
