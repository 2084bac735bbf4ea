/* The source that is lines of text: stdin, the files of --follow, or the journal. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "src/logs/file_set.h"
#include "src/logs/journal.h"

#if !HAVE_SYSTEMD
#define journal_open(out, sink, lines, err) error_left_out(err, "--journal", "libsystemd-dev")
#define journal_close(journal) ((void)0)
#define journal_show_backlog(journal) ((void)0)
#endif

struct logs {
	struct source base;
	struct log_sink sink;
	struct file_set files;
	struct journal *journal;

	struct log_input stdin_input;
	struct watch stdin_watch;
	struct log_text stdin_text;
};

static void on_stdin(void *user)
{
	struct logs *self = user;
	struct source_host *host = self->sink.host;
	char bytes[LOG_CHUNK];
	const ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (len > 0) {
		log_reader_feed(&self->stdin_input.reader, &self->stdin_text, bytes, (size_t)len);
	} else if (len == 0) {
		self->stdin_watch.events = 0;
		log_reader_finish(&self->stdin_input.reader, &self->stdin_text);
		host->ended(host, 0);
	} else if (errno != EAGAIN && errno != EINTR) {
		self->stdin_watch.events = 0;
		log_line("cannot read stdin: %s; give it a pipe or a file", strerror(errno));
		host->ended(host, EXIT_OWN_FAILURE);
	}
}

static void start(struct source *source)
{
	struct logs *self = (struct logs *)source;

	if (self->journal)
		journal_show_backlog(self->journal);
	else
		file_set_show_backlog(&self->files);
}

static void close_logs(struct source *source)
{
	struct logs *self = (struct logs *)source;

	if (self->stdin_text.decoder)
		log_text_finish(&self->stdin_text);
	file_set_close(&self->files);
	journal_close(self->journal);
	log_sink_release(&self->sink);
	free(self);
}

/* The last few lines may hold nothing to show, so then take all that is near the end. */
static int lines_at_start(const struct logs *self, const struct view_config *view)
{
	if (record_reader_filters(&self->sink.records))
		return INT_MAX;
	return view->mode == VIEW_READ ? view->rows : view->screen_rows;
}

int logs_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .close = close_logs, .start = start };
	const struct options *options = host->options;
	struct logs *self = xcalloc(1, sizeof(*self));
	int result;

	*out = &self->base;
	self->base.ops = &ops;
	self->base.content.log = &self->sink.buffer;
	result = log_sink_init(&self->sink, host, err);
	if (result == 0 && options->follow.count) {
		result = file_set_open(&self->files, &self->sink, lines_at_start(self, &host->view),
				       err);
	} else if (result == 0 && options_want_journal(options)) {
		result = journal_open(&self->journal, &self->sink,
				      lines_at_start(self, &host->view), err);
	} else if (result == 0) {
		log_sink_add_input(&self->sink, &self->stdin_input, "the input");
		log_text_init(&self->stdin_text, &self->stdin_input.reader.config);
		loop_watch(host->loop, &self->stdin_watch, STDIN_FILENO, POLLIN, on_stdin, self);
		self->stdin_watch.can_wait = true;
	}
	return result < 0 ? EXIT_OWN_FAILURE : 0;
}
