#include "src/logs/log_record.h"

#include <stdio.h>
#include <unistd.h>

#include "src/logs/known_faults.h"
#include "term/schedule/problem_list.h"
#include "term/text/unicode.h"

enum {
	SHORTEST_INDENT = 16, /* journalctl lines up the later lines of an entry at least so far. */
	SENDER_SIZE = 64,
};

int record_reader_init(struct record_reader *reader, const struct options *options,
		       const struct view_config *view, struct error *err)
{
	reader->options = options;
	/* A plain log that nothing can cover shows each line as it comes, whatever its level. */
	reader->finds_levels = view->mode == VIEW_READ || options->pace_ms || options->share ||
			       options->remember_hours || *options->guest_of;
	reader->wraps = long_lines_wrap(view->long_lines);
	brief_init(&reader->brief, options->compact_kana);
	gethostname(reader->brief.host.name, sizeof(reader->brief.host.name) - 1);
	return log_rules_init(&reader->rules, options, err);
}

void record_reader_release(struct record_reader *reader)
{
	log_rules_release(&reader->rules);
	brief_release(&reader->brief);
}

bool record_reader_filters(const struct record_reader *reader)
{
	const struct options *options = reader->options;

	return options->match.count || options->exclude.count || options->priority < LEVEL_DEBUG;
}

bool record_reader_reads_headers(const struct record_reader *reader,
				 const struct record_state *state)
{
	return record_is_brief(reader, state) || reader->finds_levels ||
	       record_reader_filters(reader);
}

static int first_line_len(const struct cell *cells, int len)
{
	int end = 0;

	while (end < len && cells[end].ch != '\n')
		end++;
	return end;
}

/* A line with no header of its own goes on with the record before it if it is indented or part of a
 * trace, unless it says that it is graver. */
static bool continues_record(const struct record_state *state, const struct log_line *line,
			     enum log_level level)
{
	if (!state->has_header || (level != LEVEL_NONE && level <= LEVEL_WARNING &&
				   (state->level == LEVEL_NONE || level < state->level)))
		return false;
	return leading_spaces(line->cells, line->len) ||
	       trace_classify(line->cells, line->len, state->is_in_trace) != TRACE_NONE;
}

static int stamp_len(struct record_reader *reader, const struct cell *cells, int len)
{
	return formats_read(cells, len, &reader->brief.host).stamp_len;
}

static void read_header(struct record_reader *reader, const struct record_state *state,
			const struct log_line *line, struct log_message *message)
{
	const struct long_record *whole = &state->long_record;
	struct brief *brief = &reader->brief;

	brief_read(brief, whole->is_whole ? whole->cells : line->cells,
		   whole->is_whole ? whole->len : line->len, state->origin);
	if (!brief->is_understood) {
		brief->len = MIN(brief->len, line->len);
		message->goes_on = continues_record(state, line, brief->origin.level);
	}
	message->origin = brief->origin;
	if (message->origin.level == LEVEL_NONE &&
	    known_faults_has_program(message->origin.program)) {
		const int from = stamp_len(reader, line->cells, line->len);

		message->origin.level = known_faults_level(line->cells + from, line->len - from);
	}
}

static void trim(struct record_reader *reader, const struct record_state *state,
		 struct log_message *message)
{
	const int spaces = leading_spaces(message->cells, message->len);
	const bool is_lined_up = state->indent && spaces >= MAX(state->indent, SHORTEST_INDENT);

	message->indent = stamp_len(reader, message->cells, message->len);
	message->goes_on |= is_lined_up;

	const int dropped = is_lined_up ? spaces : message->indent;

	message->cells += dropped;
	message->len -= dropped;
}

static struct log_verdict judge(const struct record_reader *reader,
				const struct record_state *state, const struct log_line *line,
				const struct log_message *message)
{
	struct log_verdict verdict = { .matches = true, .colour = -1 };
	char whole[SENDER_SIZE + LOG_LINE_MAX_UTF8];
	char left[LOG_LINE_MAX_UTF8];

	if (reader->rules.count) {
		const int len = snprintf(whole, SENDER_SIZE, "%.*s", SENDER_SIZE - 1,
					 state->sender ? state->sender : "");

		log_line_to_utf8(line->cells, line->len, whole + len);
		verdict = log_rules_judge(&reader->rules, whole,
					  log_line_to_utf8(message->cells, message->len, left));
	}
	if (line->continues && !verdict.excluded)
		verdict.matches = state->was_shown ? reader->wraps
						   : verdict.matches && reader->rules.filters &&
							     !state->was_excluded;
	/* The rest of a record shares the fate of its first line, unless a pattern names it too. */
	if (message->goes_on && !line->continues && !verdict.excluded)
		verdict.matches = !state->first_verdict.excluded &&
				  (verdict.matches || state->first_verdict.matches);
	verdict.matches &= message->origin.level <= reader->options->priority;
	return verdict;
}

struct log_message record_read(struct record_reader *reader, const struct record_state *state,
			       const struct log_line *line, enum log_level level)
{
	struct log_message message = { .cells = line->cells,
				       .len = line->len,
				       .origin = { .level = LEVEL_NONE },
				       .is_brief = record_is_brief(reader, state),
				       .is_later_piece = line->continues && state->was_shown,
				       .goes_on = line->continues };

	if (!line->continues && record_reader_reads_headers(reader, state)) {
		read_header(reader, state, line, &message);
		if (level != LEVEL_NONE)
			message.origin.level = level;
		message.has_header =
			reader->brief.is_understood || message.origin.level != LEVEL_NONE;
	}
	if (!line->continues && message.is_brief) {
		message.cells = reader->brief.cells;
		message.len = reader->brief.len;
	} else if (!line->continues && reader->options->trim) {
		trim(reader, state, &message);
	}
	if (message.goes_on) {
		message.indent = state->indent;
		message.origin.level = state->level;
		message.has_header = state->has_header;
	}
	message.starts_entry = !message.goes_on && !state->is_in_entry;
	message.verdict = judge(reader, state, line, &message);
	return message;
}

struct span record_headline(struct record_reader *reader, const struct record_state *state,
			    const struct log_message *message, uint64_t *key)
{
	const bool has_stamp = !message->is_brief && !reader->options->trim;
	const int stamp = has_stamp ? stamp_len(reader, message->cells, message->len) : 0;
	const struct span line = { stamp < message->len ? stamp : 0,
				   first_line_len(message->cells, message->len) };
	const struct brief *brief = &reader->brief;
	const bool was_read = !message->goes_on && record_reader_reads_headers(reader, state);

	/* The numbers of the message itself count through its brief form. */
	if (was_read)
		*key = problem_key(*key, brief->cells, first_line_len(brief->cells, brief->len));
	for (int at = line.from; at < line.to; at++)
		if (!was_read ||
		    !(ascii_is_digit(message->cells[at].ch) || cell_is_space(&message->cells[at])))
			*key = problem_key(*key, &message->cells[at], 1);
	*key += message->origin.program_hash;
	return line;
}

enum trace_part record_note_trace(struct record_state *state, const struct cell *cells, int len)
{
	const enum trace_part part =
		trace_classify(cells, first_line_len(cells, len), state->is_in_trace);

	state->is_in_trace = part != TRACE_NONE;
	return part;
}

void record_advance(struct record_state *state, const struct log_line *line,
		    const struct log_message *message)
{
	const struct log_verdict *verdict = &message->verdict;

	/* The formatter has noted the lines that it has folded. */
	if (message->goes_on && !line->continues && !(verdict->matches && message->is_brief))
		record_note_trace(state, line->cells, line->len);
	if (!message->goes_on)
		state->first_verdict = *verdict;
	state->has_header = message->has_header;
	state->is_in_entry = state->origin;
	state->indent = message->indent;
	state->level = message->origin.level;
	state->was_shown = verdict->matches || (line->continues && state->was_shown);
	state->was_excluded = verdict->excluded || (line->continues && state->was_excluded);
}
