#include "term/log/log_regex.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { MOST_COPIES = 2000, DEEPEST_GROUP = 32, LAST_ASCII = 0x7f };
enum { FLAGS = REG_EXTENDED | REG_NOSUB };

static const char *past_bracket_expression(const char *text)
{
	text += 1 + (text[1] == '^');
	for (text += *text == ']'; *text && *text != ']'; text++)
		if (*text == '[' && text[1] && strchr(":.=", text[1]) && strchr(text + 2, ']'))
			text = strchr(text + 2, ']');
	return *text ? text : text - 1;
}

/* The last byte of a bracket expression or an escape, or else the byte itself. */
static const char *end_of_item(const char *text)
{
	return *text == '[' ? past_bracket_expression(text) : text + (*text == '\\' && text[1]);
}

/* The C library copies what a count repeats, and tries every way to match a back-reference. Returns
 * why the work has no bound, or NULL. */
static const char *find_unbounded_work(const char *text)
{
	long sizes[DEEPEST_GROUP + 1] = { 0 };
	long last = 0;
	int depth = 0;
	bool refers_back = false;
	bool is_open_ended = false;

	for (; *text && sizes[depth] <= MOST_COPIES; text++) {
		if (*text == '(' && depth < DEEPEST_GROUP) {
			sizes[++depth] = 0;
		} else if (*text == ')' && depth) {
			last = sizes[depth--];
			sizes[depth] += last;
		} else if (*text == '{' && strchr(text, '}')) {
			const char *end = strchr(text, '}');
			const char *comma = memchr(text, ',', (size_t)(end - text));
			const long count = MAX(strtol(text + 1, NULL, 10),
					       comma ? strtol(comma + 1, NULL, 10) : 0);
			const long copies = last * MAX(MIN(count, MOST_COPIES + 1), 1);

			is_open_ended |= comma != NULL;
			sizes[depth] += copies - last;
			last = copies;
			text = end;
		} else if (strchr("*+?", *text)) {
			is_open_ended |= *text != '?';
		} else {
			refers_back |= *text == '\\' && text[1] >= '1' && text[1] <= '9';
			text = end_of_item(text);
			sizes[depth] += last = 1;
		}
	}
	if (sizes[depth] > MOST_COPIES)
		return "its counts in braces multiply to too much; use * or + instead";
#ifndef __GLIBC__
	/* musl would take it for the digit. */
	if (refers_back)
		return "this build has no back-references; write it without one";
#endif
	return refers_back && is_open_ended ? "a back-reference with * or + can take minutes on a "
					      "long line; write it without one"
					    : NULL;
}

static size_t take_character(const char *text, utf8proc_int32_t *ch)
{
	const utf8proc_ssize_t len = utf8proc_iterate((const uint8_t *)text, -1, ch);

	return (size_t)MAX(len, 1);
}

/* Copies a bracket expression up to `end`, its closing bracket, with each range that goes beyond
 * ASCII as a list of its characters. Returns false if such a range runs backwards. */
static bool list_ranges(const char *text, const char *end, FILE *out)
{
	const size_t opening = 1 + (text[1] == '^');
	char utf8[UTF8_MAX_LEN];

	fwrite(text, 1, opening, out);
	for (text += opening; text < end;) {
		utf8proc_int32_t first;
		utf8proc_int32_t last = 0;
		size_t len = take_character(text, &first);
		const bool is_range = text[len] == '-' && text + len + 1 < end;

		if (is_range)
			len += 1 + take_character(text + len + 1, &last);
		if (!is_range || first < 0 || last < 0 || MAX(first, last) <= LAST_ASCII)
			fwrite(text, 1, len, out);
		else if (first > last)
			return false;
		else if (first <= LAST_ASCII)
			fprintf(out, "%c-%c", first, LAST_ASCII);
		for (int32_t ch = MAX(first, LAST_ASCII + 1); first >= 0 && ch <= last; ch++)
			if (utf8proc_codepoint_valid(ch))
				fwrite(utf8, 1, utf8_encode((uint32_t)ch, utf8), out);
		text += len;
	}
	fputc(*end, out);
	return true;
}

/* In a locale that sorts by code point, glibc takes only ASCII for the ends of a range. */
static int compile_with_lists(regex_t *pattern, const char *text)
{
	char *listed = NULL;
	size_t size;
	FILE *out = open_memstream(&listed, &size);
	int result = 0;

	if (!out)
		return REG_ESPACE;
	for (const char *end; *text && !result; text = end + 1) {
		end = end_of_item(text);
		if (*text != '[' || *end != ']')
			fwrite(text, 1, (size_t)(end + 1 - text), out);
		else if (!list_ranges(text, end, out))
			result = REG_ERANGE;
	}
	if (fclose(out) != 0)
		result = REG_ESPACE;
	if (!result)
		result = regcomp(pattern, listed, FLAGS);
	free(listed);
	return result;
}

int log_pattern_compile(regex_t *pattern, const char *text, struct error *err)
{
	const char *trouble = find_unbounded_work(text);

	if (trouble)
		return error_set(err, -EINVAL, "'%s' is refused: %s", text, trouble);

	const locale_t outer = uselocale(unicode_locale());
	int result = regcomp(pattern, text, FLAGS);
	char cause[128];

	if (result == REG_ECOLLATE)
		result = compile_with_lists(pattern, text);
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
