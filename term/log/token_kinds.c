#include "term/log/token_kinds.h"

#include <string.h>

#include "lib/util.h"
#include "term/log/stamps.h"
#include "term/text/unicode.h"

enum { LONGEST_TOKEN = 127, LONGEST_NAME = 40, LONGEST_GROUP = 200, SHORTEST_HEX_ID = 8 };

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define HEX DIGITS "abcdefABCDEF"
#define IN_NAME "abcdefghijklmnopqrstuvwxyz" CAPITALS DIGITS "_-"
#define ORNAMENTS "*-=!#>+~"

static const char source_endings[] =
	" go py c cc cpp cxx h hpp java kt scala rs js mjs ts rb php lua cs ex erl pl swift "
	"hh hxx cu ino vala dart groovy exs hs jsx tsx ";

/* A name that ends so is a host, a file or a unit, which a message may well be about. */
static const char subject_endings[] =
	" com org net edu gov local lan home arpa internal de uk ru jp fr nl eu dev app io "
	"conf cfg ini json yaml yml toml xml txt log csv html pem crt key so sh gz zip img pid "
	"sock "
	"jpg png mp3 mp4 mkv gcode bin exe dll service socket timer mount target ";

static bool to_ascii(const struct cell *cells, int len, char text[LONGEST_TOKEN + 1])
{
	if (len <= 0 || len > LONGEST_TOKEN)
		return false;
	for (int at = 0; at < len; at++) {
		if (cells[at].ch > '~')
			return false;
		text[at] = (char)cells[at].ch;
	}
	text[len] = '\0';
	return true;
}

static bool is_all(const char *text, const char *set)
{
	return *text && !text[strspn(text, set)];
}

static bool is_listed(const char *list, const char *word, size_t len)
{
	char spaced[LONGEST_TOKEN + 3] = " ";

	memcpy(spaced + 1, word, len);
	spaced[len + 1] = ' ';
	return strstr(list, spaced);
}

/* By the file's ending, as host:port looks the same. With a function, it needs no ending. */
static bool is_source_position(const char *text)
{
	const char *line = strpbrk(text, ":(@#");

	if (!line || !is_all(text, IN_NAME "./@:<>()#+~\\\" "))
		return false;
	for (const char *dot = text;
	     (dot = strchr(dot, '.')) && !memchr(text, ':', (size_t)(dot - text));) {
		const size_t len = strcspn(++dot, ".:(@#");

		if (dot[len] != '.' && is_listed(source_endings, dot, len))
			return strpbrk(dot, DIGITS);
	}

	const char *last = strrchr(text, ':');

	return *line == ':' && last > line + 2 && is_all(last + 1, DIGITS) &&
	       !ascii_is_digit((uint8_t)*text) && !ascii_is_digit((uint8_t)line[1]) &&
	       !is_all(text, HEX ":");
}

/* As "12#12" and "*5" in nginx, "#77" in Ruby, and "pid=77". */
static bool is_process(const char *text)
{
	static const char *const leads[] = { "pid=", "pid:", "tid=", "tid:", "PID:", "PID=", "T:" };
	const size_t digits = strspn(text, DIGITS);
	const size_t lead = strcspn(text, DIGITS);

	for (size_t i = 0; i < ARRAY_LEN(leads); i++)
		if (strlen(leads[i]) == lead && memcmp(text, leads[i], lead) == 0)
			return is_all(text + lead, DIGITS);
	return digits && text[digits] == '#' && is_all(text + digits + 1, DIGITS);
}

static bool names_exception(const char *text)
{
	const size_t len = strlen(text);

	return len > 5 && (strstr(text, "Exception") || strcmp(text + len - 5, "Error") == 0);
}

static enum token_kind classify_dotted(const char *text)
{
	const char *last = text + strlen(text);
	bool has_class = false;
	int dots = 0;

	for (const char *at = text; (at = strpbrk(at, ".:")); at++) {
		at += at[0] == ':' && at[1] == ':';
		if (*at == ':' && at[-1] != ':') /* only a line's number may follow */
			return dots > 1 && has_class && is_all(at + 1, DIGITS) ? TOKEN_NOISE
									       : TOKEN_CODE;
		if (!at[1] || ascii_is_digit((uint8_t)at[1]))
			return at[1] ? TOKEN_CODE : TOKEN_TEXT;
		has_class |= strchr(CAPITALS, at[1]) || *at == ':';
		last = at + 1;
		dots++;
	}
	if (names_exception(text) || is_listed(subject_endings, last, strlen(last)))
		return TOKEN_SUBJECT;
	if (is_listed(source_endings, last, strlen(last)))
		return TOKEN_CODE;
	if (!has_class)
		return TOKEN_DOTTED;
	return dots > 1 ? TOKEN_NOISE : TOKEN_CLASS;
}

static enum token_kind classify_figure(const char *text)
{
	const char *fraction = text + strspn(text, DIGITS);

	/* So many decimals are seldom anything but an uptime. */
	if (*fraction == '.' && strlen(fraction) > 3 && is_all(fraction + 1, DIGITS))
		return TOKEN_NUMBER;
	if (is_all(text + 1, strncmp(text, "0x", 2) ? DIGITS ":/()" : DIGITS "xabcdef") ||
	    is_all(text, DIGITS))
		return TOKEN_NUMBER;
	return *text == '#' || (strspn(text, HEX) >= SHORTEST_HEX_ID && is_all(text, HEX "-"))
		       ? TOKEN_CODE
		       : TOKEN_TEXT;
}

/* A sentence has its words in small letters, in capitals, or with a capital first. */
static bool is_plain_word(const char *text)
{
	const bool is_small = text[1] >= 'a';

	for (const char *at = text; *at; at++)
		if ((*at | 0x20) < 'a' || (*at | 0x20) > 'z' ||
		    (at > text && (*at >= 'a') != is_small))
			return false;
	return true;
}

static enum token_kind classify(const struct cell *cells, int len)
{
	char text[LONGEST_TOKEN + 1] = "";

	if (!to_ascii(cells, len, text))
		return TOKEN_TEXT;
	if (is_plain_word(text))
		return names_exception(text) ? TOKEN_SUBJECT : TOKEN_WORD;
	if (is_source_position(text))
		return TOKEN_SOURCE;
	if (is_process(text))
		return TOKEN_NOISE;
	if (is_all(text, ORNAMENTS))
		return TOKEN_ORNAMENT;
	if (ascii_is_digit((uint8_t)*text) || *text == '#')
		return classify_figure(text);
	if (!unicode_is_alphanumeric((uint8_t)*text) && *text != '_')
		return TOKEN_TEXT;
	if (strpbrk(text, ".:") && is_all(text, IN_NAME ".:$"))
		return classify_dotted(text);
	if (names_exception(text))
		return TOKEN_SUBJECT;
	if (len <= LONGEST_NAME && is_all(text, IN_NAME "/"))
		return TOKEN_NAME;
	return is_all(text, IN_NAME "./:=@#$()<>") && !strstr(text, "://") ? TOKEN_CODE
									   : TOKEN_TEXT;
}

bool token_is_code_name(const struct scan *scan, const struct token *token)
{
	const int len = token->span.to - token->span.from;
	char text[LONGEST_TOKEN + 1];

	if (!to_ascii(scan->cells + token->span.from, len, text) || !strchr(IN_NAME, *text) ||
	    strchr(DIGITS "-", *text) || strstr(text, "://") || strchr(text, '"') ||
	    strstr(text, "=:"))
		return false;
	if (!is_one_of(token->separator, ":-|"))
		return token->kind != TOKEN_SUBJECT &&
		       (strstr(text, "::") ||
			(strchr(text, ':') && strchr(text, '_') && !strchr(text, '.')));
	return strpbrk(text, "_/") || strstr(text, "::") || strchr("])", text[len - 1]);
}

/* It counts only in brackets, as "main" is a word too. */
static bool is_thread(const struct cell *cells, int len)
{
	char text[LONGEST_TOKEN + 1];

	return to_ascii(cells, len, text) &&
	       (strcmp(text, "main") == 0 || strstr(text, "Thread") || strstr(text, "thread-") ||
		strstr(text, " thread") || strstr(text, "-exec-") ||
		strcmp(text, "MainProcess") == 0);
}

static uint32_t at_or_end(const struct scan *scan, int at)
{
	return at < scan->len ? scan->cells[at].ch : 0;
}

static bool is_gap(uint32_t ch)
{
	return !ch || shape_is_space(ch);
}

/* A sign may join a process to its level or its source, as in "pumpd[731].ERR". */
static bool is_joined(const struct scan *scan, const struct token *token, uint32_t sign)
{
	if (token->program.to)
		return sign == '.';
	return token->is_bracketed && sign == '@' && scan->cells[token->span.from].ch == '<' &&
	       !token->words;
}

/* A dash is a separator only with a space after it, as it may be a figure's sign. */
void token_take_separator(struct scan *scan, struct token *token)
{
	const int from = scan->at;

	while (shape_is_space(at_or_end(scan, scan->at)))
		scan->at++;

	const int spaces = scan->at - from;
	const uint32_t sign = at_or_end(scan, scan->at);

	token->separator = spaces > 1 ? ' ' : 0;
	if (!spaces && is_joined(scan, token, sign))
		token->separator = scan->cells[scan->at++].ch;
	else if (is_one_of(sign, "-|:>,;") &&
		 (shape_take(scan, U"-- : ") || (token->span.to && shape_take(scan, U"--- ")) ||
		  shape_take(scan, U"- ") || shape_take(scan, U"\\|( )") ||
		  shape_take(scan, U":: ") || shape_take(scan, U": ") || shape_take(scan, U"> ") ||
		  (!spaces && (shape_take(scan, U":(:)") || shape_take(scan, U",( )") ||
			       shape_take(scan, U";( )")))))
		token->separator = sign;
	/* An empty field is no token. */
	while (token->separator == '|' && shape_take(scan, U"\\|( )"))
		continue;
	token->is_column = is_one_of(token->separator, "| ") ||
			   (token->separator && spaces > (token->separator != ':'));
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
	/* Signs around it only make it stand out. */
	for (; len > 2 && is_one_of(cells->ch, "*-=") && cells[len - 1].ch == cells->ch; len -= 2)
		cells++;
	return is_set_apart || is_in_capitals(cells, len) ? level_of_cells(cells, len, false)
							  : LEVEL_NONE;
}

/* A level may be joined to its logger, as in "ERROR:root:", and a line's number to the message. */
static int word_end(const struct scan *scan)
{
	const struct cell *word = scan->cells + scan->at;
	int end = scan->at;

	for (uint32_t ch;
	     !is_gap(ch = at_or_end(scan, end)) && ch != '|' && ch != '[' && ch != ']' && ch != '{';
	     end++)
		if ((ch == ':' || ch == ';' || ch == ',') &&
		    (level_of_cells(word, end - scan->at, false) != LEVEL_NONE ||
		     (at_or_end(scan, end + 1) == ':' &&
		      classify(word, end - scan->at) == TOKEN_SOURCE)))
			return end;

	struct scan line = { .cells = scan->cells, .len = scan->len, .at = end };

	/* A process number may be padded inside its brackets. */
	if (end > scan->at && scan->cells[end - 1].ch == '(' && shape_take(&line, U" %d\\)"))
		return line.at;
	/* A space may part a file from the number of its line. */
	if (end > scan->at + 1 && scan->cells[end - 1].ch == ':' &&
	    scan->cells[end - 2].ch >= 'a' && shape_take(&line, U" %d:") &&
	    is_gap(at_or_end(scan, line.at)) &&
	    classify(word, line.at - 1 - scan->at) == TOKEN_SOURCE)
		end = line.at;
	while (end > scan->at + 1 && is_one_of(scan->cells[end - 1].ch, ":,;"))
		end--;
	return end;
}

static bool take_stamp_token(struct scan *scan, struct token *token)
{
	const struct scan start = *scan;
	/* A level's letter may be joined to a whole date. */
	const enum log_level level = ascii_is_digit(at_or_end(scan, scan->at + 1))
					     ? level_of_letter(at_or_end(scan, scan->at))
					     : LEVEL_NONE;

	scan->at += level != LEVEL_NONE;

	const int traits = stamp_take(scan);
	const uint32_t after = at_or_end(scan, scan->at);

	if (traits < 0 || (traits & STAMP_ANY_WORD) ||
	    (level != LEVEL_NONE && (traits & STAMP_WEAK)) ||
	    (!is_gap(after) && !is_one_of(after, "|:,;[]()<>@") &&
	     scan->cells[scan->at - 1].ch != ']')) {
		*scan = start;
		return false;
	}
	token->kind = traits & STAMP_WEAK ? TOKEN_NUMBER : TOKEN_NOISE;
	token->is_stamp = true;
	token->level = level;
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

/* "warning/Valve" and "W/Valve" have a level, but "error/retry", "Error/Warning" and "I/O" none. */
static enum log_level level_before_slash(const struct cell *cells, int len)
{
	int slash = 0;

	while (slash < len && cells[slash].ch != '/')
		slash++;

	const struct cell *name = cells + slash + 1;
	const int name_len = len - slash - 1;

	if (name_len < SHORTEST_LOGGER || !is_in_capitals(name, 1) ||
	    level_of_cells(name, name_len, true) != LEVEL_NONE)
		return LEVEL_NONE;
	if (slash == 1)
		return is_in_capitals(name, 2) ? LEVEL_NONE : level_of_letter(cells->ch);
	return cells->ch >= 'a' ? level_of_cells(cells, slash, false) : LEVEL_NONE;
}

/* A part of a name is a level if it is in capitals. After a figure or a sign, small letters will
 * do. A dash does not part "NO-ERROR". */
static enum log_level level_in_name(const struct cell *cells, int len)
{
	const bool is_figure = cells->ch < 'A';
	enum log_level level = LEVEL_NONE;

	if (cells->ch == '/' || cells->ch == '.')
		return LEVEL_NONE;
	for (int from = 0, to = 1; to <= len && level == LEVEL_NONE; to++) {
		if (to < len &&
		    (cells[to].ch >= 'A' ||
		     !is_one_of(cells[to].ch, cells[to - 1].ch >= 'a' ? "/:.@-" : "/:.@")))
			continue;
		from += cells[from].ch == ':';
		if (to - from < len)
			level = level_of_word(cells + from, to - from,
					      is_figure && to == len &&
						      (from < 2 || cells[from - 2].ch < 'A'));
		from = to + 1;
	}
	return level;
}

/* A group is noise if all of its words are, and else one name. In a phrase, a level's name is only
 * a word. */
static void read_group_words(struct scan inside, struct token *token)
{
	enum log_level level = LEVEL_NONE;
	bool is_sure = false;
	bool is_name = inside.at == inside.len;
	bool is_phrase = false;
	const bool is_square = inside.cells[token->span.from].ch == '[';
	const int first = inside.at;

	while (inside.at < inside.len) {
		struct token part = { .level = LEVEL_NONE };
		const struct cell *word = inside.cells + inside.at;
		const int from = inside.at;

		if (!take_stamp_token(&inside, &part)) {
			inside.at = MAX(word_end(&inside), from + 1);
			part.kind = classify(word, inside.at - from);
		}

		const int len = inside.at - from;

		token_take_separator(&inside, &part);
		token->is_stamp |= part.is_stamp;
		if (level == LEVEL_NONE && part.is_stamp) {
			level = part.level;
		} else if (level == LEVEL_NONE) {
			const bool is_edge = from == first ? part.separator
							   : is_square && inside.at == inside.len;

			level = part.level = level_of_word(word, len, is_edge || token->is_stamp);
			if (level == LEVEL_NONE && part.kind != TOKEN_WORD)
				level = level_in_name(word, len);
		}
		is_sure |= part.level != LEVEL_NONE || part.kind >= TOKEN_DOTTED;
		if (part.level != LEVEL_NONE || part.kind >= TOKEN_NUMBER)
			continue;
		is_name = true;
		token->words += part.kind == TOKEN_WORD || word->ch > '~';
		is_phrase |= cells_are(word, len, "no") || cells_are(word, len, "No") ||
			     cells_are(word, len, "NO") || cells_are(word, len, "on");
	}
	token->kind = is_name ? TOKEN_NAME : is_sure ? TOKEN_NOISE : TOKEN_NUMBER;
	if (token->level == LEVEL_NONE && ((token->words <= 1 && !is_phrase) || token->is_stamp))
		token->level = level;
}

static void read_group(struct scan inside, struct token *token)
{
	shape_take(&inside, U" ");

	const struct cell *cells = inside.cells + inside.at;
	int len = cells_text_end(cells, inside.len - inside.at);

	if (len == 1 || cells_are(cells, len, "EE") || cells_are(cells, len, "WW") ||
	    cells_are(cells, len, "II"))
		token->level = level_of_letter(cells[0].ch);
	else if ((token->level = level_of_cells(cells, len, true)) == LEVEL_NONE)
		token->level = level_at_end(cells, &len);
	else
		len = 0;
	inside.len = inside.at + len;
	if ((token->level != LEVEL_NONE && len <= 2) || shape_take(&inside, U"pid %d")) {
		token->kind = TOKEN_NOISE;
		return;
	}
	read_group_words(inside, token);
	if (token->kind != TOKEN_NOISE && is_thread(cells, len))
		token->kind = TOKEN_NOISE;
	else if (token->kind == TOKEN_NOISE && !token->is_stamp &&
		 classify(cells, len) == TOKEN_SOURCE)
		token->kind = TOKEN_SOURCE;
}

/* A group with no space before it belongs to the word: a process number, or part of a name. */
static void read_word(struct scan *scan, struct token *token)
{
	const int from = scan->at;

	scan->at = token->span.to = word_end(scan);
	token->kind = classify(scan->cells + from, scan->at - from);
	if (token->kind == TOKEN_TEXT || token->kind > TOKEN_NAME ||
	    !is_one_of(at_or_end(scan, scan->at), "[{") || !group_end(scan) ||
	    level_of_cells(scan->cells + from, scan->at - from, false) != LEVEL_NONE)
		return;

	const int end = group_end(scan);
	const bool is_element = at_or_end(scan, end) == '.' && at_or_end(scan, end + 1) >= 'a';

	if (token->kind != TOKEN_CODE && !is_element && shape_take(scan, U"[%3(%d)(:%d)]")) {
		token->program = token->span;
		token->kind = TOKEN_NOISE;
	} else {
		token->kind = TOKEN_NAME;
		scan->at = end;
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

static void read_bare_level(const struct scan *scan, struct token *token, uint32_t separator_before)
{
	const struct cell *cells = scan->cells + token->span.from;
	const int len = token->span.to - token->span.from;
	const bool is_set_apart =
		is_one_of(token->separator, "| ") ||
		(is_one_of(token->separator, "->") && is_one_of(separator_before, "-|>")) ||
		(token->is_column && token->separator == separator_before);

	token->level = level_of_word(cells, len, is_set_apart);
	/* PostgreSQL's commonest level is an ordinary word. */
	if (cells_are(cells, len, "LOG") && token->separator == ':')
		token->level = LEVEL_INFO;
	if (token->level != LEVEL_NONE)
		token->kind = TOKEN_NOISE;
	else if (len)
		read_level_before_stamp(*scan, token);
	if (token->level == LEVEL_NONE && len &&
	    (token->separator || at_or_end(scan, scan->at) == '*') && token->kind != TOKEN_WORD &&
	    token->kind != TOKEN_SUBJECT) {
		token->level = level_in_name(cells, len);
		/* Before a figure, it may be a unit such as "W/Hour". */
		if (token->level == LEVEL_NONE && !ascii_is_digit(at_or_end(scan, scan->at)))
			token->level = level_before_slash(cells, len);
		if (token->level != LEVEL_NONE)
			token->kind = TOKEN_NAME;
	}
}

/* A name that is padded to a column may be a subject too. */
static bool may_be_subject(const struct scan *scan, const struct token *token)
{
	if (token->level != LEVEL_NONE || token->program.to || token->kind < TOKEN_WORD)
		return false;
	if (token->separator)
		return token->separator == ' ' && token->kind <= TOKEN_NAME;
	return token->kind > TOKEN_WORD && scan->cells[token->span.to - 1].ch != ']';
}

/* Few messages start with one of these, so the sentence has begun before it. */
static bool is_at_verb(struct scan scan)
{
	static const struct shape_row verbs[] = { { U"is ", 0 },	{ U"are ", 0 },
						  { U"was ", 0 },	{ U"were ", 0 },
						  { U"has ", 0 },	{ U"does ", 0 },
						  { U"must be ", 0 },	{ U"could not be ", 0 },
						  { U"cannot be ", 0 }, { U"not found", 0 } };

	return at_or_end(&scan, scan.at) >= 'a' && SHAPE_TAKE_ANY(&scan, verbs, 0);
}

struct token token_take(struct scan *scan, uint32_t separator_before)
{
	struct token token = { .span = { scan->at, group_end(scan) }, .level = LEVEL_NONE };

	/* A sign may mark a line, right before its stamp. */
	scan->at += !scan->at && is_one_of(at_or_end(scan, 0), "!*>");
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
		    !is_one_of(at_or_end(scan, scan->at), "[(<:|,;@") && token.level == LEVEL_NONE)
			token.kind = TOKEN_TEXT;
	} else {
		scan->at = token.span.from;
		read_word(scan, &token);
	}
	token_take_separator(scan, &token);
	if (token.is_bracketed)
		return token;
	if (!token.is_stamp)
		read_bare_level(scan, &token, separator_before);
	if (may_be_subject(scan, &token) && is_at_verb(*scan)) {
		token.kind = TOKEN_SUBJECT;
		token.is_stamp = false;
	}
	return token;
}
