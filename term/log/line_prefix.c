/* A prefix is a run of fields, each in brackets or followed by a separator. Its head goes up to the
 * level. Its tail goes on to the last field that is spelled as no word of a message is.
 * docs/logs.md states these rules for users. */
#include "term/log/line_prefix.h"

#include "term/log/prefix_field.h"

enum {
	SHORTEST_GROUP = sizeof("[sda]") - 1,
	SHORTEST_CLOCK = sizeof("10:00:01") - 1,
	SHORTEST_LOGGER = 3,
	LONGEST_PHRASE = 3, /* More words in brackets may be the message itself. */
	MOST_NAMES = 3, /* With more of them before it, a bare level is likely a column of data. */
};

#define DIGITS "0123456789"
#define STARTS_FIGURE DIGITS "+-=<>"

struct reading {
	struct scan scan;
	enum prefix_start start;
	enum separator first_separator; /* It stands between a stamp and the first field. */
	int count;			/* The fields that have been read so far. */
	int stamp;			/* The index of the line's own stamp, or -1. */
	int level;			/* The index of the level that ends the head, or -1. */
	enum log_level mark;
	struct field fields[PREFIX_MAX_FIELDS];
};

/* Fields are read only when they are needed, as most lines have few. */
static const struct field *field_at(struct reading *reading, int index)
{
	if (index == reading->count) {
		if (index == PREFIX_MAX_FIELDS || reading->scan.at >= reading->scan.len)
			return NULL;
		reading->fields[reading->count++] = field_take(&reading->scan);
	}
	return &reading->fields[index];
}

static int length(const struct field *field)
{
	return field->text.to - field->text.from;
}

static uint32_t char_of(const struct reading *reading, const struct field *field, int at)
{
	return reading->scan.cells[field->text.from + at].ch;
}

static bool has_char(const struct reading *reading, const struct field *field, const char *set)
{
	for (int at = 0; at < length(field); at++)
		if (is_one_of(char_of(reading, field, at), set))
			return true;
	return false;
}

static bool is_set_apart(const struct field *field)
{
	return field->bracket || field->separator != SEPARATOR_NONE;
}

/* The last field of a line is its message, whatever it looks like. */
static bool is_last(const struct reading *reading, const struct field *field)
{
	return field->next >= reading->scan.len;
}

static bool has_stamp(const struct reading *reading)
{
	return reading->start == PREFIX_AFTER_STAMP || reading->stamp >= 0;
}

/* A time with no seconds, or a stamp with no colon, may well be a figure of the message. */
static bool is_clock(const struct reading *reading, const struct field *field)
{
	return length(field) >= SHORTEST_CLOCK && has_char(reading, field, ":");
}

/* Any stamp but the first is a time that the message tells. */
static bool is_own_stamp(const struct reading *reading, int index)
{
	const struct field *field = &reading->fields[index];

	return field->kind == FIELD_STAMP && !has_stamp(reading) &&
	       (!index || field->bracket || is_clock(reading, field));
}

/* A level that is not in capitals may be a word of the message, so it needs punctuation. */
static bool is_sure_level(struct reading *reading, int index)
{
	const struct field *field = &reading->fields[index];
	const enum separator before = index ? field[-1].separator : reading->first_separator;

	/* Pi-hole starts messages with its name, FTL, and puts its stamps in brackets. */
	if (cells_are(reading->scan.cells + field->text.from, length(field), "FTL"))
		return is_set_apart(field) ||
		       (has_stamp(reading) && reading->scan.cells[field->text.from - 2].ch != ']');
	if (field->bracket || !is_small(char_of(reading, field, 1)) ||
	    field->separator >= SEPARATOR_GAP)
		return true;
	if (field->separator != SEPARATOR_NONE)
		return field->separator == SEPARATOR_DASH && before >= SEPARATOR_DASH;

	const struct field *next = field_at(reading, index + 1);

	return next && is_small(char_of(reading, field, 0)) &&
	       (has_stamp(reading) ? next->bracket == '[' && length(next) >= SHORTEST_GROUP
				   : next->kind == FIELD_STAMP && is_set_apart(next));
}

/* A label such as "Error:" marks its line, and stays as the start of the message. */
static bool is_label(const struct field *field)
{
	return field->kind == FIELD_LEVEL && is_set_apart(field);
}

/* A letter in brackets could be anything, unless a stamp is beside it. */
static bool is_lone_letter(struct reading *reading, int index)
{
	const struct field *field = &reading->fields[index];

	if (!field->bracket || length(field) > (int)sizeof("(EE)") - 1 || has_stamp(reading))
		return false;

	const struct field *next = field_at(reading, index + 1);

	return !next || next->kind != FIELD_STAMP;
}

/* Before a colon, a class may be an exception. */
static bool is_logger(const struct field *field)
{
	return field->kind == FIELD_CLASS && (field->bracket || field->separator > SEPARATOR_COLON);
}

/* Two spaces may be a slip, and without a level bars may part the columns of any data. */
static bool is_column(const struct reading *reading, const struct field *field)
{
	return field->separator == SEPARATOR_BAR
		       ? reading->level >= 0
		       : field->separator == SEPARATOR_GAP && field->next - field->text.to > 2;
}

enum role {
	ROLE_MESSAGE,
	ROLE_DOUBTFUL, /* It is part of the prefix only if a sure field follows. */
	ROLE_SURE,
};

static enum role role_of_group(const struct reading *reading, const struct field *field)
{
	if (field->kind == FIELD_SOURCE || field->kind == FIELD_THREAD || is_logger(field))
		return ROLE_SURE;
	/* A short group, or a word in any but square brackets, is as likely to start a message. */
	if (length(field) < SHORTEST_GROUP || (field->bracket != '[' && field->kind == FIELD_WORD))
		return ROLE_DOUBTFUL;

	int spaces = 0;

	for (int at = 2; at < length(field) - 1; at++)
		spaces += !is_one_of(char_of(reading, field, at), " -") &&
			  cell_is_space(&reading->scan.cells[field->text.from + at - 1]);
	if (!spaces && !has_char(reading, field, "\""))
		return ROLE_SURE;
	if (field->bracket != '[' || spaces >= LONGEST_PHRASE)
		return ROLE_DOUBTFUL;
	return reading->level >= 0 || has_char(reading, field, DIGITS) ? ROLE_SURE : ROLE_DOUBTFUL;
}

static enum role role_in_tail(const struct reading *reading, int index)
{
	const struct field *field = &reading->fields[index];

	if (is_last(reading, field) || field->kind == FIELD_LEVEL ||
	    (field->kind == FIELD_STAMP && index != reading->stamp))
		return ROLE_MESSAGE;
	/* People write no fractions of a second. */
	if (field->kind == FIELD_STAMP)
		return is_set_apart(field) || has_char(reading, field, ".,") ? ROLE_SURE
									     : ROLE_DOUBTFUL;
	if (field->bracket)
		return role_of_group(reading, field);

	const uint32_t next = reading->scan.cells[field->next].ch;

	if (field->kind == FIELD_SOURCE)
		return is_set_apart(field) || is_capital(next) ? ROLE_SURE : ROLE_DOUBTFUL;
	/* A bracket also ends a name, as in "farm.pump.motor [job-7]" and "08[NET]". */
	if (!is_set_apart(field) && field->kind >= FIELD_NAME && next == '[')
		return ROLE_DOUBTFUL;
	if (!is_set_apart(field))
		return char_of(reading, field, length(field) - 1) == ']' ? ROLE_DOUBTFUL
									 : ROLE_MESSAGE;
	if (is_one_of(char_of(reading, field, 0), STARTS_FIGURE) ||
	    (field->kind < FIELD_NAME && !is_column(reading, field)))
		return ROLE_MESSAGE;
	if (is_logger(field))
		return ROLE_SURE;
	/* A short name hides nothing, and a name before a figure says what was measured. */
	return field->next - field->text.from < PREFIX_COLUMNS || is_one_of(next, STARTS_FIGURE)
		       ? ROLE_DOUBTFUL
		       : ROLE_SURE;
}

/* Returns how many fields the prefix has, if its head has `end` of them. */
static int find_end(struct reading *reading, int end)
{
	for (int index = end; field_at(reading, index); index++) {
		if (reading->start != PREFIX_AFTER_HEADER && is_own_stamp(reading, index))
			reading->stamp = index;

		const enum role role = role_in_tail(reading, index);

		if (role == ROLE_MESSAGE)
			break;
		if (role == ROLE_SURE)
			end = index + 1;
	}
	return end;
}

/* The words that have stood before a level with only a space after them. */
struct bare_words {
	int count;
	int plain; /* So many of them are nothing but letters. */
};

/* "pump ERROR stalled" has a level, but "0 ERROR found" and "Cleared ERROR flag" have none. */
static bool marks_after_words(const struct reading *reading, const struct field *level,
			      struct bare_words words)
{
	const struct field *word = level - 1;

	if (level->bracket)
		return true;
	if (is_small(char_of(reading, level, 1)))
		return false;
	if (!words.plain)
		return is_set_apart(level) || length(word) > 1 || char_of(reading, word, 0) != '0';
	return has_stamp(reading) && words.count == 1 &&
	       (word->kind != FIELD_WORD ||
		(length(word) >= SHORTEST_LOGGER && char_of(reading, word, 0) > 'Z'));
}

static void take_level(struct reading *reading, int index, struct bare_words words)
{
	const struct field *field = &reading->fields[index];
	const bool is_sure = field->kind != FIELD_LEVEL || is_sure_level(reading, index);
	/* In "state: ERROR cleared", the level is the value of the word before it. */
	const bool is_value = index && !is_set_apart(field) && !field[-1].bracket &&
			      field[-1].kind <= FIELD_NAME &&
			      field[-1].separator == SEPARATOR_COLON;

	if ((!is_sure && !is_label(field)) ||
	    (words.count && !marks_after_words(reading, field, words)))
		return;
	reading->mark = field->level;
	if (!is_sure || is_value || words.plain || !field_at(reading, index + 1))
		return;
	/* After a bare figure or name, the level may be in a sentence unless fields follow. */
	if (!words.count || field->bracket ||
	    (has_stamp(reading) &&
	     (field->separator >= SEPARATOR_GAP || find_end(reading, index + 1) > index + 1)))
		reading->level = index;
}

static void find_level(struct reading *reading)
{
	struct bare_words words = { 0 };
	const struct field *field;
	int names = 0;

	for (int index = 0; words.plain < 2 && (field = field_at(reading, index)); index++) {
		const bool is_stamp = is_own_stamp(reading, index);

		if (is_stamp)
			reading->stamp = index;
		else if (field->kind == FIELD_STAMP && !field->is_weak_stamp)
			return;
		if (field->level != LEVEL_NONE && !is_lone_letter(reading, index) &&
		    (field->kind == FIELD_LEVEL || is_set_apart(field))) {
			if (names <= MOST_NAMES || field->bracket)
				take_level(reading, index, words);
			/* A word such as [system] is a level only if the line has no other. */
			if (field->kind != FIELD_WORD)
				return;
		}
		names += !is_stamp && !field->bracket;
		if (!is_stamp && !is_set_apart(field) && field->kind != FIELD_SOURCE) {
			words.count++;
			words.plain += field->kind == FIELD_WORD;
		}
	}
}

/* Java's first thread is "main", which is an ordinary word anywhere but before a logger. */
static bool is_main_thread(const struct reading *reading, int index, int end)
{
	const struct field *field = &reading->fields[index];

	while (index < end && reading->fields[index].kind != FIELD_CLASS)
		index++;
	return index < end &&
	       cells_are(reading->scan.cells + field->text.from, length(field), "[main]");
}

static bool is_dropped(const struct reading *reading, int index, int end)
{
	const struct field *field = &reading->fields[index];

	if (reading->start == PREFIX_AFTER_HEADER)
		return false;
	switch (field->kind) {
	case FIELD_STAMP:
		return index == reading->stamp;
	case FIELD_LEVEL:
		return index == reading->level;
	case FIELD_NUMBER:
		return field->bracket && index < reading->level;
	case FIELD_SOURCE:
	case FIELD_THREAD:
		return true;
	default:
		return is_logger(field) || is_main_thread(reading, index, end);
	}
}

bool prefix_name_has_brackets(const struct cell *cells, struct span name)
{
	return is_one_of(cells[name.from].ch, "[(<{") && is_one_of(cells[name.to - 1].ch, "])>}");
}

int prefix_name_width(const struct cell *cells, struct span name)
{
	return name.to - name.from + (prefix_name_has_brackets(cells, name) ? 1 : 2);
}

/* If the message starts early enough, the fields after the last dropped one stay as written. */
static void list_names(const struct reading *reading, int end, struct prefix *prefix)
{
	struct prefix shorter = *prefix;
	int width = 0;

	for (int index = 0; index < end; index++) {
		const struct field *field = &reading->fields[index];
		const bool drops = is_dropped(reading, index, end);
		const struct span name = drops ? field->rest : field->text;

		if (name.to > name.from)
			prefix->names[prefix->name_count++] = name;
		prefix->end = field->next;
		if (drops)
			shorter = *prefix;
	}
	for (int i = 0; i < shorter.name_count; i++)
		width += prefix_name_width(reading->scan.cells, shorter.names[i]);
	if (width + prefix->end - shorter.end < PREFIX_COLUMNS)
		*prefix = shorter;
}

/* With no stamp, only a level shows that a line has a prefix. A short one is left as it is. */
static bool has_prefix(const struct reading *reading, int end)
{
	const struct field *first = reading->fields;

	if (reading->start != PREFIX_AT_START)
		return true;
	if (reading->stamp >= 0 && reading->stamp < end)
		return reading->level >= 0 || !first[reading->stamp].is_weak_stamp ||
		       (end > 1 && is_clock(reading, first));
	return reading->level >= 0 && !first->text.from && (end > 1 || first->bracket) &&
	       first[end - 1].next >= PREFIX_COLUMNS;
}

struct prefix prefix_read(struct scan scan, enum prefix_start start)
{
	struct prefix prefix = { .end = scan.at };
	struct reading reading = { .start = start, .stamp = -1, .level = -1, .mark = LEVEL_NONE };

	if (start == PREFIX_AFTER_STAMP) {
		reading.first_separator = field_take_separator(&scan);
		prefix.end = scan.at;
	}
	shape_take(&scan, U" ");
	reading.scan = scan;
	if (start != PREFIX_AFTER_HEADER)
		find_level(&reading);
	if (reading.level < 0)
		reading.stamp = -1;

	const int end = find_end(&reading, reading.level + 1);
	const struct field *next = field_at(&reading, end);

	if (has_prefix(&reading, end))
		list_names(&reading, end, &prefix);
	/* Many programs log whatever another has printed as information. */
	prefix.level = reading.level >= 0 && reading.mark == LEVEL_INFO && next && is_label(next)
			       ? MIN(next->level, LEVEL_INFO)
			       : reading.mark;
	return prefix;
}
