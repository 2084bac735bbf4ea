/* The page that is a command's output, laid out by the read view: --page. */
#include <stdlib.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/sources/capture.h"
#include "src/sources/status/status_page.h"
#include "term/view/read/page.h"

#define LIMIT_NS (10 * NS_PER_S)

enum { MOST_PARTS = 20 }; /* so that a flood does not keep the others waiting */

struct command_page {
	struct status_page base;
	struct source_host *host;
	char *argv[4];
	struct capture capture;
	bool has_complained;

	struct document answer; /* of the last run, until its turn */
	bool has_ended;		/* a run has, since the last turn */
	struct document shown;
	struct reader_config reading;
	struct paginator paginator;
	struct place starts[MOST_PARTS];
	int parts;
};

static void paginate(struct command_page *self)
{
	struct page page = { .more = true };

	for (self->parts = 0; page.more && self->parts<MOST_PARTS; self->parts += page.rows> 0) {
		self->starts[self->parts] = page.next;
		page_fill(&self->paginator, page.next, &page);
		page.more &= page.rows > 0;
	}
}

static bool has_text(const struct document *document)
{
	for (const struct line *line = document->first; line; line = line->next)
		if (cells_text_end(line->cells, line->len))
			return true;
	return false;
}

static void complain(struct command_page *self, const char *why)
{
	if (!self->has_complained)
		log_line("--page '%s' is passed over: %s", self->argv[2], why);
	self->has_complained = true;
}

/* What a failed run wrote is shown too: `systemctl is-active` fails when it has most to say. */
static void on_finished(void *user, int status)
{
	struct command_page *self = user;

	self->host->bytes_read += self->capture.host.bytes_read;
	self->capture.host.bytes_read = 0;
	document_clear(&self->answer);
	if (status == CAPTURE_HUNG)
		complain(self, "it has not ended in 10 s; give a command that prints and ends");
	else if (has_text(&self->capture.document))
		document_take(&self->answer, &self->capture.document);
	self->has_complained &= status == CAPTURE_HUNG;
	self->has_ended = true;
	self->base.has_answer = self->answer.first;
	self->base.is_awaited = false;
	self->host->moved(self->host);
}

static void ask(struct status_page *page)
{
	struct command_page *self = (struct command_page *)page;
	struct error err;

	if (capture_is_busy(&self->capture))
		return;
	page->is_awaited = capture_start(&self->capture, LIMIT_NS, &err) == 0;
	if (!page->is_awaited)
		complain(self, err.text);
}

/* An answer that came too late for its own turn is shown in the next. */
static void take(struct status_page *page, bool is_shown)
{
	struct command_page *self = (struct command_page *)page;

	if (is_shown && !self->has_ended && self->capture.pid > 0)
		return;
	document_clear(&self->shown);
	document_take(&self->shown, &self->answer);
	self->has_ended = false;
	paginate(self);
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct command_page *self = (struct command_page *)page;
	struct page laid;

	(void)now_ns;
	page_fill(&self->paginator, self->starts[clamp(part, 0, self->parts - 1)], &laid);
	page_mark_more(&laid, self->reading.more_mark);
	*frame = laid.frame;
	frame->cursor = (struct cursor){ 0 };
	page->reading_ns = reader_time_for(&self->reading, laid.characters);
	return self->parts;
}

static void reap(struct status_page *page)
{
	capture_reap(&((struct command_page *)page)->capture);
}

static void close_page(struct status_page *page)
{
	struct command_page *self = (struct command_page *)page;

	capture_release(&self->capture);
	document_clear(&self->answer);
	document_clear(&self->shown);
	layout_release(&self->paginator.layout);
	free(self);
}

int command_page_open(struct status_page **out, struct source_host *host, char *command,
		      struct error *err)
{
	static const struct status_page_ops ops = {
		.draw = draw, .close = close_page, .ask = ask, .take = take, .reap = reap
	};
	static char shell[] = "/bin/sh";
	static char flag[] = "-c";
	const struct reader_config reading = options_reader(host->options, host->display);
	struct command_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	self->argv[0] = shell;
	self->argv[1] = flag;
	self->argv[2] = command;
	self->reading = reading;
	document_init(&self->answer, reading.cols, reading.rows, reading.max_lines);
	document_init(&self->shown, reading.cols, reading.rows, reading.max_lines);
	self->paginator = (struct paginator){
		.document = &self->shown,
		.layout = { .cols = reading.cols,
			    .page_rows = reading.rows,
			    .spelling = reading.spelling },
	};
	return capture_init(&self->capture, host, self->argv, on_finished, self, err);
}
