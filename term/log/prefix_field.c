#include "term/log/prefix_field.h"

#include <string.h>

#include "term/log/stamps.h"
#include "term/text/unicode.h"

enum { LONGEST_NAME = 127, LONGEST_GROUP = 200 };

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LETTERS "abcdefghijklmnopqrstuvwxyz" CAPITALS
#define IN_NAME LETTERS DIGITS "_-"

static const char *const source_endings[] = { "c",  "cc",  "cpp", "cxx",  "h",	"hpp",	 "go",
					      "py", "rs",  "js",  "mjs",  "ts", "java",	 "kt",
					      "rb", "php", "lua", "cs",	  "ex", "scala", "erl",
					      "cu", "ino", "hs",  "vala", "hh", "swift", "dart" };

static bool is_gap(uint32_t ch)
{
	return !ch || shape_is_space(ch);
}

static bool is_all(const char *text, const char *set)
{
	return *text && !text[strspn(text, set)];
}

/* Only the file's ending tells a position from a host and its port. */
static bool is_source_position(const char *text)
{
	const char *number = text + strspn(text, IN_NAME "./\\+~");
	const char *ending = memrchr(text, '.', (size_t)(number - text));

	if (!ending || !is_one_of((uint8_t)*number, ":(") || !is_all(number, DIGITS ":() ") ||
	    !strpbrk(number, DIGITS))
		return false;
	ending++;
	for (size_t i = 0; i < ARRAY_LEN(source_endings); i++)
		if (strlen(source_endings[i]) == (size_t)(number - ending) &&
		    memcmp(source_endings[i], ending, (size_t)(number - ending)) == 0)
			return true;
	return false;
}

static bool is_plain_word(const char *text)
{
	return is_all(text, CAPITALS) || (is_all(text, LETTERS) && !strpbrk(text + 1, CAPITALS));
}

/* A message is likely to be about an exception, and about a file or a host with one dot.
 * "Self-test" is an ordinary word. */
static enum field_kind kind_of_name(const char *text)
{
	const char *dot = strrchr(text, '.');
	const bool has_one_dot = dot && strchr(text, '.') == dot;

	if (!strchr(LETTERS "_", *text) || !is_all(text, IN_NAME ".:/$()") || strstr(text, "://") ||
	    strstr(text, "Exception") || strstr(text, "Error") ||
	    (has_one_dot && !strpbrk(text, CAPITALS "_")) ||
	    (strchr(CAPITALS, *text) && strchr(text, '-') && is_all(text, LETTERS "-")))
		return FIELD_OTHER;
	if (dot && !has_one_dot && is_one_of((uint8_t)dot[1], CAPITALS) && dot[2] >= 'a' &&
	    is_all(text, IN_NAME ".$"))
		return FIELD_CLASS;
	return FIELD_NAME;
}

static bool is_thread(const char *text)
{
	static const char *const leads[] = { "pid ",	"pid:",	   "pid=",  "tid:",
					     "Thread-", "thread-", "-exec-" };
	size_t len = strlen(text);

	while (len && ascii_is_digit((uint8_t)text[len - 1]))
		len--;
	for (size_t i = 0; text[len] && i < ARRAY_LEN(leads); i++) {
		const size_t lead = strlen(leads[i]);

		/* Java puts the name of a pool before the number of its thread. */
		if ((len == lead ||
		     (len > lead && text[len - 1] == '-' && is_all(text, IN_NAME))) &&
		    memcmp(text + len - lead, leads[i], lead) == 0)
			return true;
	}
	return strcmp(text, "MainThread") == 0;
}

static enum field_kind kind_of(const struct cell *cells, int len, bool is_bracketed)
{
	char text[LONGEST_NAME + 1] = "";

	if (len <= 0 || len > LONGEST_NAME)
		return FIELD_OTHER;
	for (int at = 0; at < len; at++) {
		if (cells[at].ch > '~')
			return FIELD_WORD;
		text[at] = (char)cells[at].ch;
	}
	if (is_bracketed && is_thread(text))
		return FIELD_THREAD;
	if (is_plain_word(text))
		return FIELD_WORD;
	if (is_all(text, DIGITS))
		return FIELD_NUMBER;
	return is_source_position(text) ? FIELD_SOURCE : kind_of_name(text);
}

/* A name of two parts may have a level as either, as in "io/WARN" and "ERROR/Worker". Apache's
 * "[core:warn]" needs no capitals. */
static enum log_level level_in_name(const struct cell *cells, int len, bool is_bracketed)
{
	int joint = 0;

	while (joint < len && !is_one_of(cells[joint].ch, "/:."))
		joint++;
	if (!joint || joint == len)
		return LEVEL_NONE;

	const enum log_level last =
		is_bracketed && cells[joint].ch == ':'
			? level_of_cells(cells + joint + 1, len - joint - 1, false)
			: level_in_capitals(cells + joint + 1, len - joint - 1);

	return last != LEVEL_NONE ? last : level_in_capitals(cells, joint);
}

/* A dash needs a space after it, as it may be the sign of a figure. */
static enum separator take_spaced_separator(struct scan *scan)
{
	const int from = scan->at;

	while (shape_is_space(char_at(scan, scan->at)))
		scan->at++;

	const int spaces = scan->at - from;
	const uint32_t sign = char_at(scan, scan->at);

	if (sign == '|') {
		while (shape_take(scan, U"\\|( )"))
			continue;
		return SEPARATOR_BAR;
	}
	if (sign == '-' && shape_take(scan, U"- "))
		return SEPARATOR_DASH;
	if (sign == ':' && shape_take(scan, U":(:) "))
		return spaces ? SEPARATOR_BAR : SEPARATOR_COLON;
	return spaces > 1 ? SEPARATOR_GAP : SEPARATOR_NONE;
}

enum separator field_take_separator(struct scan *scan)
{
	if (shape_take(scan, U":(:)( )"))
		return SEPARATOR_COLON;
	if (shape_take(scan, U",( )") || shape_take(scan, U";( )"))
		return SEPARATOR_NONE;
	return take_spaced_separator(scan);
}

static bool ends_field(const struct scan *scan)
{
	return is_gap(char_at(scan, scan->at)) || is_one_of(char_at(scan, scan->at), "|:,;[");
}

static bool take_stamp(struct scan *scan, struct field *field)
{
	const struct scan start = *scan;
	const int traits = stamp_take(scan);

	if (traits < 0 || (traits & STAMP_ANY_WORD) ||
	    (!ends_field(scan) && char_at(scan, start.at) != '[')) {
		*scan = start;
		return false;
	}
	field->kind = FIELD_STAMP;
	field->is_weak_stamp = traits & STAMP_WEAK;
	return true;
}

static bool take_level(struct scan *scan, struct field *field)
{
	struct scan word = *scan;
	const bool has_stars = shape_take(&word, U"*");
	const int from = word.at;

	if (!shape_take(&word, U"%A"))
		return false;

	const struct cell *cells = word.cells + from;
	const int len = word.at - from;
	enum log_level level = level_of_cells(cells, len, false);

	/* PostgreSQL's commonest level is an ordinary word, and Telegraf writes "E!". */
	if (cells_are(cells, len, "LOG") && char_at(&word, word.at) == ':')
		level = LEVEL_INFO;
	else if (len == 1 && from && shape_take(&word, U"!"))
		level = level_of_letter(cells->ch);
	if (level == LEVEL_NONE || (has_stars && !shape_take(&word, U"*")) || !ends_field(&word))
		return false;
	*scan = word;
	field->kind = FIELD_LEVEL;
	field->level = level;
	return true;
}

/* Returns the place after the closing bracket, or 0 if no group starts here. */
static int group_end(const struct scan *scan)
{
	static const char brackets[] = "[]()<>{}";
	const uint32_t open = char_at(scan, scan->at);

	if (!is_one_of(open, "[(<{"))
		return 0;

	const uint32_t close = (uint8_t)strchr(brackets, (int)open)[1];

	for (int at = scan->at, depth = 0; at < MIN(scan->len, scan->at + LONGEST_GROUP); at++) {
		depth += (scan->cells[at].ch == open) - (scan->cells[at].ch == close);
		if (!depth)
			return at + 1;
	}
	return 0;
}

/* Some loggers put a stamp, a level and a name into one pair of brackets. */
static bool read_stamp_group(struct scan inside, struct field *field)
{
	if (!take_stamp(&inside, field))
		return false;
	field_take_separator(&inside);
	if (take_level(&inside, field))
		field_take_separator(&inside);
	else
		field->level =
			level_in_name(inside.cells + inside.at, inside.len - inside.at, true);
	field->kind = FIELD_STAMP;
	field->rest = (struct span){ inside.at, inside.len };
	return true;
}

static void read_group(struct scan inside, struct field *field)
{
	shape_take(&inside, U" ");

	const struct cell *cells = inside.cells + inside.at;
	const int len = cells_text_end(cells, inside.len - inside.at);
	/* The X server doubles the letter. */
	const bool is_letter = len == 1 || (len == 2 && cells[0].ch == cells[1].ch);

	inside.len = inside.at + len;
	field->level = is_letter ? level_of_letter(cells->ch) : level_of_cells(cells, len, false);
	if (field->level != LEVEL_NONE) {
		field->kind = FIELD_LEVEL;
	} else if (!read_stamp_group(inside, field)) {
		field->kind = kind_of(cells, len, true);
		field->level = field->kind == FIELD_WORD ? level_of_cells(cells, len, true)
							 : level_in_name(cells, len, true);
	}
}

/* Brackets that a word runs on from, as in "[e]dit" and "[::1]:80", are part of that word. */
static bool take_group(struct scan *scan, struct field *field)
{
	const int end = group_end(scan);
	struct field group = *field;
	struct scan after = *scan;

	if (!end)
		return false;
	read_group((struct scan){ .cells = scan->cells, .at = scan->at + 1, .len = end - 1 },
		   &group);
	after.at = end;
	if (group.kind < FIELD_LEVEL && !is_one_of(char_at(scan, end), "[(") &&
	    !shape_take(&after, U"(:)(:) ") && !shape_take(&after, U"\\|") &&
	    !shape_take(&after, U"%l"))
		return false;
	*field = group;
	field->bracket = char_at(scan, scan->at);
	scan->at = end;
	return true;
}

static void take_word(struct scan *scan, struct field *field)
{
	const struct cell *cells = scan->cells + scan->at;
	const int from = scan->at;

	do
		scan->at += cell_width(&scan->cells[scan->at]);
	while (!is_gap(char_at(scan, scan->at)) && char_at(scan, scan->at) != '|');
	scan->at = MIN(scan->at, scan->len);
	while (scan->at > from + 1 && scan->cells[scan->at - 1].ch == ':')
		scan->at--;
	field->kind = kind_of(cells, scan->at - from, false);
	field->level = level_in_name(cells, scan->at - from, false);
}

struct field field_take(struct scan *scan)
{
	struct field field = { .text.from = scan->at, .level = LEVEL_NONE };

	if (take_stamp(scan, &field))
		field.bracket = char_at(scan, field.text.from) == '[' ? '[' : 0;
	else if (!take_level(scan, &field) && !take_group(scan, &field))
		take_word(scan, &field);
	field.text.to = scan->at;
	field.separator = field.kind >= FIELD_LEVEL ? field_take_separator(scan)
						    : take_spaced_separator(scan);
	field.next = scan->at;
	return field;
}
