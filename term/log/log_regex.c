#include "term/log/log_regex.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { MOST_COPIES = 2000, DEEPEST_GROUP = 32 };

static const char *past_bracket_expression(const char *text)
{
	text += 1 + (text[1] == '^');
	for (text += *text == ']'; *text && *text != ']'; text++)
		if (*text == '[' && text[1] && strchr(":.=", text[1]) && strchr(text + 2, ']'))
			text = strchr(text + 2, ']');
	return *text ? text : text - 1;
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
			text = *text == '[' ? past_bracket_expression(text)
					    : text + (*text == '\\' && text[1]);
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

int log_pattern_compile(regex_t *pattern, const char *text, struct error *err)
{
	const char *trouble = find_unbounded_work(text);

	if (trouble)
		return error_set(err, -EINVAL, "'%s' is refused: %s", text, trouble);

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
