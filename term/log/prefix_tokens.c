/* A prefix has two parts. Its head goes up to the last token that is surely no part of the message,
 * and loses all but its names. The context after that is less sure, so it is only ever moved. */
#include "term/log/prefix_tokens.h"

#include "lib/util.h"
#include "term/log/token_kinds.h"
#include "term/text/unicode.h"

enum {
	SHORTEST_PADDING = 3, /* two spaces may be a slip */
	SHORTEST_GROUP = 5,   /* "[ok]" and "(2)" are too slight to be taken for context */
	SHORTEST_LABEL = 6,
	LONGEST_WORD = 8,
	MOST_PROSE = 2,
	FARTHEST_STAMP = 24, /* from a word before it */
};

struct reading {
	struct scan scan;
	uint32_t separator; /* before the first token */
	int count;	    /* of the tokens read so far */
	int head;	    /* how many of them are the head */
	int evidence;	    /* how many things show that there is one */
	enum log_level level;
	enum log_level word_level; /* of a word that stays */
	bool has_stamp;
	bool has_time; /* a stamp, even a weak one */
	struct token *tokens;
};

/* Each is read only when it is needed, and only once. */
static struct token *token_at(struct reading *reading, int index)
{
	if (index == reading->count) {
		if (index == PREFIX_MAX_TOKENS || reading->scan.at == reading->scan.len)
			return NULL;
		reading->tokens[index] =
			token_take(&reading->scan, index ? reading->tokens[index - 1].separator
							 : reading->separator);
		reading->count++;
	}
	return reading->tokens[index].span.to > reading->tokens[index].span.from
		       ? &reading->tokens[index]
		       : NULL;
}

/* The last token of a line is never part of its prefix. */
static struct token *inner_token_at(struct reading *reading, int index)
{
	struct token *token = token_at(reading, index);

	return token && token->next < reading->scan.len ? token : NULL;
}

static int length(const struct token *token)
{
	return token->span.to - token->span.from;
}

static const struct cell *cells_of(const struct reading *reading, const struct token *token)
{
	return reading->scan.cells + token->span.from;
}

static bool is_capital(const struct cell *cell)
{
	return cell->ch >= 'A' && cell->ch <= 'Z';
}

static bool has_sign(const struct reading *reading, const struct token *token, uint32_t sign)
{
	for (int at = token->span.from; at < token->span.to; at++)
		if (reading->scan.cells[at].ch == sign)
			return true;
	return false;
}

static bool is_small(const struct cell *cell)
{
	return cell->ch >= 'a' && cell->ch <= 'z';
}

/* Other numbers that pass for stamps may well be figures of the message. */
static bool is_clock(const struct reading *reading, const struct token *token)
{
	return (token->is_stamp ||
		(token->kind == TOKEN_NUMBER && length(token) == sizeof("12:00") - 1)) &&
	       has_sign(reading, token, ':');
}

static const struct cell *cell_after(const struct reading *reading, const struct token *token)
{
	return reading->scan.cells + token->next;
}

static bool is_capitalised(const struct reading *reading, const struct token *token)
{
	const struct cell *cells = cells_of(reading, token);

	return token->kind == TOKEN_WORD && length(token) > 1 && is_capital(cells) &&
	       !is_capital(cells + 1);
}

static bool is_dotted(const struct token *token)
{
	return token->kind == TOKEN_DOTTED || token->kind == TOKEN_CLASS;
}

static bool is_name(const struct token *token)
{
	return token->kind < TOKEN_NUMBER;
}

static bool is_set_apart(const struct token *token)
{
	return token->is_bracketed || (token->separator && token->separator != ',');
}

static bool is_loose_word(const struct token *token)
{
	return token->kind == TOKEN_WORD && token->level == LEVEL_NONE && !is_set_apart(token);
}

static bool has_digit_after(const struct reading *reading, const struct token *token)
{
	for (int at = token->next; at < MIN(reading->scan.len, token->next + FARTHEST_STAMP); at++)
		if (ascii_is_digit(reading->scan.cells[at].ch))
			return true;
	return false;
}

/* After the level, a dotted name is a logger only if punctuation says so. */
static bool is_logger(const struct token *token)
{
	return is_dotted(token) && (is_one_of(token->separator, "-| >") ||
				    (token->separator == ':' && token->kind == TOKEN_CLASS));
}

/* What has come since the last token that was surely part of the head. */
struct doubt {
	int names;
	int bare_names;
	int loose_names; /* with nothing but a space after them */
	int prose;	 /* how much those look like the start of a sentence */
	bool has_stamp;
};

/* "pump ERROR stalled" may be a sentence, but few sentences have INFO or a level in brackets. */
static bool level_ends_doubt(const struct reading *reading, const struct token *token,
			     const struct doubt *doubt)
{
	if (!doubt->loose_names || doubt->has_stamp)
		return true;
	if (!token->is_bracketed && !is_capital(cells_of(reading, token) + 1))
		return false;
	if (!reading->has_time)
		return token->is_bracketed && !doubt->prose;
	if (token->is_bracketed || token->is_column || token->separator == '-' || !doubt->prose)
		return true;
	return doubt->prose == 1 &&
	       (token->level > LEVEL_NOTICE || is_capital(cell_after(reading, token)));
}

/* "Deadline:" makes a stamp part of the message, but a tag such as "M:" or "job-7" does not. */
static bool follows_tag(const struct reading *reading, const struct token *stamp)
{
	const struct token *tag = stamp - 1;
	const struct cell *next = cell_after(reading, stamp);

	if (!is_clock(reading, stamp) || (length(tag) > 1 && !is_capital(next) && next->ch != '['))
		return false;
	return tag->kind == TOKEN_NAME || length(tag) == 1 ||
	       (tag->is_column && tag->separator != ':' && !is_capitalised(reading, tag));
}

static void accept(struct reading *reading, int index, struct doubt *doubt)
{
	const struct token *token = &reading->tokens[index];

	for (const struct token *weak = reading->tokens + reading->head; weak < token; weak++)
		reading->evidence +=
			weak->is_stamp || weak->is_bracketed || is_clock(reading, weak);
	reading->head = index + 1;
	reading->evidence += 1 + (token->is_stamp && token->level != LEVEL_NONE);
	reading->has_stamp |= doubt->has_stamp || (token->is_stamp && token->kind != TOKEN_NUMBER);
	reading->has_time |= token->is_stamp;
	if (token->level != LEVEL_NONE)
		reading->level = reading->level == LEVEL_NONE ? token->level
							      : MIN(token->level, reading->level);
	*doubt = (struct doubt){ .names = doubt->names };
}

/* Each of these returns false where the head has surely ended. */
static bool add_level(struct reading *reading, int index, struct doubt *doubt)
{
	const struct token *token = &reading->tokens[index];

	if (reading->level != LEVEL_NONE &&
	    (!token->is_bracketed || doubt->bare_names || is_name(token)))
		return false;
	if (!level_ends_doubt(reading, token, doubt))
		return false;
	accept(reading, index, doubt);
	return true;
}

static bool add_stamp(struct reading *reading, int index, struct doubt *doubt)
{
	if (doubt->names && reading->has_stamp)
		return false;
	if (!doubt->bare_names ||
	    (doubt->bare_names == 1 && follows_tag(reading, &reading->tokens[index])))
		accept(reading, index, doubt);
	else
		doubt->has_stamp = true;
	return true;
}

static bool add_name(struct reading *reading, const struct token *token, struct doubt *doubt)
{
	doubt->names++;
	if (token->kind == TOKEN_TEXT)
		return false;
	if (token->is_bracketed)
		return !doubt->prose || doubt->has_stamp;
	doubt->bare_names++;
	if (!is_set_apart(token)) {
		doubt->loose_names++;
		doubt->prose += (token->kind == TOKEN_WORD) + is_capitalised(reading, token);
	}
	if (reading->level != LEVEL_NONE)
		return !reading->has_stamp && doubt->bare_names == 1;
	/* With no stamp yet, a word is read past only if one may be near. */
	if (!reading->has_time && is_loose_word(token) && !has_digit_after(reading, token))
		return false;
	return doubt->prose <= MOST_PROSE && token->separator != ',';
}

/* "Warning: low" says its level, and so does a name that is no ordinary word, or one in small
 * letters before a sentence. */
static enum log_level level_of_label(const struct reading *reading, const struct token *token)
{
	const struct cell *cells = cells_of(reading, token);
	const struct cell *next = cell_after(reading, token);
	const enum log_level level =
		token->is_bracketed ? LEVEL_NONE : level_of_cells(cells, length(token), false);

	if (level == LEVEL_NONE || is_one_of(token->separator, ":-") ||
	    cells_are(cells, length(token), "Warn") || cells_are(cells, length(token), "warn"))
		return level;
	if (!reading->has_stamp || is_capital(cells) || token->next + 1 >= reading->scan.len)
		return LEVEL_NONE;
	return is_capital(next) && !is_capital(next + 1) ? level : LEVEL_NONE;
}

/* Whether a letter or an ordinary word is followed by what can only be more of a prefix. */
static bool is_before_field(struct reading *reading, int index)
{
	const struct token *token = &reading->tokens[index];
	const struct token *next = inner_token_at(reading, index + 1);
	const bool is_letter = length(token) == 1;

	if (is_letter && reading->has_stamp && token->separator == '|')
		return true;
	if (!next || next->level != LEVEL_NONE || next->kind <= TOKEN_SUBJECT)
		return false;
	/* A label follows, as in "W | Valve: slow" and "error[valve]: stuck". */
	if (next->separator == ':' && next->kind != TOKEN_NUMBER &&
	    (is_letter ? token->separator == '|'
		       : token->next == token->span.to && next->is_bracketed))
		return true;
	if (next->kind >= TOKEN_SOURCE)
		return is_set_apart(next);
	if (next->is_bracketed)
		return length(next) >= SHORTEST_GROUP && next->words <= 1 &&
		       (reading->has_stamp ||
			(is_letter && (next->kind == TOKEN_NUMBER || token->separator == ':')));
	if (next->kind == TOKEN_WORD || next->kind == TOKEN_NUMBER || length(next) <= LONGEST_WORD)
		return reading->has_stamp && is_letter && next->is_column;
	return reading->has_stamp &&
	       (is_set_apart(next) || (is_letter && is_capital(cells_of(reading, next))));
}

/* A level that is not sure enough to be dropped is kept as a name. */
static bool add_word(struct reading *reading, int index, struct doubt *doubt)
{
	struct token *token = &reading->tokens[index];
	const bool has_level = reading->level != LEVEL_NONE;
	const struct cell *cells = cells_of(reading, token);
	const enum log_level level = length(token) == 1
					     ? level_of_letter(cells->ch)
					     : level_of_cells(cells, length(token), false);

	if (level == LEVEL_NONE || doubt->loose_names)
		return add_name(reading, token, doubt);
	if (!has_level && is_before_field(reading, index)) {
		token->level = level;
		reading->evidence += token->separator == '|';
		accept(reading, index, doubt);
		return true;
	}
	if (!has_level || index == reading->head)
		reading->word_level = level_of_label(reading, token);
	return reading->word_level == LEVEL_NONE && add_name(reading, token, doubt);
}

/* After a label such as "ERROR:", a bare time of day may well start the sentence. */
static bool is_time_of_line(const struct reading *reading, const struct token *token)
{
	if (!token->is_stamp || reading->has_time || !is_clock(reading, token))
		return false;
	return is_set_apart(token) || length(token) >= (int)sizeof("10:00:01") ||
	       !is_small(cell_after(reading, token)) || token[-1].separator != ':';
}

/* Only next to a stamp is "+10" an offset, and "[e]" a level. "[e]dit" names a key. */
static void read_beside_stamp(const struct reading *reading, struct token *token)
{
	const struct cell *cells = cells_of(reading, token);
	struct scan offset = { .cells = cells, .len = length(token) };

	if (is_one_of(cells->ch, "+-") && shape_take(&offset, U"%O") && offset.at == offset.len) {
		token->kind = TOKEN_NUMBER;
	} else if (cells->ch == '[' && length(token) == 3 && is_one_of(cells[1].ch, "ewid") &&
		   !is_small(cells + 3)) {
		token->kind = TOKEN_NOISE;
		token->level = level_of_letter(cells[1].ch - 'a' + 'A');
	}
}

static bool add_token(struct reading *reading, int index, struct doubt *doubt)
{
	struct token *token = &reading->tokens[index];
	const bool has_level = reading->level != LEVEL_NONE;

	if (reading->has_time && !has_level && !doubt->bare_names)
		read_beside_stamp(reading, token);
	if (token->level != LEVEL_NONE)
		return add_level(reading, index, doubt);
	if (token->is_stamp && token->kind == TOKEN_NOISE)
		return add_stamp(reading, index, doubt);
	if (token->kind >= TOKEN_SOURCE ||
	    (has_level && (is_logger(token) || is_time_of_line(reading, token)))) {
		if (!doubt->bare_names)
			accept(reading, index, doubt);
		return true;
	}
	if (token->kind == TOKEN_ORNAMENT && token->separator == ':' && has_level &&
	    index == reading->head)
		accept(reading, index, doubt);
	reading->has_time |= token->is_stamp && !doubt->bare_names;
	if (!is_name(token))
		return !is_dotted(token) || !has_level;
	if (token->separator == '|' && !reading->head && !reading->has_stamp &&
	    !token->is_bracketed && token->kind != TOKEN_TEXT && token->kind != TOKEN_CODE &&
	    !doubt->loose_names && (length(token) > 1 || !is_capital(cells_of(reading, token)))) {
		token->program = token->span;
		return true;
	}
	return token->kind == TOKEN_WORD ? add_word(reading, index, doubt)
					 : add_name(reading, token, doubt);
}

static void read_head(struct reading *reading)
{
	struct doubt doubt = { 0 };
	const struct token *token;
	int index = 0;

	while (inner_token_at(reading, index) && add_token(reading, index, &doubt))
		index++;
	if (reading->word_level != LEVEL_NONE || !(token = token_at(reading, index)))
		return;
	if (index == reading->head)
		reading->word_level = level_of_label(reading, token);
	if (reading->word_level != LEVEL_NONE || reading->level != LEVEL_NONE || !reading->has_time)
		return;

	/* "pump ERROR stalled" has a level, but none of its words can be spared. */
	const bool is_first = index == reading->head && token->level == LEVEL_NONE;

	if (is_first)
		token = token_at(reading, index + 1);
	else if (doubt.loose_names != 1 || is_set_apart(token - 1))
		return;
	if (token &&
	    (token->is_bracketed || (doubt.loose_names && length(token - 1) >= SHORTEST_LOGGER)))
		reading->word_level = token->level;
}

/* A phrase may be the start of the message, and JSON all of it. */
static bool is_context_group(struct reading *reading, int index)
{
	const struct token *token = &reading->tokens[index];
	const struct cell *next = cell_after(reading, token);
	const bool has_level = reading->level != LEVEL_NONE;

	if (cells_of(reading, token)[1].ch == '"' ||
	    (token->next == token->span.to && next->ch != '['))
		return false;
	/* Words in round brackets are an aside, if the sentence runs on from them. */
	if (cells_of(reading, token)->ch == '(' && token->kind == TOKEN_NAME && token->words &&
	    !token->separator && (index == reading->head || !token[-1].is_column) &&
	    is_small(next) && !has_sign(reading, token, '=')) {
		const struct token *word = token_at(reading, index + 1);

		if (word && word->kind <= TOKEN_WORD && !is_set_apart(word))
			return false;
	}
	if (token->words <= 1 || (has_level && token->words == 2) || token->separator == '-' ||
	    has_sign(reading, token, '='))
		return true;
	return (has_level || reading->has_stamp) &&
	       (token->is_stamp || token->separator || is_capital(next) || next->ch == '[');
}

/* Products, devices and settings have capitals, dashes and underscores in their names too. */
static bool is_spelled_as_logger(const struct reading *reading, const struct token *token)
{
	return (token->kind == TOKEN_CODE && !has_sign(reading, token, '@')) || is_dotted(token) ||
	       (has_sign(reading, token, '/') && cells_of(reading, token)->ch >= 'a');
}

/* The more a token looks like a word of the message, the more must what follows it look like a
 * sentence of its own. */
static bool precedes_sentence(struct reading *reading, int index, bool is_in_phrase)
{
	const struct token *token = &reading->tokens[index];
	const struct token *next = inner_token_at(reading, index + 1);
	const struct cell *first = cell_after(reading, token);
	const bool is_padded =
		token->separator == ' ' && token->next - token->span.to >= SHORTEST_PADDING;
	const bool has_level = reading->level != LEVEL_NONE || reading->word_level != LEVEL_NONE;

	if (!next || (!is_small(first) && !is_capital(first) && !next->is_bracketed))
		return false;
	if (!is_set_apart(token))
		return is_capital(first) && is_spelled_as_logger(reading, token) &&
		       (next->kind != TOKEN_WORD || is_capitalised(reading, next));
	if (token->kind != TOKEN_WORD)
		return true;
	if (level_of_cells(cells_of(reading, token), length(token), false) != LEVEL_NONE)
		return token->separator != ':' || token->is_column;
	/* "Disconnected" tells what happened, so it is no logger. */
	if (is_capitalised(reading, token) || is_in_phrase)
		return (has_level || is_padded) && !is_small(first) &&
		       !(is_in_phrase && token->separator == ' ') &&
		       !cells_are(reading->scan.cells + token->span.to - 2, 2, "ed");
	return has_level || is_padded || !is_small(first);
}

/* A column has another after it, and a module its source position. */
static bool precedes_field(struct reading *reading, int index)
{
	const struct token *token = &reading->tokens[index];

	if (reading->level == LEVEL_NONE || (token->separator == ':' && !token->is_column))
		return false;

	const struct token *next = inner_token_at(reading, index + 1);

	if (next && next->kind == TOKEN_SOURCE)
		return is_set_apart(token) || is_capital(cell_after(reading, next));
	return next && token->is_column && next->is_column && length(token) >= SHORTEST_LABEL &&
	       next->kind > TOKEN_SUBJECT;
}

/* Before a figure, a name from code says what was measured. */
static bool is_code_field(const struct reading *reading, const struct token *token)
{
	return token->kind == TOKEN_SOURCE ||
	       (length(token) > LONGEST_WORD &&
		(token->is_column || !ascii_is_digit(cell_after(reading, token)->ch)) &&
		token_is_code_name(&reading->scan, token));
}

/* A field is a token that may be moved. */
static bool is_bare_field(struct reading *reading, int index, bool is_in_phrase)
{
	const struct token *token = &reading->tokens[index];

	if (is_code_field(reading, token))
		return true;
	if (token->kind <= TOKEN_SUBJECT || token->kind == TOKEN_ORNAMENT)
		return false;
	if (token->kind == TOKEN_NOISE)
		return !token->is_stamp;
	if (!is_in_phrase && length(token) >= SHORTEST_LOGGER && precedes_field(reading, index))
		return true;
	if (token->kind == TOKEN_WORD && !token->is_column &&
	    (is_in_phrase || !is_set_apart(token)))
		return false;

	const bool is_label =
		length(token) >= SHORTEST_LABEL &&
		(token->separator == ':' || (token->separator && token->kind == TOKEN_CODE));

	return (token->is_column || length(token) > LONGEST_WORD || is_label) &&
	       precedes_sentence(reading, index, is_in_phrase);
}

/* A comma, or a figure that is joined on as a port is, shows that the message has begun. */
static bool may_be_context(struct reading *reading, int index, const struct token *loose)
{
	const struct token *token = &reading->tokens[index];

	if (token->separator == ',' ||
	    (token->separator == ':' && token->next == token->span.to + 1 &&
	     ascii_is_digit(cell_after(reading, token)->ch)))
		return false;
	if (loose && loose->kind == TOKEN_WORD && length(loose) > 1 &&
	    (!token->is_column || token->is_bracketed))
		return false;
	if (!token->is_bracketed)
		return token->level == LEVEL_NONE;
	return is_context_group(reading, index) &&
	       (!loose || token->separator || cells_of(reading, token)->ch == '[' ||
		(cells_of(reading, token)->ch == '<' && !token->words) ||
		is_capital(cell_after(reading, token)));
}

/* Returns where the context ends. It is left in place unless it pushes the message out of sight,
 * with the `width` that stands before it. */
static int read_context(struct reading *reading, int width, bool only_code)
{
	const struct token *loose = NULL; /* the token before, if a sentence could go on from it */
	const struct token *token;
	int end = reading->head;
	int fields_end = end;

	for (int index = end;
	     (token = inner_token_at(reading, index)) && may_be_context(reading, index, loose);
	     index++) {
		const bool follows_field = index == fields_end && index > reading->head;
		bool is_field;

		if (token->is_bracketed)
			is_field = token->separator == ':' || follows_field ||
				   (length(token) >= SHORTEST_GROUP &&
				    (!only_code || cells_of(reading, token)->ch == '['));
		else if (token->kind == TOKEN_ORNAMENT)
			is_field = follows_field && cells_of(reading, token)->ch == '-';
		else if (only_code)
			is_field = !loose && is_code_field(reading, token);
		else
			is_field = is_bare_field(reading, index, loose);
		width += token->next - token->span.from;
		if (is_field)
			fields_end = index + 1;
		if (width >= PREFIX_COLUMNS)
			end = fields_end;
		/* A label that is no field is passed over only if it can stay in front. */
		if (!is_field && (token->kind <= TOKEN_SUBJECT ||
				  (token->kind == TOKEN_WORD && token->separator == ':' &&
				   width >= PREFIX_COLUMNS)))
			break;
		loose = is_field || is_set_apart(token) ? NULL : token;
	}
	return end;
}

/* In a head that is not sure, nothing but the level may be dropped. */
static bool is_kept(const struct reading *reading, int index, bool is_sure)
{
	const struct token *token = &reading->tokens[index];

	if (token->kind == TOKEN_ORNAMENT)
		return false;
	if (index >= reading->head || (!is_sure && token->level == LEVEL_NONE))
		return true;
	/* A figure belongs to a word beside it, as in "3 disks" and "pump 3". */
	if (token->kind == TOKEN_NUMBER && !token->is_bracketed && !token->is_stamp)
		return (index && is_loose_word(token - 1)) ||
		       (index + 1 < reading->head && !token->separator &&
			token[1].kind == TOKEN_WORD && token[1].level == LEVEL_NONE);
	return is_name(token) && !token->program.to;
}

static int width_of_head(const struct reading *reading, bool is_sure)
{
	int width = 0;

	for (int index = 0; index < reading->head; index++)
		if (!is_sure || is_kept(reading, index, true))
			width += reading->tokens[index].next - reading->tokens[index].span.from;
	return width;
}

/* Words with only a space between them make one name. */
static void list_names(const struct reading *reading, int end, bool is_sure, struct prefix *prefix)
{
	bool goes_on = false;

	for (int index = 0; index < end; index++) {
		const struct token *token = &reading->tokens[index];
		const bool keeps = is_kept(reading, index, is_sure);

		if (keeps && goes_on && !token->is_bracketed &&
		    (token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER) &&
		    token->level == LEVEL_NONE)
			prefix->names[prefix->name_count - 1].to = token->span.to;
		else if (keeps)
			prefix->names[prefix->name_count++] = token->span;
		else if (token->program.to)
			prefix->program = token->program;
		goes_on = keeps && !is_set_apart(token) && token->level == LEVEL_NONE;
		prefix->end = token->next;
	}
	if (!prefix->name_count || end == reading->count)
		return;

	const struct token *label = &reading->tokens[end];

	/* A process number matters less than the label after it. */
	if (level_of_label(reading, label) != LEVEL_NONE ||
	    (label->separator == ':' && label[-1].is_bracketed && label[-1].kind == TOKEN_NUMBER))
		prefix->label_len = label->next - label->span.from;
}

/* With no stamp, and no more than one token of a head, it takes context to show a prefix. */
static int read_unsure(struct reading *reading, bool follows_time)
{
	const struct token *first = inner_token_at(reading, 0);

	if (!first)
		return 0;
	if (reading->level == LEVEL_NONE) {
		const bool is_source = first->kind == TOKEN_SOURCE && is_set_apart(first);
		const bool holds_time =
			first->is_bracketed && first->is_stamp && is_clock(reading, first);
		const bool confirms_time =
			follows_time && (first->is_column || reading->head || first->is_bracketed ||
					 (first->separator && has_sign(reading, first, '[')));
		const bool labels_level = reading->word_level != LEVEL_NONE && is_set_apart(first);

		if (!is_source && !holds_time && !confirms_time && !labels_level)
			return 0;
		reading->head = 0;
		return read_context(reading, PREFIX_COLUMNS, false);
	}

	const struct token *level = &reading->tokens[reading->head - 1];
	const struct token *next = token_at(reading, reading->head);
	const int width = width_of_head(reading, false);

	if (!next || (next->kind == TOKEN_WORD && !is_set_apart(level) && !is_name(level)))
		return 0;

	const int end = read_context(reading, width, false);
	const bool is_label = level == first && level->separator == ':' && !level->is_bracketed &&
			      !is_name(level);
	const bool is_too_wide = width >= PREFIX_COLUMNS && is_set_apart(level) && !is_label;

	return end > reading->head || is_too_wide ? end : 0;
}

struct prefix prefix_read(struct scan scan, bool has_stamp)
{
	struct prefix prefix = { .end = scan.at };
	struct token tokens[PREFIX_MAX_TOKENS];
	struct token before = { 0 };
	const bool follows_time = scan.at > 0;
	const bool is_indented = !follows_time && shape_take(&scan, U" ");

	if (follows_time)
		token_take_separator(&scan, &before);
	if (has_stamp)
		prefix.end = scan.at;

	struct reading reading = { .scan = scan,
				   .separator = before.separator,
				   .evidence = follows_time,
				   .level = LEVEL_NONE,
				   .word_level = LEVEL_NONE,
				   .has_stamp = has_stamp,
				   .has_time = follows_time,
				   .tokens = tokens };

	read_head(&reading);

	const bool is_sure =
		reading.has_stamp || (reading.level != LEVEL_NONE && reading.evidence > 1);
	const bool is_open = reading.level == LEVEL_NONE || reading.level == LEVEL_INFO;

	if (is_sure)
		list_names(&reading, read_context(&reading, width_of_head(&reading, true), false),
			   true, &prefix);
	else if (!is_indented)
		list_names(&reading, read_unsure(&reading, follows_time), false, &prefix);
	prefix.level =
		is_open && reading.word_level != LEVEL_NONE ? reading.word_level : reading.level;
	return prefix;
}

struct prefix prefix_read_groups(const struct cell *cells, int len)
{
	struct prefix prefix = { .level = LEVEL_NONE };
	struct token tokens[PREFIX_MAX_TOKENS];
	struct reading reading = { .scan = { .cells = cells, .len = len },
				   .level = LEVEL_NONE,
				   .tokens = tokens };

	list_names(&reading, read_context(&reading, 0, true), false, &prefix);
	return prefix;
}
