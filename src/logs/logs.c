/* The source that is lines of text: stdin, or the files of --follow. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/logs/follower.h"
#include "src/logs/log_rules.h"
#include "src/logs/pacer.h"
#include "src/sources/source.h"
#include "term/log/log_screen.h"

#define MARQUEE_STEP_NS (350 * NS_PER_MS) /* the liquid crystal smears anything faster */

enum { MAX_TAG_LEN = 16 };

struct log_input {
	struct logs *logs;
	const char *name;
	struct log_reader reader;
	struct follower follower;
	bool matched; /* an earlier piece of the line in hand */
	int tag_len;
	struct cell tag[MAX_TAG_LEN + 2];
};

struct logs {
	struct source base;
	struct source_host *host;
	struct log_rules rules;
	struct pacer pacer;
	struct log_screen screen;
	struct timer marquee_timer;
	bool warned;

	size_t input_count;
	struct log_input inputs[OPTION_LIST_MAX];
	struct watch stdin_watch;
	struct log_text stdin_text;
	bool stdin_ended;

	uint64_t last_id; /* these three are for the read view */
	bool after_blank;
	bool has_news;

	struct log_line tagged;
	struct log_line draft;
};

static void start_marquee(struct logs *self)
{
	if (self->screen.long_lines == LONG_LINES_MARQUEE &&
	    self->marquee_timer.due_ns == CLOCK_NEVER)
		timer_start(&self->marquee_timer, MARQUEE_STEP_NS);
}

static void step_marquee(void *user)
{
	struct logs *self = user;

	if (!log_screen_has_marquee(&self->screen))
		return;
	log_screen_step_marquee(&self->screen);
	start_marquee(self);
	self->host->moved(self->host);
	if (self->pacer.stalled)
		pacer_resume(&self->pacer);
}

static bool is_ready(void *user, bool last)
{
	const struct logs *self = user;

	return !log_screen_has_unseen_end(&self->screen, !last);
}

static int show_line(void *user, const struct cell *cells, int len)
{
	struct logs *self = user;

	if (self->pacer.pace_ns)
		len = log_screen_fit(&self->screen, cells, len, self->host->view.rows);
	log_screen_add(&self->screen, cells, len, false);
	start_marquee(self);
	self->host->changed(self->host);
	return len;
}

/* Takes the place of the last draft. */
static void write_to_reader(struct logs *self, const struct log_line *line, unsigned flags)
{
	struct document *document = viewer_document(&self->host->viewer);
	const int len = cells_text_end(line->cells, line->len);

	document_retract(document);
	if (len)
		document_add(document, self->last_id + 1, line->cells, line->len,
			     flags | (line->continues ? LINE_CONTINUES : 0) |
				     (self->after_blank ? LINE_STARTS_BLOCK : 0));
	if (flags & LINE_LIVE)
		return;
	self->last_id++;
	self->after_blank = !len;
	self->has_news = true;
}

static void show_draft(void *user)
{
	struct logs *self = user;

	if (pacer_is_busy(&self->pacer))
		return;
	if (self->host->viewer.reader) {
		write_to_reader(self, &self->draft, LINE_LIVE);
		(self->has_news || self->draft.len ? self->host->changed
						   : self->host->moved)(self->host);
		self->has_news = false;
	}
	if (self->stdin_ended) {
		if (self->pacer.pace_ns)
			log_screen_stop_marquees(&self->screen);
		self->host->ended(self->host, 0);
	} else if (self->draft.len && !self->host->viewer.reader) {
		log_screen_add(&self->screen, self->draft.cells, self->draft.len, true);
		start_marquee(self);
		self->host->changed(self->host);
	} else if (self->screen.draft_rows) {
		log_screen_drop_draft(&self->screen);
		self->host->moved(self->host);
	}
}

/* Returns false for a line that is not to be shown. */
static bool prepare(const struct log_input *input, const struct log_line *line,
		    struct log_verdict verdict, struct log_line *out)
{
	const bool later_piece = line->continues && input->matched;
	const int tag_len = later_piece ? 0 : input->tag_len;
	const int len = MIN(line->len - verdict.start, LOG_LINE_MAX - tag_len);

	out->len = 0;
	out->continues = later_piece;
	if (later_piece ? !long_lines_wrap(input->logs->screen.long_lines) : !verdict.matches)
		return false;
	memcpy(out->cells, input->tag, (size_t)tag_len * sizeof(struct cell));
	memcpy(out->cells + tag_len, line->cells + verdict.start,
	       (size_t)len * sizeof(struct cell));
	out->len = tag_len + len;
	return true;
}

static void on_line(void *user, const struct log_line *line)
{
	struct log_input *input = user;
	struct logs *self = input->logs;
	const struct log_verdict verdict = log_rules_judge(&self->rules, line);

	if (verdict.colour >= 0) {
		backlight_alert(self->host->backlight, (uint8_t)verdict.colour);
		self->host->changed(self->host);
	}

	const bool shown = prepare(input, line, verdict, &self->tagged);

	if (shown && self->host->viewer.reader)
		write_to_reader(self, &self->tagged, verdict.colour >= 0 ? LINE_URGENT : 0);
	else if (shown)
		pacer_add(&self->pacer, self->tagged.cells, self->tagged.len);
	input->matched = verdict.matches || (line->continues && input->matched);
}

static void on_fed(void *user, const struct log_text *text, size_t bytes)
{
	const struct log_input *input = user;
	struct logs *self = input->logs;

	self->host->bytes_read += bytes;
	if (!self->warned && log_text_looks_foreign(text)) {
		log_line("%s is not UTF-8; name its encoding with --encoding, such as CP1251 or "
			 "Shift_JIS",
			 input->name);
		self->warned = true;
	}
	self->draft.len = 0;
	if (text->line.len)
		prepare(input, &text->line, log_rules_judge(&self->rules, &text->line),
			&self->draft);
	show_draft(self);
}

static void on_stdin(void *user)
{
	struct logs *self = user;
	char bytes[LOG_CHUNK];
	const ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (len > 0) {
		log_reader_feed(&self->inputs[0].reader, &self->stdin_text, bytes, (size_t)len);
	} else if (len == 0) {
		self->stdin_watch.events = 0;
		self->stdin_ended = true;
		log_reader_finish(&self->inputs[0].reader, &self->stdin_text);
	} else if (errno != EAGAIN && errno != EINTR) {
		log_line("cannot read stdin: %s; give it a pipe or a file", strerror(errno));
		self->host->ended(self->host, EXIT_OWN_FAILURE);
	}
}

static struct log_input *add_input(struct logs *self, const char *name)
{
	const struct options *options = self->host->options;
	const int cols = self->screen.grid.cols;
	struct log_input *input = &self->inputs[self->input_count++];

	input->logs = self;
	input->name = name;
	input->reader = (struct log_reader){
		.config = { .encoding = options->encoding,
			    .compact_kana = options->compact_kana,
			    /* Whole rows, so that the pieces of a long line wrap as one. */
			    .piece_len = (LOG_LINE_MAX - (int)ARRAY_LEN(input->tag)) / cols * cols,
			    .finished = on_line,
			    .user = input },
		.fed = on_fed,
	};
	return input;
}

static void keep_tag(void *user, const struct log_line *name)
{
	struct log_input *input = user;
	const int cols = input->logs->host->view.cols;

	input->tag_len = MIN(name->len, clamp(cols * 2 / 5, 1, MAX_TAG_LEN));
	memcpy(input->tag, name->cells, (size_t)input->tag_len * sizeof(struct cell));
	cells_drop_halves(input->tag, input->tag_len);
	input->tag[input->tag_len++] = (struct cell){ .ch = ':' };
	if (cols > 8)
		input->tag[input->tag_len++] = CELL_BLANK;
}

/* The file's name without ".log", or its folder's where two files have one name. */
static void make_tag(struct log_input *input, const struct option_list *paths)
{
	const char *name = basename(input->name);
	size_t len = strlen(name);
	int namesakes = 0;

	for (size_t i = 0; i < paths->count; i++)
		namesakes += strcmp(basename(paths->items[i]), name) == 0;
	if (namesakes > 1 && name > input->name + 1) {
		const char *slash = memrchr(input->name, '/', (size_t)(name - input->name - 1));
		const char *folder = slash ? slash + 1 : input->name;

		len = (size_t)(name - folder - 1);
		name = folder;
	} else if (len > 4 && strcmp(name + len - 4, ".log") == 0) {
		len -= 4;
	}

	/* A name is text from outside too. */
	struct log_text *text = xcalloc(1, sizeof(*text));

	log_text_init(text, &(struct log_text_config){ .piece_len = LOG_LINE_MAX,
						       .finished = keep_tag,
						       .user = input });
	log_text_feed(text, name, len);
	log_text_finish(text);
	free(text);
}

static int follow_files(struct logs *self, struct error *err)
{
	const struct options *options = self->host->options;
	/* The last few lines may hold no match, so then take all that is near the end. */
	const int lines = options->match.count		       ? INT_MAX
			  : self->host->view.mode == VIEW_READ ? self->host->view.rows
							       : self->screen.grid.rows;

	for (size_t i = 0; i < options->follow.count; i++) {
		struct log_input *input = add_input(self, options->follow.items[i]);

		if (options->follow.count > 1)
			make_tag(input, &options->follow);
		if (follower_start(&input->follower, self->host->loop, input->name, &input->reader,
				   lines, err) < 0)
			return EXIT_OWN_FAILURE;
	}
	return 0;
}

static struct screen screen(struct source *source)
{
	struct logs *self = (struct logs *)source;

	return (struct screen){ .grid = self->host->viewer.reader ? NULL : &self->screen.grid };
}

static void close_logs(struct source *source)
{
	struct logs *self = (struct logs *)source;

	if (self->stdin_text.decoder)
		log_text_finish(&self->stdin_text);
	for (size_t i = 0; i < self->input_count; i++)
		if (self->inputs[i].follower.path)
			follower_stop(&self->inputs[i].follower);
	pacer_release(&self->pacer);
	log_rules_release(&self->rules);
	log_screen_release(&self->screen);
	free(self);
}

int logs_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .screen = screen, .close = close_logs };
	const struct options *options = host->options;
	struct logs *self = xcalloc(1, sizeof(*self));
	struct decoder *trial;

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	host->view.plain_text = true;
	log_screen_init(&self->screen, host->view.screen_cols, host->view.screen_rows,
			(int)options->scrollback,
			host->view.mode == VIEW_READ ? LONG_LINES_WRAP
						     : (enum long_lines)options->long_lines);
	self->pacer = (struct pacer){
		.pace_ns = (uint64_t)options->pace_ms * NS_PER_MS,
		.cols = host->view.cols,
		.show = show_line,
		.ready = is_ready,
		.emptied = show_draft,
		.user = self,
	};
	pacer_start(&self->pacer, host->loop);
	loop_timer(host->loop, &self->marquee_timer, step_marquee, self);
	if (log_rules_init(&self->rules, options, err) < 0 ||
	    decoder_new(&trial, options->encoding, err) < 0)
		return EXIT_OWN_FAILURE;
	decoder_free(trial);
	if (options->follow.count)
		return follow_files(self, err);
	log_text_init(&self->stdin_text, &add_input(self, "the input")->reader.config);
	loop_watch(host->loop, &self->stdin_watch, STDIN_FILENO, POLLIN, on_stdin, self);
	return 0;
}
