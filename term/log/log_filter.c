#include "term/log/log_filter.h"

#include <errno.h>
#include <string.h>

#include "term/text/unicode.h"

int log_pattern_compile(regex_t *pattern, const char *text, struct error *err)
{
	const locale_t outer = uselocale(unicode_locale());
	const int result = regcomp(pattern, text, REG_EXTENDED | REG_NOSUB);
	char cause[128];

	uselocale(outer);
	if (result == 0)
		return 0;
	regerror(result, pattern, cause, sizeof(cause));
	return error_set(err, -EINVAL, "'%s' is no regular expression: %s; write it as for grep -E",
			 text, cause);
}

bool log_pattern_matches(const regex_t *pattern, const char *utf8)
{
	const locale_t outer = uselocale(unicode_locale());
	const bool matches = regexec(pattern, utf8, 0, NULL, 0) == 0;

	uselocale(outer);
	return matches;
}

/* Not regular expressions, as this runs on every line. */
struct scanner {
	const struct cell *cells;
	int count;
	int at;
};

static uint32_t peek(const struct scanner *scanner)
{
	return scanner->at < scanner->count ? scanner->cells[scanner->at].ch : 0;
}

static bool is_of_kind(uint32_t ch, char kind)
{
	switch (kind) {
	case '9':
		return ch >= '0' && ch <= '9';
	case 'a':
		return ((ch | 0x20) >= 'a' && (ch | 0x20) <= 'z') || ch > 0x7f;
	case '*':
		return ch > ' ';
	default:
		return ch == (uint32_t)kind;
	}
}

/* In a shape, 9 is a digit, a is a letter and * is anything but a space. One followed by + is
 * taken as often as it stands. All of the shape is taken, or none. */
static bool take(struct scanner *scanner, const char *shape)
{
	const int start = scanner->at;

	for (; *shape; shape++) {
		if (!is_of_kind(peek(scanner), *shape)) {
			scanner->at = start;
			return false;
		}
		scanner->at++;
		if (shape[1] != '+')
			continue;
		while (is_of_kind(peek(scanner), *shape))
			scanner->at++;
		shape++;
	}
	return true;
}

static bool take_any(struct scanner *scanner, const char *const *shapes)
{
	while (*shapes && !take(scanner, *shapes))
		shapes++;
	return *shapes;
}

#define TAKE_ANY(scanner, ...) take_any(scanner, (const char *const[]){ __VA_ARGS__, NULL })

static bool take_date_and_time(struct scanner *scanner)
{
	/* As journalctl -o short-full and dmesg -T write them. */
	if (TAKE_ANY(scanner, "aaa 9999-99-99 99:99:99 a+", "aaa aaa +9+ 99:99:99 9999"))
		return true;
	if (!TAKE_ANY(scanner, "9999-99-99T99:99:99", "9999-99-99 99:99:99", "9999/99/99 99:99:99",
		      "a+ +9+ 99:99:99", "a+. +9+ 99:99:99", "9+a+ +9+ 99:99:99"))
		return false;
	TAKE_ANY(scanner, ".9+", ",9+");
	TAKE_ANY(scanner, "Z", "+99:99", "-99:99", "+9999", "-9999");
	return true;
}

static bool take_stamp(struct scanner *scanner)
{
	if (TAKE_ANY(scanner, "[ +9+.9+]", "[9+.9+]"))
		return true;
	if (take(scanner, "["))
		return take_date_and_time(scanner) && take(scanner, "]");
	take(scanner, " "); /* a month as a number, in Japanese */
	return take_date_and_time(scanner);
}

static bool ends_with_colon(const struct scanner *scanner)
{
	return scanner->cells[scanner->at - 1].ch == ':';
}

static bool is_level(const struct cell *cells, int count)
{
	static const char *const levels[] = { "trace",	 "debug", "info",     "notice", "warn",
					      "warning", "error", "critical", "fatal" };
	char word[16] = "";

	for (int i = 0; i < MIN(count, (int)sizeof(word) - 1); i++)
		word[i] = (char)(cells[i].ch | 0x20);
	for (size_t i = 0; i < ARRAY_LEN(levels); i++)
		if (strcmp(word, levels[i]) == 0)
			return true;
	return false;
}

/* A word is the host only where a "program:" follows it. */
static void take_host(struct scanner *scanner)
{
	struct scanner ahead = *scanner;

	if (!is_of_kind(peek(&ahead), 'a') && !is_of_kind(peek(&ahead), '9'))
		return;
	take(&ahead, "*+");
	if (ends_with_colon(&ahead) ||
	    is_level(ahead.cells + scanner->at, ahead.at - scanner->at) || !take(&ahead, " "))
		return;

	const int after_host = ahead.at;

	if (take(&ahead, "*+") && ends_with_colon(&ahead))
		scanner->at = after_host;
}

int log_stamp_len(const struct cell *cells, int count)
{
	struct scanner scanner = { cells, count, 0 };

	take(&scanner, "<9+>");

	const bool bracketed = peek(&scanner) == '[';

	if (!take_stamp(&scanner) || !(TAKE_ANY(&scanner, " +", ": +") || !peek(&scanner)))
		return 0;
	if (!bracketed) /* dmesg has none, and its "usb 1-1:" would pass for one */
		take_host(&scanner);
	return scanner.at;
}
