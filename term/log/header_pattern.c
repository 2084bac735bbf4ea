#include "term/log/header_pattern.h"

#include <string.h>

#include "lib/util.h"
#include "term/log/date_words.h"
#include "term/text/unicode.h"

static uint32_t peek(const struct scan *scan)
{
	return char_at(scan, scan->at);
}

static bool is_latin(uint32_t ch)
{
	return is_capital(ch) || is_small(ch);
}

static bool is_letter(uint32_t ch)
{
	return is_latin(ch) || (ch >= 0xc0 && !shape_is_space(ch));
}

static bool is_in_host(uint32_t ch)
{
	return is_latin(ch) || ascii_is_digit(ch) || ch == '.' || ch == '-' || ch == '_';
}

static bool is_in_name(uint32_t ch)
{
	return is_in_host(ch) && !is_capital(ch);
}

static bool is_in_program(uint32_t ch)
{
	return is_in_host(ch) || is_one_of(ch, "/@()+");
}

static bool is_in_address(uint32_t ch)
{
	return ascii_is_digit(ch) || ch == '.' || ch == ':' || (ch >= 'a' && ch <= 'f');
}

/* Returns how many. Wide characters are taken with their tails. */
static inline int take_while(struct scan *scan, bool (*holds)(uint32_t ch))
{
	const int from = scan->at;

	while (scan->at < scan->len && holds(scan->cells[scan->at].ch))
		scan->at += cell_width(&scan->cells[scan->at]);
	return scan->at - from;
}

static bool take_char(struct scan *scan, uint32_t ch)
{
	if (peek(scan) != ch)
		return false;
	scan->at += cell_width(&scan->cells[scan->at]);
	return true;
}

/* -1 unless there are from `fewest` to `most` digits. */
static int take_number(struct scan *scan, int fewest, int most)
{
	int value = 0;
	int count = 0;

	for (; count < most && ascii_is_digit(peek(scan)); count++)
		value = value * 10 + (int)(scan->cells[scan->at++].ch - '0');
	return count >= fewest ? value : -1;
}

static bool take_up_to(struct scan *scan, int fewest, int most, int largest)
{
	const int value = take_number(scan, fewest, most);

	return value >= 0 && value <= largest;
}

static bool take_time(struct scan *scan)
{
	const bool hours = take_up_to(scan, 1, 2, 24);
	const bool japanese = peek(scan) == U'時';

	if (!hours || !take_char(scan, japanese ? U'時' : ':') || !take_up_to(scan, 2, 2, 59) ||
	    !take_char(scan, japanese ? U'分' : ':') || !take_up_to(scan, 2, 2, 60))
		return false;
	if (japanese)
		return take_char(scan, U'秒');
	if (is_one_of(peek(scan), ".,") && ascii_is_digit(char_at(scan, scan->at + 1))) {
		scan->at++;
		take_while(scan, ascii_is_digit);
	}
	return !ascii_is_digit(peek(scan));
}

/* "-03.5", "+05V" and "-10:00:05" only start as an offset does. */
static bool take_offset(struct scan *scan)
{
	if (!(take_char(scan, '+') || take_char(scan, '-')) || !take_up_to(scan, 1, 2, 14))
		return false;

	struct scan rest = *scan;

	take_char(&rest, ':');
	if (take_number(&rest, 2, 2) % 15 == 0)
		*scan = rest;
	else if (is_letter(peek(scan)) || peek(scan) == '-' || peek(scan) == '%')
		return false;
	rest = *scan;
	rest.at += is_one_of(peek(&rest), ".:");
	return !ascii_is_digit(peek(&rest));
}

static bool take_word_of(struct scan *scan, bool (*is_one)(const struct cell *cells, int len))
{
	const struct cell *word = scan->cells + scan->at;
	const int len = take_while(scan, is_letter);

	return len && is_one(word, len);
}

static bool take_month(struct scan *scan)
{
	if (ascii_is_digit(peek(scan)))
		return take_up_to(scan, 1, 2, 12) && take_char(scan, U'月');
	if (!take_word_of(scan, calendar_is_month))
		return false;
	take_char(scan, '.');
	return true;
}

static bool take_until(struct scan *scan, uint32_t stop, bool past_spaces)
{
	const int from = scan->at;

	while (scan->at < scan->len && peek(scan) != stop &&
	       (past_spaces || !shape_is_space(peek(scan))))
		scan->at += cell_width(&scan->cells[scan->at]);
	return past_spaces || scan->at > from;
}

static bool take_brackets(struct scan *scan)
{
	if (!take_char(scan, '['))
		return false;
	for (int depth = 1; scan->at < scan->len;) {
		depth += (peek(scan) == '[') - (peek(scan) == ']');
		scan->at++;
		if (!depth)
			return true;
	}
	return false;
}

static bool take_host(struct scan *scan, bool unlike_a_word)
{
	const struct cell *host = scan->cells + scan->at;
	struct scan word = { .cells = host, .at = 1, .len = take_while(scan, is_in_host) };

	take_while(&word, is_small);
	return word.len && host->ch != '-' && level_of_cells(host, word.len, false) == LEVEL_NONE &&
	       !(unlike_a_word && is_capital(host->ch) && word.at == word.len);
}

static bool take_level(struct scan *scan, bool (*is_in_it)(uint32_t ch))
{
	const struct cell *word = scan->cells + scan->at;

	scan->level = level_of_cells(word, take_while(scan, is_in_it), is_in_it != is_capital);
	return scan->level != LEVEL_NONE && !is_letter(peek(scan));
}

static bool take_facility(struct scan *scan)
{
	static const char *const names[] = { "kern",	 "user", "mail", "daemon", "auth",
					     "syslog",	 "lpr",	 "news", "uucp",   "cron",
					     "authpriv", "ftp",	 "local" };
	const struct cell *word = scan->cells + scan->at;
	const int len = take_while(scan, is_small);

	take_while(scan, ascii_is_digit);
	for (size_t i = 0; len && i < ARRAY_LEN(names); i++)
		if (cells_are(word, len, names[i]))
			return true;
	return false;
}

static bool take_field(struct scan *scan, uint32_t kind, uint32_t next)
{
	const int from = scan->at;
	int number;

	switch (kind) {
	case '1':
		return take_number(scan, 1, 2) >= 0;
	case 'd':
		return take_while(scan, ascii_is_digit);
	case 'M':
		return take_month(scan);
	case 'W':
		return take_word_of(scan, calendar_is_weekday);
	case 'A':
		return take_while(scan, is_letter);
	case 'T':
		return take_time(scan);
	case 'O':
		return take_offset(scan);
	case 'o':
		return take_offset(scan) &&
		       scan->at - from > (scan->cells[from + 1].ch == '0' ? 4 : 5) &&
		       scan->cells[from + 2].ch != ':';
	case 'Z':
		return take_word_of(scan, calendar_is_zone);
	case 'w':
	case '*':
		return take_until(scan, next, kind == '*');
	case 'N':
		number = take_until(scan, next, false);
		scan->name = (struct span){ from, scan->at };
		return number;
	case 'b':
		return take_brackets(scan);
	case 'n':
		return is_small(peek(scan)) && take_while(scan, is_in_name);
	case 'm':
		return (is_latin(peek(scan)) || peek(scan) == '_') &&
		       take_while(scan, is_in_host) && scan->at + 1 < scan->len &&
		       scan->cells[scan->at + 1].ch != '/';
	case 'i':
		return take_while(scan, is_in_address) >= 3;
	case 'h':
	case 'H':
		scan->host.from = from;
		number = take_host(scan, kind == 'H');
		scan->host.to = scan->at;
		return number;
	case 'l':
	case 'L':
		return take_level(scan, kind == 'l' ? is_capital : is_latin);
	case 'E':
		return is_capital(peek(scan)) && take_level(scan, is_latin) &&
		       is_small(scan->cells[from + 1].ch);
	case 'c':
		scan->level = level_of_letter(peek(scan));
		return scan->level != LEVEL_NONE && take_char(scan, peek(scan));
	case 'P':
		number = take_number(scan, 1, 3);
		scan->level = (enum log_level)(MAX(number, 0) % 8);
		return number >= 0 && number < 192;
	case 's':
		number = take_number(scan, 1, 1);
		scan->level = (enum log_level)clamp(number, 0, LEVEL_DEBUG);
		return number == (int)scan->level;
	case 'f':
		return take_facility(scan);
	case 'p':
		scan->program = (struct span){ from, from + take_while(scan, is_in_program) };
		return scan->at > from &&
		       level_in_capitals(scan->cells + from, scan->at - from) == LEVEL_NONE;
	case '{':
		return peek(scan) == '{' ||
		       (scan->len - from > 6 && (cells_are(scan->cells + from, 5, "time=") ||
						 cells_are(scan->cells + from, 6, "level=")));
	case 'k':
		scan->program = (struct span){ from, from + take_while(scan, is_small) };
		return cells_are(scan->cells + from, scan->at - from, "kernel");
	case 'C':
		scan->program = (struct span){ from, from + take_while(scan, is_in_name) };
		return scan->at > from + 2 && ascii_is_digit(scan->cells[scan->at - 1].ch) &&
		       strchr("-_", (int)scan->cells[scan->at - 2].ch);
	case 'S':
		number = take_number(scan, 3, 3);
		scan->status = (struct span){ from, scan->at };
		scan->level = level_of_status(number);
		return number >= 100;
	case 'V':
		scan->method = (struct span){ from, from + take_while(scan, is_capital) };
		return scan->at > from;
	case 'U':
		take_until(scan, '"', false);
		scan->path = (struct span){ from, scan->at };
		return scan->at > from;
	default:
		return take_number(scan, (int)kind - '0', (int)kind - '0') >= 0;
	}
}

static const char32_t *past_group(const char32_t *shape)
{
	for (int depth = 1; depth; shape++) {
		depth += (*shape == '(') - (*shape == ')');
		shape += *shape == '\\';
	}
	return shape;
}

/* The one that the shape asks for next. */
static uint32_t next_character(const char32_t *shape)
{
	while (*shape == ')' || *shape == '(')
		shape++;
	return shape[*shape == '\\'];
}

static bool take_element(struct scan *scan, const char32_t **shape)
{
	const char32_t element = *(*shape)++;

	switch (element) {
	case ' ':
		return take_while(scan, shape_is_space) || scan->at == scan->len;
	case '_':
		return take_while(scan, shape_is_space) >= 2;
	case '|':
		scan->trim_at = scan->at;
		return true;
	case '%':
		++*shape;
		return take_field(scan, (*shape)[-1], next_character(*shape));
	case '\\':
		return take_char(scan, *(*shape)++);
	default:
		return take_char(scan, element);
	}
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the groups of a shape, which are ours */
bool shape_take(struct scan *scan, const char32_t *shape)
{
	const struct scan start = *scan;

	while (*shape && *shape != ')') {
		if (*shape == '(') {
			shape_take(scan, shape + 1);
			shape = past_group(shape + 1);
		} else if (!take_element(scan, &shape)) {
			*scan = start;
			return false;
		}
	}
	return true;
}

/* The shape must not stop inside a word. */
static bool take_row(struct scan *scan, const struct shape_row *row)
{
	const struct scan start = *scan;

	if (!shape_take(scan, row->shape))
		return false;
	if (scan->at > start.at && unicode_is_alphanumeric(peek(scan)) &&
	    !(scan->cells[scan->at - 1].flags & CELL_TAIL) &&
	    unicode_is_alphanumeric(scan->cells[scan->at - 1].ch)) {
		*scan = start;
		return false;
	}
	return true;
}

const struct shape_row *shape_take_any(struct scan *scan, const struct shape_row *rows,
				       size_t count, unsigned traits)
{
	const uint32_t first = peek(scan);

	for (const struct shape_row *row = rows; row < rows + count; row++)
		if (!(row->traits & ~traits) && shape_may_start(row->shape, first) &&
		    take_row(scan, row))
			return row;
	return NULL;
}
