#include "src/logs/line_formatter.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "lib/log.h"
#include "term/log/header_formats.h"
#include "term/log/stack_trace.h"
#include "term/text/plain_text.h"

enum {
	NAMING_COLS = 20,     /* on a narrower display, a program's name would leave no room */
	LONGEST_LEAD = 9,     /* of the mark and that name, so the message starts in ten columns */
	SHORTEST_INDENT = 16, /* of a line that journalctl has lined up under the one before */
	ROOM_TO_ADD = 64,
};

/* What is left of a line once its header is gone. */
struct message {
	const struct cell *cells;
	int len;
	struct log_origin origin;
	int indent;
	bool goes_on; /* with the line before */
	bool has_header;
};

static bool is_brief(const struct log_input *input)
{
	return input->formatter->options->brief || input->origin;
}

static int leading_spaces(const struct cell *cells, int len)
{
	int count = 0;

	while (count < len && cell_is_space(&cells[count]))
		count++;
	return count;
}

/* A line with no header of its own goes on with the record before it if it is indented or part of a
 * trace, unless it says that it is graver. */
static bool continues_record(const struct log_input *input, const struct log_line *line, int spaces)
{
	const struct brief *brief = &input->formatter->brief;
	const enum log_level level = brief->origin.level;

	if (!input->has_header || brief->is_understood ||
	    (level != LEVEL_NONE && level <= LEVEL_WARNING &&
	     (input->level == LEVEL_NONE || level < input->level)))
		return false;
	return spaces || trace_classify(line->cells, line->len, input->is_in_trace) != TRACE_NONE;
}

static struct message read_message(const struct log_input *input, const struct log_line *line)
{
	const struct options *options = input->formatter->options;
	const struct long_record *whole = &input->long_record;
	struct brief *brief = &input->formatter->brief;
	const int spaces = leading_spaces(line->cells, line->len);
	struct message message = { .cells = line->cells,
				   .len = line->len,
				   .origin = { LEVEL_NONE, "" },
				   .goes_on = line->continues };

	if (!line->continues && (is_brief(input) || formatter_filters(input->formatter) ||
				 input->formatter->finds_levels)) {
		brief_read(brief, whole->is_whole ? whole->cells : line->cells,
			   whole->is_whole ? whole->len : line->len, input->origin);
		if (!brief->is_understood) {
			brief->len = MIN(brief->len, line->len);
			message.goes_on = continues_record(input, line, spaces);
		}
		message.origin = brief->origin;
		if (input->reader.level != LEVEL_NONE)
			message.origin.level = input->reader.level;
		message.has_header = brief->is_understood || message.origin.level != LEVEL_NONE;
	}
	if (!line->continues && is_brief(input)) {
		message.cells = brief->cells;
		message.len = brief->len;
	} else if (!line->continues && options->trim) {
		const bool is_lined_up =
			input->indent && spaces >= MAX(input->indent, SHORTEST_INDENT);

		message.indent = formats_read(line->cells, line->len, &brief->host).stamp_len;
		message.goes_on |= is_lined_up;

		const int dropped = is_lined_up ? spaces : message.indent;

		message.cells += dropped;
		message.len -= dropped;
	}
	if (message.goes_on) {
		message.indent = input->indent;
		message.origin.level = input->level;
		message.has_header = input->has_header;
	}
	return message;
}

static struct log_verdict judge(const struct log_input *input, const struct log_line *line,
				const struct message *message)
{
	const struct line_formatter *formatter = input->formatter;
	struct log_verdict verdict = { .matches = true, .colour = -1 };
	char whole[ROOM_TO_ADD + LOG_LINE_MAX_UTF8];
	char left[LOG_LINE_MAX_UTF8];

	if (formatter->rules.count) {
		const int len = snprintf(whole, ROOM_TO_ADD, "%.*s", ROOM_TO_ADD - 1,
					 input->sender ? input->sender : "");

		log_line_to_utf8(line->cells, line->len, whole + len);
		verdict = log_rules_judge(&formatter->rules, whole,
					  log_line_to_utf8(message->cells, message->len, left));
	}
	if (line->continues && !verdict.excluded)
		verdict.matches = input->was_shown
					  ? long_lines_wrap(formatter->host->view.long_lines)
					  : verdict.matches && formatter->rules.filters &&
						    !input->was_excluded;
	/* The rest of a record shares the fate of its first line, unless a pattern names it too. */
	if (message->goes_on && !line->continues && !verdict.excluded)
		verdict.matches =
			!input->record_is_excluded && (verdict.matches || input->record_is_shown);
	verdict.matches &= message->origin.level <= formatter->options->priority;
	return verdict;
}

static void append(struct log_line *line, const struct cell *cells, int len)
{
	len = MIN(len, LOG_LINE_MAX - line->len);
	memcpy(line->cells + line->len, cells, (size_t)len * sizeof(*cells));
	line->len += len;
}

static void append_ascii(struct log_line *line, const char *text, size_t len)
{
	len = MIN(len, (size_t)(LOG_LINE_MAX - line->len));
	cells_from_ascii(line->cells + line->len, text, len, CELL_BLANK);
	line->len += (int)len;
}

/* The program is named unless it is `last_program`. */
static void begin_line(const struct log_input *input, const struct message *message,
		       const char *last_program, struct log_line *out)
{
	const struct line_formatter *formatter = input->formatter;
	const struct log_origin *origin = &message->origin;

	if (is_brief(input) && !message->goes_on && origin->level != LEVEL_NONE &&
	    origin->level <= LEVEL_WARNING)
		append_ascii(out, origin->level == LEVEL_WARNING ? "*" : "!", 1);
	append(out, input->tag, input->tag_len);
	if (!is_brief(input) || input->tag_len || formatter->host->view.cols < NAMING_COLS ||
	    !*origin->program || strcmp(origin->program, last_program) == 0)
		return;
	append_ascii(out, origin->program,
		     MIN(strlen(origin->program), (size_t)(LONGEST_LEAD - 2 - out->len)));
	append_ascii(out, ": ", 2);
}

/* Takes the next line of the message off it. Returns where in `out` its text starts. */
static int compose(const struct log_input *input, struct message *message, bool first,
		   struct log_line *out)
{
	const int spaces = is_brief(input) && !out->continues
				   ? leading_spaces(message->cells, message->len)
				   : 0;
	int end = is_brief(input) ? spaces : message->len;

	while (end < message->len && message->cells[end].ch != '\n')
		end++;
	out->len = 0;
	if (first && !out->continues) {
		const struct view_config *view = &input->formatter->host->view;

		begin_line(input, message, message->origin.program, out);

		const int unnamed_len = out->len + end - spaces;

		out->len = 0;
		begin_line(input, message, input->formatter->last_program, out);
		/* In a window, the program's name gives way to a message that fits a row without
		 * it. */
		if (view->mode != VIEW_READ && unnamed_len <= view->cols &&
		    out->len + end - spaces > view->cols) {
			*message->origin.program = '\0';
			out->len = 0;
			begin_line(input, message, "", out);
		}
	}

	const int start = out->len;

	append(out, message->cells + spaces, end - spaces);
	end += end < message->len;
	message->cells += end;
	message->len -= end;
	return start;
}

static bool is_repeat(const struct log_input *input, const struct message *message)
{
	const struct line_formatter *formatter = input->formatter;
	const struct cell *last = formatter->last.cells + formatter->last_message_at;
	const int spaces = leading_spaces(message->cells, message->len);

	return input == formatter->last_input && message->origin.level == formatter->last_level &&
	       message->len - spaces == formatter->last.len - formatter->last_message_at &&
	       memcmp(message->cells + spaces, last,
		      (size_t)(message->len - spaces) * sizeof(*last)) == 0 &&
	       strcmp(message->origin.program, formatter->last_program) == 0;
}

static void count_repeat(struct line_formatter *formatter)
{
	const int len = formatter->last.len;
	char count[24];

	append_ascii(&formatter->last, count,
		     (size_t)snprintf(count, sizeof(count), " x%" PRIu64, ++formatter->repeats));
	log_buffer_repeat(&formatter->buffer, &formatter->last,
			  (uint32_t)MIN(formatter->repeats - 1, UINT32_MAX));
	formatter->last.len = len;
}

/* The count is a line of its own, which is replaced as it grows. */
static void show_trace_count(struct line_formatter *formatter, const struct log_input *input)
{
	struct log_line *line = &formatter->draft;
	char text[32];

	line->len = 0;
	line->continues = false;
	append_ascii(line, text,
		     (size_t)snprintf(text, sizeof(text),
				      formatter->host->view.cols < NAMING_COLS ? "[+%" PRIu64 "]"
									       : "[+%" PRIu64
										 " of trace]",
				      formatter->trace_lines));
	if (formatter->counting_input == input)
		log_buffer_repeat(&formatter->buffer, line, (uint32_t)formatter->trace_lines - 1);
	else
		log_buffer_add(&formatter->buffer, line, false);
	formatter->counting_input = input;
}

/* Of a stack trace, --brief shows the lines that name an exception, and then counts the others. */
static void add_line(struct line_formatter *formatter, const struct log_input *input,
		     enum trace_part part)
{
	const bool is_counting = formatter->counting_input == input;

	if (part == TRACE_FRAME && formatter->last.len == formatter->last_message_at)
		return;
	if (part == TRACE_FRAME) {
		formatter->trace_lines = is_counting ? formatter->trace_lines + 1 : 1;
		show_trace_count(formatter, input);
		return;
	}
	formatter->counting_input = NULL;
	if (part == TRACE_EXCEPTION && is_counting) {
		log_buffer_repeat(&formatter->buffer, &formatter->last, 0);
		show_trace_count(formatter, input);
	} else {
		log_buffer_add(&formatter->buffer, &formatter->last, false);
	}
}

static enum trace_part note_trace(struct log_input *input, const struct message *message)
{
	int len = 0;

	while (len < message->len && message->cells[len].ch != '\n')
		len++;

	const enum trace_part part = trace_classify(message->cells, len, input->is_in_trace);

	input->is_in_trace = part != TRACE_NONE;
	return part;
}

static void show(struct log_input *input, struct message message, bool continues)
{
	struct line_formatter *formatter = input->formatter;
	enum trace_part part;
	int lines = 0;

	formatter->last.continues = continues;
	do {
		const bool is_later =
			lines || (!continues && (message.goes_on || input->is_in_entry));

		part = is_later && is_brief(input) ? note_trace(input, &message) : TRACE_NONE;
		formatter->last_message_at = compose(input, &message, !lines++, &formatter->last);
		add_line(formatter, input, part);
	} while (message.len);
	formatter->last_input = is_brief(input) && lines == 1 && !continues && part == TRACE_NONE &&
						formatter->last.len > formatter->last_message_at
					? input
					: NULL;
	formatter->last_level = message.origin.level;
	formatter->repeats = 1;
	if (!message.goes_on)
		memcpy(formatter->last_program, message.origin.program,
		       sizeof(formatter->last_program));
}

/* An urgent line is shown by itself, so it names its program. It is new, so it needs no stamp. */
static void add_urgent_copy(const struct log_input *input, struct message message, uint64_t id,
			    enum log_level level)
{
	struct line_formatter *formatter = input->formatter;
	const int stamp_len =
		is_brief(input) || formatter->options->trim
			? 0
			: formats_read(message.cells, message.len, &formatter->brief.host)
				  .stamp_len;
	const int from = stamp_len < message.len ? stamp_len : 0;
	int end = from;

	while (end < message.len && message.cells[end].ch != '\n')
		end++;
	formatter->draft.len = 0;
	begin_line(input, &message, "", &formatter->draft);
	append(&formatter->draft, message.cells + from,
	       cells_text_end(message.cells + from, end - from));
	if (formatter->draft.len)
		log_buffer_add_urgent(&formatter->buffer, id, &formatter->draft, level);
}

/* Of a record in several lines, only the first cuts in for its level. */
static enum log_level urgency(const struct log_input *input, const struct message *message,
			      bool alerts)
{
	const enum log_level level = message->origin.level;
	const bool is_severe = level != LEVEL_NONE && level <= LEVEL_ERROR;

	if (is_severe && !input->is_old && !message->goes_on && !input->is_in_entry)
		return level;
	return alerts ? LEVEL_ERROR : LEVEL_NONE;
}

static void take_line(struct log_input *input, const struct log_line *line)
{
	struct line_formatter *formatter = input->formatter;
	struct source_host *host = formatter->host;
	const struct message message = read_message(input, line);
	struct log_verdict verdict = judge(input, line, &message);
	const bool alerts = verdict.colour >= 0 && !input->is_old;
	const enum log_level level = urgency(input, &message, alerts);

	/* Only news interrupts the pages. */
	verdict.matches &= !input->is_old || !options_want_pages(formatter->options);

	const bool repeats = verdict.matches && !line->continues && is_repeat(input, &message);
	const uint64_t id = formatter->buffer.last_id + !repeats;

	input->is_in_trace &= message.goes_on || input->is_in_entry;
	if (alerts)
		backlight_alert(host->backlight, (uint8_t)verdict.colour);
	formatter->buffer.has_news |= alerts;
	if (repeats)
		count_repeat(formatter);
	else if (verdict.matches)
		show(input, message, line->continues && input->was_shown);
	if (alerts || (verdict.matches && level != LEVEL_NONE))
		backlight_rouse(host->backlight);
	if (verdict.matches && level != LEVEL_NONE)
		add_urgent_copy(input, message, id, level);
	if (message.goes_on && !line->continues && !(verdict.matches && is_brief(input)))
		note_trace(input, &(struct message){ .cells = line->cells, .len = line->len });
	if (!message.goes_on) {
		input->record_is_shown = verdict.matches;
		input->record_is_excluded = verdict.excluded;
	}
	input->has_header = message.has_header;
	input->is_in_entry = input->origin;
	input->indent = message.indent;
	input->level = message.origin.level;
	input->was_shown = verdict.matches || (line->continues && input->was_shown);
	input->was_excluded = verdict.excluded || (line->continues && input->was_excluded);
}

static void on_line(void *user, const struct log_line *line)
{
	struct log_input *input = user;
	struct line_formatter *formatter = input->formatter;
	struct long_record *record = &input->long_record;
	const bool reads_json = is_brief(input) || formatter->options->priority < LEVEL_DEBUG;
	struct log_line piece;

	if (!reads_json || !long_record_add(record, line)) {
		take_line(input, line);
		return;
	}
	if (!long_record_is_due(record))
		return;
	for (int at = 0;
	     long_record_next_piece(record, &at, input->reader.config.piece_len, &piece);) {
		take_line(input, &piece);
		if (record->is_whole && is_brief(input) && formatter->brief.is_understood)
			break;
	}
	long_record_release(record);
}

static void warn_of_text(struct log_input *input, const struct log_text *text)
{
	if (input->formatter->warned)
		return;
	if (parser_guess_encoding(&text->parser))
		log_line(ENCODING_HINT, input->name, parser_guess_encoding(&text->parser));
	else if (log_text_lacks_newlines(text))
		log_line("the lines of %s end in CR alone, so each replaces the last; pass it "
			 "through tr '\\r' '\\n'",
			 input->name);
	else
		return;
	input->formatter->warned = true;
}

static void on_fed(void *user, const struct log_text *text, size_t bytes)
{
	struct log_input *input = user;
	struct line_formatter *formatter = input->formatter;
	struct source_host *host = formatter->host;

	host->bytes_read += bytes;
	warn_of_text(input, text);
	formatter->draft.len = 0;
	formatter->draft.continues = text->line.continues && input->was_shown;
	if (text->line.len && !input->long_record.cells) {
		struct message message = read_message(input, &text->line);

		if (judge(input, &text->line, &message).matches)
			compose(input, &message, true, &formatter->draft);
	}
	log_buffer_add(&formatter->buffer, &formatter->draft, true);
	(formatter->buffer.has_news ? host->changed : host->moved)(host);
	formatter->buffer.has_news = false;
}

void formatter_show_wait(struct line_formatter *formatter, const char *name)
{
	struct log_line *line = &formatter->draft;
	static const char words[] = "waiting for ";

	/* Pages, or the owner's display, have more to show than this. */
	if (options_want_pages(formatter->options) || *formatter->options->guest_of)
		return;
	line->len = 0;
	line->continues = false;
	append_ascii(line, words, strlen(words));
	line->len += plain_text_to_cells(line->cells + line->len, LOG_LINE_MAX - line->len, name);
	log_buffer_add(&formatter->buffer, line, true);
	formatter->buffer.has_news = false;
	formatter->shows_wait = true;
	formatter->host->moved(formatter->host);
}

static void on_opened(void *user)
{
	struct line_formatter *formatter = ((struct log_input *)user)->formatter;

	if (!formatter->shows_wait)
		return;
	formatter->shows_wait = false;
	log_buffer_clear(&formatter->buffer);
	formatter->host->moved(formatter->host);
}

/* With other inputs, their lines stay. */
static void on_rewritten(void *user)
{
	const struct log_input *input = user;

	input->formatter->last_input = input->formatter->counting_input = NULL;
	if (!input->tag_len)
		log_buffer_clear(&input->formatter->buffer);
}

void formatter_add_input(struct line_formatter *formatter, struct log_input *input,
			 const char *name)
{
	const int cols = formatter->host->view.screen_cols;

	if (input == formatter->last_input)
		formatter->last_input = NULL;
	if (input == formatter->counting_input)
		formatter->counting_input = NULL;
	*input = (struct log_input){ .formatter = formatter, .name = name };
	input->reader = (struct log_reader){
		.config = { .encoding = formatter->options->encoding,
			    .compact_kana = formatter->options->compact_kana,
			    /* Whole rows, so that the pieces of a long line wrap as one. */
			    .piece_len =
				    (LOG_LINE_MAX - (int)ARRAY_LEN(input->tag) - 1) / cols * cols,
			    .finished = on_line,
			    .user = input },
		.level = LEVEL_NONE,
		.fed = on_fed,
		.opened = on_opened,
		.rewritten = on_rewritten,
	};
}

int formatter_init(struct line_formatter *formatter, struct source_host *host, struct error *err)
{
	const struct options *options = host->options;
	const struct view_config *view = &host->view;
	struct decoder *trial;

	formatter->host = host;
	formatter->options = options;
	/* A plain log that nothing can cover shows each line as it comes, whatever its level. */
	formatter->finds_levels =
		view->mode == VIEW_READ || options->pace_ms || options->share || *options->guest_of;
	/* Nor does it need more than the lines of a last page, as its window has the scrollback. */
	log_buffer_init(&formatter->buffer, view->cols, view->rows,
			formatter->finds_levels ? view->scrollback : 2 * FRAME_MAX_ROWS);
	formatter->buffer.keeps_blank_lines = view->mode != VIEW_READ;
	brief_init(&formatter->brief, options->compact_kana);
	gethostname(formatter->brief.host.name, sizeof(formatter->brief.host.name) - 1);
	if (log_rules_init(&formatter->rules, options, err) < 0 ||
	    decoder_new(&trial, options->encoding, err) < 0)
		return -EINVAL;
	decoder_free(trial);
	return 0;
}

void formatter_release(struct line_formatter *formatter)
{
	log_rules_release(&formatter->rules);
	brief_release(&formatter->brief);
	log_buffer_release(&formatter->buffer);
}

bool formatter_filters(const struct line_formatter *formatter)
{
	const struct options *options = formatter->options;

	return options->match.count || options->exclude.count || options->priority < LEVEL_DEBUG;
}
