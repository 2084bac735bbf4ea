/* The source that is a command, run again and again: --every. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/sources/capture.h"
#include "src/sources/spawn.h"

/* A run is hung after this long, or after the interval if that is longer. */
#define SHORTEST_LIMIT_NS (10 * NS_PER_S)

struct every {
	struct source base;
	struct source_host *host;
	struct capture capture;
	uint64_t interval_ns;
	uint64_t next_ns;
	struct timer timer;
	int start_failure; /* the status of the one that has been logged */
};

static void add_failure(struct document *document, int status)
{
	char text[32] = "[timed out]";
	struct cell cells[sizeof(text)];

	if (status != CAPTURE_HUNG)
		snprintf(text, sizeof(text), "[exit %d]", status);
	cells_from_ascii(cells, text, strlen(text), CELL_BLANK);
	document_add(document, 0, cells, (int)strlen(text), 0);
}

/* Runs keep to the beat however long each takes, so that a clock misses no second. */
static void schedule(struct every *self)
{
	if (!capture_is_busy(&self->capture))
		self->timer.due_ns = self->next_ns;
}

static void on_finished(void *user, int status)
{
	struct every *self = user;
	struct document *shown = viewer_document(&self->host->viewer);
	const bool is_news = !document_has_same_text(shown, &self->capture.document);

	document_clear(shown);
	if (status)
		add_failure(shown, status);
	document_take(shown, &self->capture.document);
	self->host->bytes_read = self->capture.host.bytes_read;
	(is_news ? self->host->changed : self->host->moved)(self->host);
	schedule(self);
}

static int start(struct every *self, struct error *err)
{
	const uint64_t now_ns = clock_now_ns();

	self->next_ns = (now_ns - self->next_ns < self->interval_ns ? self->next_ns : now_ns) +
			self->interval_ns;
	return capture_start(&self->capture, MAX(self->interval_ns, SHORTEST_LIMIT_NS), err);
}

static void on_timer(void *user)
{
	struct every *self = user;
	struct error err;
	const int status = start(self, &err);

	if (status && status != self->start_failure)
		log_line("%s", err.text);
	self->start_failure = status;
	if (status)
		on_finished(self, status);
}

static void take_signal(struct source *source, int number)
{
	struct every *self = (struct every *)source;

	if (number == SIGCHLD) {
		capture_reap(&self->capture);
		schedule(self);
	} else if (number != SIGUSR2) {
		self->host->ended(self->host, EXIT_SIGNAL_BASE + number);
	}
}

static struct screen screen(struct source *source)
{
	(void)source;
	return (struct screen){ 0 };
}

static void close_every(struct source *source)
{
	capture_release(&((struct every *)source)->capture);
	free(source);
}

static int check(const struct source_host *host, struct error *err)
{
	if (!host->options->command)
		return error_set(
			err, EXIT_OWN_FAILURE,
			"--every has no command to run; add one after --, or give --every 0");
	if (host->options->respawn)
		return error_set(err, EXIT_OWN_FAILURE,
				 "--every and --respawn both run the command again; remove one");
	if (host->view.mode != VIEW_READ)
		return error_set(err, EXIT_OWN_FAILURE,
				 "--every shows pages, and --view asks for a window; add -r");
	return 0;
}

int every_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .screen = screen,
					       .close = close_every,
					       .signal = take_signal };

	if (check(host, err))
		return EXIT_OWN_FAILURE;

	struct every *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	self->interval_ns = (uint64_t)host->options->every_ms * NS_PER_MS;
	loop_timer(host->loop, &self->timer, on_timer, self);
	if (capture_init(&self->capture, host, host->options->command, on_finished, self, err) < 0)
		return EXIT_OWN_FAILURE;
	return start(self, err);
}
