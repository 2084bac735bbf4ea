#include "src/logs/line_formatter.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
	NAMING_COLS = 20, /* On a narrower display, a program's name would leave no room. */
	LONGEST_LEAD =
		9, /* With a mark and a name of this length, a message starts in ten columns. */
};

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

static bool tag_names(const struct file_tag *tag, const char *program)
{
	const int len = (int)strlen(program);

	return tag->len > len && cells_are(tag->cells, len, program);
}

/* The program is named unless it is `last_program`. */
static void begin_line(const struct line_formatter *formatter, const struct file_tag *tag,
		       const struct log_message *message, const char *last_program,
		       struct log_line *out)
{
	const struct log_origin *origin = &message->origin;

	out->len = 0;
	if (message->is_brief && !message->goes_on && origin->level != LEVEL_NONE &&
	    origin->level <= LEVEL_WARNING)
		append_ascii(out, origin->level == LEVEL_WARNING ? "*" : "!", 1);

	const size_t room = (size_t)(LONGEST_LEAD - 2 - out->len);

	append(out, tag->cells, tag->len);
	if (!message->is_brief || formatter->view->cols < NAMING_COLS || !*origin->program ||
	    strcmp(origin->program, last_program) == 0 || tag_names(tag, origin->program))
		return;
	append_ascii(out, origin->program, MIN(strlen(origin->program), room));
	append_ascii(out, ": ", 2);
}

/* In a window, the program's name gives way to a message that fits a row without it. */
static void begin_first_line(const struct line_formatter *formatter, const struct file_tag *tag,
			     struct log_message *message, int len, struct log_line *out)
{
	const struct view_config *view = formatter->view;

	begin_line(formatter, tag, message, message->origin.program, out);

	const bool fits_unnamed = out->len + len <= view->cols;

	begin_line(formatter, tag, message, formatter->last_program, out);
	if (view->mode != VIEW_READ && fits_unnamed && out->len + len > view->cols) {
		*message->origin.program = '\0';
		begin_line(formatter, tag, message, "", out);
	}
}

/* Takes the next line of the message off it. Returns where in `out` its text starts. */
static int compose(const struct line_formatter *formatter, const struct file_tag *tag,
		   struct log_message *message, bool is_first, struct log_line *out)
{
	const int spaces = message->is_brief && !message->is_later_piece
				   ? leading_spaces(message->cells, message->len)
				   : 0;
	int end = message->is_brief ? spaces : message->len;

	while (end < message->len && message->cells[end].ch != '\n')
		end++;
	out->len = 0;
	out->continues = message->is_later_piece;
	if (is_first && !out->continues)
		begin_first_line(formatter, tag, message, end - spaces, out);

	const int start = out->len;

	append(out, message->cells + spaces, end - spaces);
	end += end < message->len;
	message->cells += end;
	message->len -= end;
	return start;
}

static bool is_repeat(const struct line_formatter *formatter, const struct file_tag *tag,
		      const struct log_message *message)
{
	const struct cell *last = formatter->last.cells + formatter->last_message_at;
	const int spaces = leading_spaces(message->cells, message->len);

	return tag == formatter->last_tag && !message->is_later_piece &&
	       message->origin.level == formatter->last_level &&
	       message->len - spaces == formatter->last.len - formatter->last_message_at &&
	       memcmp(message->cells + spaces, last,
		      (size_t)(message->len - spaces) * sizeof(*last)) == 0 &&
	       message->origin.program_hash == formatter->last_program_hash;
}

static void count_repeat(struct line_formatter *formatter)
{
	const int len = formatter->last.len;
	char count[24];

	append_ascii(&formatter->last, count,
		     (size_t)snprintf(count, sizeof(count), " x%" PRIu64, ++formatter->repeats));
	log_buffer_repeat(formatter->buffer, &formatter->last,
			  (uint32_t)MIN(formatter->repeats - 1, UINT32_MAX));
	formatter->last.len = len;
}

/* The count is a line of its own, which is replaced as it grows. */
static void show_trace_count(struct line_formatter *formatter, const struct file_tag *tag)
{
	struct log_line line;
	char text[40];

	line.len = 0;
	line.continues = false;
	append_ascii(&line, text,
		     (size_t)snprintf(text, sizeof(text), "[+%" PRIu64 "%s]",
				      formatter->trace_lines,
				      formatter->view->cols < NAMING_COLS ? "" : " of trace"));
	if (formatter->counting_tag == tag)
		log_buffer_repeat(formatter->buffer, &line, (uint32_t)formatter->trace_lines - 1);
	else
		log_buffer_add(formatter->buffer, &line, false);
	formatter->counting_tag = tag;
}

/* Of a stack trace, --brief shows the lines that name an exception, and then counts the others. */
static void add_line(struct line_formatter *formatter, const struct file_tag *tag,
		     enum trace_part part)
{
	const bool is_counting = formatter->counting_tag == tag;

	if (part == TRACE_FRAME && formatter->last.len == formatter->last_message_at)
		return;
	if (part == TRACE_FRAME) {
		formatter->trace_lines = is_counting ? formatter->trace_lines + 1 : 1;
		show_trace_count(formatter, tag);
		return;
	}
	formatter->counting_tag = NULL;
	if (part == TRACE_EXCEPTION && is_counting) {
		log_buffer_repeat(formatter->buffer, &formatter->last, 0);
		show_trace_count(formatter, tag);
	} else {
		log_buffer_add(formatter->buffer, &formatter->last, false);
	}
}

uint64_t formatter_add(struct line_formatter *formatter, const struct file_tag *tag,
		       struct record_state *record, struct log_message message)
{
	const uint64_t id = formatter->buffer->last_id + 1;
	enum trace_part part;
	int lines = 0;

	if (is_repeat(formatter, tag, &message)) {
		count_repeat(formatter);
		return id - 1;
	}
	do {
		const bool is_later = lines || (!message.is_later_piece && !message.starts_entry);

		part = is_later && message.is_brief
			       ? record_note_trace(record, message.cells, message.len)
			       : TRACE_NONE;
		formatter->last_message_at =
			compose(formatter, tag, &message, !lines++, &formatter->last);
		add_line(formatter, tag, part);
	} while (message.len);

	const bool can_repeat = message.is_brief && lines == 1 && !message.is_later_piece &&
				part == TRACE_NONE &&
				formatter->last.len > formatter->last_message_at;

	formatter->last_tag = can_repeat ? tag : NULL;
	formatter->last_level = message.origin.level;
	formatter->last_program_hash = message.origin.program_hash;
	formatter->repeats = 1;
	if (!message.goes_on)
		memcpy(formatter->last_program, message.origin.program,
		       sizeof(formatter->last_program));
	return id;
}

void formatter_write_draft(const struct line_formatter *formatter, const struct file_tag *tag,
			   struct log_message message, struct log_line *out)
{
	compose(formatter, tag, &message, true, out);
}

void formatter_write_alone(const struct line_formatter *formatter, const struct file_tag *tag,
			   const struct log_message *message, struct span part,
			   struct log_line *out)
{
	begin_line(formatter, tag, message, "", out);
	append(out, message->cells + part.from, part.to - part.from);
}

void formatter_forget(struct line_formatter *formatter, const struct file_tag *tag)
{
	if (tag == formatter->last_tag)
		formatter->last_tag = NULL;
	if (tag == formatter->counting_tag)
		formatter->counting_tag = NULL;
}

void formatter_clear(struct line_formatter *formatter)
{
	formatter->last_tag = formatter->counting_tag = NULL;
	log_buffer_clear(formatter->buffer);
}
