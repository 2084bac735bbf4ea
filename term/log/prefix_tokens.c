#include "term/log/prefix_tokens.h"

#include <string.h>

#include "lib/util.h"
#include "term/log/stamps.h"
#include "term/log/token_kinds.h"
#include "term/text/unicode.h"

enum { MOST_TOKENS = 12, LONGEST_GROUP = 200, SHORTEST_LOGGER = 3, LONGEST_NAME_IN_PLACE = 8 };

struct token {
	struct span span; /* with its brackets */
	enum token_kind kind;
	enum log_level level; /* unless it is none, the token is a level or has one */
	bool is_stamp;
	bool is_bracketed;
	struct span
		program;    /* unless it is empty, the token is a program with its process number */
	uint32_t separator; /* the sign after it, ' ' for several spaces, or 0 */
	int next;	    /* where the next token starts */
};

static uint32_t at_or_end(const struct scan *scan, int at)
{
	return at < scan->len ? scan->cells[at].ch : 0;
}

static bool is_one_of(uint32_t ch, const char *set)
{
	return ch && ch < 0x80 && strchr(set, (int)ch);
}

static bool is_dotted(enum token_kind kind)
{
	return kind == TOKEN_DOTTED || kind == TOKEN_CLASS;
}

static bool is_gap(uint32_t ch)
{
	return !ch || shape_is_space(ch);
}

/* A dash is a separator only with a space after it, as it may be a figure's sign. */
static void take_separator(struct scan *scan, struct token *token)
{
	const int from = scan->at;

	shape_take(scan, U" ");
	token->separator = scan->at > from + 1 ? ' ' : 0;

	const uint32_t sign = at_or_end(scan, scan->at);

	if (shape_take(scan, U"-- : ") || (token->span.to && shape_take(scan, U"--- ")) ||
	    shape_take(scan, U"- ") || shape_take(scan, U"\\|( )") || shape_take(scan, U": ") ||
	    shape_take(scan, U"> ") ||
	    (scan->at == from && (shape_take(scan, U":(:)") || shape_take(scan, U", "))))
		token->separator = sign;
	token->next = scan->at;
}

static bool is_in_capitals(const struct cell *cells, int len)
{
	for (int at = 0; at < len; at++)
		if (cells[at].ch < 'A' || cells[at].ch > 'Z')
			return false;
	return true;
}

/* Without punctuation around it, only a word in capitals is a level. */
static enum log_level level_of_word(const struct cell *cells, int len, bool is_set_apart)
{
	if (len == 2 && cells[1].ch == '!')
		return level_of_letter(cells[0].ch);
	if (len > 6 && cells_are(cells, 6, "level="))
		return level_of_cells(cells + 6, len - 6, true);
	return is_set_apart || is_in_capitals(cells, len) ? level_of_cells(cells, len, false)
							  : LEVEL_NONE;
}

/* A level may be joined to its logger: "ERROR:root:", "local.ERROR:". */
static int word_end(const struct scan *scan, int limit)
{
	int end = scan->at;

	for (;
	     end < limit && !is_gap(scan->cells[end].ch) && !is_one_of(scan->cells[end].ch, "|[]");
	     end++)
		if (scan->cells[end].ch == ':' &&
		    level_of_cells(scan->cells + scan->at, end - scan->at, false) != LEVEL_NONE)
			return end;
	while (end > scan->at + 1 && is_one_of(scan->cells[end - 1].ch, ":,"))
		end--;
	return end;
}

static bool take_stamp_token(struct scan *scan, struct token *token)
{
	const struct scan start = *scan;
	const int traits = stamp_take(scan);
	const uint32_t after = at_or_end(scan, scan->at);

	if (traits < 0 || (traits & STAMP_ANY_WORD) ||
	    (!is_gap(after) && !is_one_of(after, "|:,[]()<>") &&
	     scan->cells[scan->at - 1].ch != ']')) {
		*scan = start;
		return false;
	}
	token->kind = traits & STAMP_WEAK ? TOKEN_NUMBER : TOKEN_NOISE;
	token->is_stamp = true;
	return true;
}

static int group_end(const struct scan *scan)
{
	static const char brackets[] = "[]()<>{}";
	const uint32_t open = at_or_end(scan, scan->at);
	const uint32_t close =
		is_one_of(open, "[(<{") ? (uint32_t)strchr(brackets, (int)open)[1] : 0;

	for (int at = scan->at, depth = 0; close && at < MIN(scan->len, scan->at + LONGEST_GROUP);
	     at++)
		if (!(depth += (scan->cells[at].ch == open) - (scan->cells[at].ch == close)))
			return at + 1;
	return 0;
}

/* Minecraft's "Server thread/WARN" and Apache's "core:warn" end in their level. */
static enum log_level level_at_end(const struct cell *cells, int *len)
{
	int from = *len;

	while (from && !is_one_of(cells[from - 1].ch, "/:"))
		from--;

	const enum log_level level =
		from > 1 && (cells[from - 1].ch == ':' || is_in_capitals(cells + from, *len - from))
			? level_of_cells(cells + from, *len - from, false)
			: LEVEL_NONE;

	if (level != LEVEL_NONE)
		*len = from - 1;
	return level;
}

/* A group is noise if all of its words are, and else one name. */
static void read_group(struct scan inside, struct token *token)
{
	shape_take(&inside, U" ");
	inside.len = inside.at + cells_text_end(inside.cells + inside.at, inside.len - inside.at);

	const struct cell *cells = inside.cells + inside.at;
	int len = inside.len - inside.at;
	bool is_sure = false;

	if (len == 1 || cells_are(cells, len, "EE") || cells_are(cells, len, "WW") ||
	    cells_are(cells, len, "II"))
		token->level = level_of_letter(cells[0].ch);
	else if ((token->level = level_of_cells(cells, len, true)) == LEVEL_NONE)
		token->level = level_at_end(cells, &len);
	else
		len = 0;
	if (token_is_thread(cells, len) || (token->level != LEVEL_NONE && len <= 2) ||
	    shape_take(&inside, U"pid %d")) {
		token->kind = TOKEN_NOISE;
		return;
	}
	inside.len = inside.at + len;
	token->kind = len ? TOKEN_NUMBER : TOKEN_NAME;
	while (inside.at < inside.len && token->kind != TOKEN_NAME) {
		struct token part = { .level = LEVEL_NONE };
		const int from = inside.at;

		if (!take_stamp_token(&inside, &part)) {
			inside.at = MAX(word_end(&inside, inside.len), from + 1);
			part.level = level_of_word(inside.cells + from, inside.at - from, false);
			part.kind = token_classify(inside.cells + from, inside.at - from);
		}
		if (part.level != LEVEL_NONE && token->level == LEVEL_NONE)
			token->level = part.level;
		else if (part.kind == TOKEN_TEXT || part.kind == TOKEN_NAME)
			token->kind = TOKEN_NAME;
		token->is_stamp |= part.is_stamp;
		is_sure |= part.level != LEVEL_NONE || part.kind == TOKEN_NOISE ||
			   is_dotted(part.kind);
		take_separator(&inside, &part);
	}
	if (token->kind != TOKEN_NAME && is_sure)
		token->kind = TOKEN_NOISE;
	/* In a phrase, a level's name is only a word. */
	if (token->kind == TOKEN_NAME && inside.len == (int)(cells - inside.cells) + len &&
	    !token->is_stamp && cells + len == inside.cells + token->span.to - 1)
		token->level = LEVEL_NONE;
}

/* A group with no space before it belongs to the word: a process number, or part of a name. */
static void read_word(struct scan *scan, struct token *token)
{
	const int from = scan->at;

	scan->at = token->span.to = word_end(scan, scan->len);
	token->kind = token_classify(scan->cells + from, scan->at - from);
	if (scan->at == from || at_or_end(scan, scan->at) != '[' || !group_end(scan) ||
	    level_of_cells(scan->cells + from, scan->at - from, false) != LEVEL_NONE)
		return;
	if (token->kind == TOKEN_NAME && shape_take(scan, U"[%3(%d)(:%d)]")) {
		token->program = token->span;
		token->kind = TOKEN_NOISE;
	} else if (token->kind == TOKEN_NAME) {
		scan->at = group_end(scan);
	}
	token->span.to = scan->at;
}

/* Beside a stamp, a letter or the end of a name can be nothing but a level. */
static void read_level_before_stamp(struct scan scan, struct token *token)
{
	const struct cell *cells = scan.cells + token->span.from;
	int len = token->span.to - token->span.from;
	const enum log_level level =
		len == 1 ? level_of_letter(cells[0].ch) : level_at_end(cells, &len);
	struct token stamp = { 0 };

	if (level == LEVEL_NONE || !take_stamp_token(&scan, &stamp) || stamp.kind != TOKEN_NOISE)
		return;
	token->level = level;
	token->kind = len == 1 ? TOKEN_NOISE : TOKEN_NAME;
	token->span.to = token->span.from + len;
}

static struct token take_token(struct scan *scan, uint32_t separator_before)
{
	struct token token = { .span = { scan->at, group_end(scan) }, .level = LEVEL_NONE };
	const struct cell *cells = scan->cells + scan->at;

	if (take_stamp_token(scan, &token)) {
		token.span.to = scan->at;
	} else if (token.span.to) {
		token.is_bracketed = true;
		read_group((struct scan){ .cells = scan->cells,
					  .at = scan->at + 1,
					  .len = token.span.to - 1 },
			   &token);
		scan->at = token.span.to;
		if (!is_gap(at_or_end(scan, scan->at)) &&
		    !is_one_of(at_or_end(scan, scan->at), "[(<:|,") && token.level == LEVEL_NONE)
			token.kind = TOKEN_TEXT;
	} else {
		read_word(scan, &token);
	}
	take_separator(scan, &token);

	const int len = token.span.to - token.span.from;

	if (token.is_bracketed || token.is_stamp)
		return token;
	token.level = level_of_word(
		cells, len,
		is_one_of(token.separator, "| ") ||
			(is_one_of(token.separator, "->") && is_one_of(separator_before, "-|>")));
	/* PostgreSQL's commonest level is an ordinary word. */
	if (cells_are(cells, len, "LOG") && token.separator == ':')
		token.level = LEVEL_INFO;
	if (token.level != LEVEL_NONE)
		token.kind = TOKEN_NOISE;
	else if (len)
		read_level_before_stamp(*scan, &token);
	return token;
}

struct reading {
	struct prefix sure;  /* up to the last token that is surely no part of the message */
	struct prefix trial; /* with those after it, which go only if such a token follows */
	int sure_count;
	bool has_stamp;
	bool has_weak_evidence; /* a time of day, or something in brackets */
	bool has_bare_name;
};

static bool keep_name(struct reading *reading, const struct token *token)
{
	if (reading->trial.name_count == PREFIX_MAX_NAMES)
		return false;
	reading->trial.names[reading->trial.name_count++] = token->span;
	return true;
}

static void accept(struct reading *reading, const struct token *token)
{
	reading->trial.end = token->next;
	if (token->program.to)
		reading->trial.program = token->program;
	reading->sure = reading->trial;
	reading->sure_count +=
		1 + (token->is_stamp && token->level != LEVEL_NONE) + reading->has_weak_evidence;
	reading->has_stamp |= token->is_stamp;
}

static bool is_set_apart(const struct token *token)
{
	return token->is_bracketed || (token->separator && token->separator != ',');
}

/* After the level, a dotted name is a logger only if punctuation says so. */
static bool is_logger(const struct token *token)
{
	return token->separator == '-' || token->separator == '|' || token->separator == ' ' ||
	       token->separator == '>' || (token->separator == ':' && token->kind == TOKEN_CLASS);
}

/* Returns false where the message has surely begun. */
static bool add_token(struct reading *reading, const struct token *token, bool ends_line)
{
	const bool has_level = reading->trial.level != LEVEL_NONE;
	const bool follows_level = has_level && !reading->has_stamp;

	if (token->level != LEVEL_NONE) {
		if (ends_line || (has_level && !token->is_bracketed))
			return false;
		reading->trial.level =
			has_level ? MIN(token->level, reading->trial.level) : token->level;
		if (token->kind == TOKEN_NAME && !keep_name(reading, token))
			return false;
		accept(reading, token);
		reading->has_bare_name = false;
		return true;
	}
	if (token->kind == TOKEN_NOISE ||
	    (is_dotted(token->kind) && has_level && is_logger(token))) {
		if (ends_line || (token->is_stamp && reading->trial.name_count && !follows_level &&
				  (reading->has_stamp || reading->has_bare_name)))
			return false;
		if (!reading->has_bare_name)
			accept(reading, token);
		return true;
	}
	reading->has_weak_evidence |= token->is_stamp || token->is_bracketed;
	if (token->kind == TOKEN_NUMBER)
		return true;
	if (is_dotted(token->kind) && !has_level)
		return true;
	if (token->kind == TOKEN_TEXT || !is_set_apart(token) ||
	    (has_level && !token->is_bracketed))
		return false;
	if (token->separator == '|' && !reading->sure_count && !reading->has_stamp &&
	    !token->is_bracketed) {
		reading->trial.program = token->span;
		return true;
	}
	reading->has_bare_name |= !token->is_bracketed;
	return keep_name(reading, token);
}

/* "pump ERROR stalled" has a level, but none of its words can be spared. */
static enum log_level level_after_word(struct scan scan, const struct token *word)
{
	const struct token next = take_token(&scan, 0);
	const bool is_name =
		word->kind == TOKEN_NAME && word->span.to - word->span.from >= SHORTEST_LOGGER;

	return is_name || next.is_bracketed ? next.level : LEVEL_NONE;
}

/* "Warning: low" says its level too, and so does a name that is no ordinary word. */
static enum log_level level_of_first_word(const struct scan *scan, const struct token *word)
{
	const struct cell *cells = scan->cells + word->span.from;
	const int len = word->span.to - word->span.from;

	return is_one_of(word->separator, ":-") || cells_are(cells, len, "Warn")
		       ? level_of_cells(cells, len, false)
		       : LEVEL_NONE;
}

/* A phrase may be the start of the message, and JSON all of it. */
static bool is_context(const struct scan *scan, const struct token *token, bool has_level)
{
	const int end = token->span.from + cells_text_end(scan->cells + token->span.from,
							  token->span.to - token->span.from - 1);
	int spaces = 0;
	bool has_pair = false;

	for (int at = token->span.from; at < end; at++) {
		spaces += cell_is_space(&scan->cells[at]);
		has_pair |= scan->cells[at].ch == '=';
	}
	if (token->level != LEVEL_NONE || token->next >= scan->len)
		return false;
	if (!token->is_bracketed)
		return token_is_code_name(scan->cells + token->span.from,
					  token->span.to - token->span.from,
					  is_one_of(token->separator, ":-|"));
	return (token->next > token->span.to || scan->cells[token->next].ch == '[') &&
	       scan->cells[token->span.from + 1].ch != '"' &&
	       ((has_level ? spaces <= 1 : !spaces && token->separator) || has_pair ||
		token->separator == '-');
}

/* Much in brackets, or a function's name, would push the message out of sight, so it is taken as
 * names, which can follow it. */
static void take_context(struct scan scan, struct reading *reading)
{
	scan.at = reading->sure.end;
	reading->trial = reading->sure;
	for (struct token token = take_token(&scan, 0);
	     is_context(&scan, &token, reading->sure.level != LEVEL_NONE) &&
	     keep_name(reading, &token);
	     token = take_token(&scan, 0))
		if (token.span.to - token.span.from > LONGEST_NAME_IN_PLACE)
			accept(reading, &token);
}

struct prefix prefix_read(struct scan scan, bool has_stamp)
{
	const struct prefix none = { .end = scan.at, .level = LEVEL_NONE };
	struct reading reading = { .sure = none, .trial = none, .has_stamp = has_stamp };
	struct token token = { 0 };
	enum log_level word_level = LEVEL_NONE;

	const bool is_indented = !scan.at && shape_take(&scan, U" ");

	if (!is_indented && scan.at)
		take_separator(&scan, &token);
	const int first = scan.at;

	if (has_stamp)
		reading.sure.end = scan.at;
	for (int count = 0; count < MOST_TOKENS && scan.at < scan.len; count++) {
		const int from = scan.at;
		const bool follows_logger = reading.has_stamp && is_one_of(token.separator, "-|");

		token = take_token(&scan, token.separator);
		if ((follows_logger || from == MAX(reading.sure.end, first)) &&
		    word_level == LEVEL_NONE)
			word_level = level_of_first_word(&scan, &token);
		if (word_level != LEVEL_NONE && token.level == LEVEL_NONE)
			break;
		if (scan.at > from && add_token(&reading, &token, scan.at == scan.len))
			continue;
		if ((reading.has_stamp || none.end) && reading.sure.level == LEVEL_NONE &&
		    word_level == LEVEL_NONE && from == MAX(reading.sure.end, first))
			word_level = level_after_word(scan, &token);
		break;
	}
	if (reading.has_stamp || (reading.sure.level != LEVEL_NONE && reading.sure_count > 1))
		take_context(scan, &reading);

	const bool is_open = reading.sure.level == LEVEL_NONE || reading.sure.level == LEVEL_INFO;
	const enum log_level level =
		is_open && word_level != LEVEL_NONE ? word_level : reading.sure.level;

	/* Without a stamp, one token proves nothing, unless a weak stamp came before it. */
	if (!reading.has_stamp && reading.sure_count + (none.end > 0) < 2)
		reading.sure = none;
	if (!reading.has_stamp && reading.sure.level == LEVEL_NONE)
		reading.sure = none;
	reading.sure.level = level;
	return reading.sure;
}
