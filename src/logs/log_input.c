#include "src/logs/log_input.h"

#include <errno.h>

#include "lib/log.h"
#include "term/text/plain_text.h"

static void add_problem(struct log_input *input, const struct log_message *message, uint64_t id,
			enum log_level level)
{
	struct log_sink *sink = input->sink;
	struct problem problem = { .key = problem_key(0, input->tag.cells, input->tag.len),
				   .level = level,
				   .count = 1 };
	const struct span headline =
		record_headline(&sink->records, &input->record, message, &problem.key);

	formatter_write_alone(&sink->formatter, &input->tag, message, headline, &sink->scratch);
	problem_text_add(&problem.text, sink->scratch.cells, sink->scratch.len);
	if (!problem.text.len)
		return;
	problem_list_add(&sink->buffer.problems, &problem, 0);
	/* With --urgent, the line is only a part of the problem that is sent. */
	if (!problem.text.is_cut && !options_send_problem(sink->options))
		log_buffer_note_problem(&sink->buffer, id);
}

static void take_line(struct log_input *input, const struct log_line *line)
{
	struct log_sink *sink = input->sink;
	struct log_message message =
		record_read(&sink->records, &input->record, line, input->reader.level);
	const enum log_level level = message.origin.level;
	const bool alerts = message.verdict.colour >= 0 && !input->is_old;
	/* Of a record in several lines, only the first is a problem for its level. */
	const bool is_severe = level != LEVEL_NONE && level <= LEVEL_ERROR && !input->is_old &&
			       message.starts_entry;
	const bool had_news = sink->buffer.has_news;

	/* Only news interrupts the pages. */
	message.verdict.matches &=
		!input->is_old || input->came_late || !options_want_pages(sink->options);
	input->record.is_in_trace &= !message.starts_entry;
	if (alerts)
		sink->host->noticed(
			sink->host,
			(struct source_notice){ .kind = NOTICE_ALERT,
						.alert_colour = (uint8_t)message.verdict.colour });
	if (message.verdict.matches) {
		const uint64_t id =
			formatter_add(&sink->formatter, &input->tag, &input->record, message);

		if (is_severe || alerts)
			add_problem(input, &message, id, is_severe ? level : LEVEL_ERROR);
	}
	/* A new problem lights the display itself, and a repeat is no news. */
	if (is_severe && !*sink->options->guest_of)
		sink->buffer.has_news = had_news;
	record_advance(&input->record, line, &message);
}

static void on_line(void *user, const struct log_line *line)
{
	struct log_input *input = user;
	const struct record_reader *records = &input->sink->records;
	struct long_record *record = &input->record.long_record;
	const bool is_brief = record_is_brief(records, &input->record);
	struct log_line piece;

	if (!record_reader_reads_headers(records, &input->record) ||
	    !long_record_add(record, line)) {
		take_line(input, line);
		return;
	}
	if (!long_record_is_due(record))
		return;
	for (int at = 0;
	     long_record_next_piece(record, &at, input->reader.config.piece_len, &piece);) {
		take_line(input, &piece);
		if (record->is_whole && is_brief && records->brief.is_understood)
			break;
	}
	long_record_release(record);
}

static void warn_of_text(struct log_input *input, const struct log_text *text)
{
	if (input->sink->has_warned)
		return;
	if (parser_guess_encoding(&text->parser))
		log_line(ENCODING_HINT, input->name, parser_guess_encoding(&text->parser));
	else if (log_text_lacks_newlines(text))
		log_line("the lines of %s end in CR alone, so each replaces the last; pass it "
			 "through tr '\\r' '\\n'",
			 input->name);
	else
		return;
	input->sink->has_warned = true;
}

static void on_fed(void *user, const struct log_text *text, size_t bytes)
{
	struct log_input *input = user;
	struct log_sink *sink = input->sink;
	struct source_host *host = sink->host;
	struct log_line *draft = &sink->scratch;

	host->bytes_read += bytes;
	warn_of_text(input, text);
	draft->len = 0;
	draft->continues = false;
	if (text->line.len && !input->record.long_record.cells) {
		const struct log_message message = record_read(&sink->records, &input->record,
							       &text->line, input->reader.level);

		if (message.verdict.matches)
			formatter_write_draft(&sink->formatter, &input->tag, message, draft);
	}
	log_buffer_add(&sink->buffer, draft, true);
	(sink->buffer.has_news ? host->changed : host->moved)(host);
	sink->buffer.has_news = false;
}

void log_sink_show_wait(struct log_sink *sink, const char *name)
{
	struct log_line *line = &sink->scratch;

	/* Pages, or the owner's display, have more to show than this. */
	if (options_want_pages(sink->options) || *sink->options->guest_of)
		return;
	line->continues = false;
	line->len = plain_text_to_cells(line->cells, LOG_LINE_MAX, "waiting for ");
	line->len += plain_text_to_cells(line->cells + line->len, LOG_LINE_MAX - line->len, name);
	log_buffer_add(&sink->buffer, line, true);
	sink->buffer.has_news = false;
	sink->shows_wait = true;
	sink->host->moved(sink->host);
}

static void on_opened(void *user)
{
	struct log_sink *sink = ((struct log_input *)user)->sink;

	if (!sink->shows_wait)
		return;
	sink->shows_wait = false;
	log_buffer_clear(&sink->buffer);
	sink->host->moved(sink->host);
}

/* With other inputs, their lines stay. */
static void on_rewritten(void *user)
{
	const struct log_input *input = user;

	if (input->tag.len)
		formatter_forget(&input->sink->formatter, &input->tag);
	else
		formatter_clear(&input->sink->formatter);
}

void log_sink_add_input(struct log_sink *sink, struct log_input *input, const char *name)
{
	const int cols = sink->host->view.screen_cols;
	const int longest_lead = (int)ARRAY_LEN(input->tag.cells) + BRIEF_PROGRAM_MAX + 2;

	formatter_forget(&sink->formatter, &input->tag);
	*input = (struct log_input){ .sink = sink, .name = name };
	input->reader = (struct log_reader){
		.config = { .encoding = sink->options->encoding,
			    .compact_kana = sink->options->compact_kana,
			    /* A piece is whole rows, so that a long line wraps as one. */
			    .piece_len = (LOG_LINE_MAX - longest_lead) / cols * cols,
			    .finished = on_line,
			    .user = input },
		.level = LEVEL_NONE,
		.fed = on_fed,
		.opened = on_opened,
		.rewritten = on_rewritten,
	};
}

int log_sink_init(struct log_sink *sink, struct source_host *host, struct error *err)
{
	const struct view_config *view = &host->view;
	const int result = record_reader_init(&sink->records, host->options, view, err);
	struct decoder *trial;

	sink->host = host;
	sink->options = host->options;
	sink->formatter.view = view;
	sink->formatter.buffer = &sink->buffer;
	/* A plain log needs only the lines of a last page, as its window has the scrollback. */
	log_buffer_init(&sink->buffer, view->cols, view->rows,
			sink->records.finds_levels ? view->scrollback : 2 * FRAME_MAX_ROWS);
	sink->buffer.keeps_blank_lines = view->mode != VIEW_READ;
	if (result < 0 || decoder_new(&trial, host->options->encoding, err) < 0)
		return -EINVAL;
	decoder_free(trial);
	return 0;
}

void log_sink_release(struct log_sink *sink)
{
	record_reader_release(&sink->records);
	log_buffer_release(&sink->buffer);
}
