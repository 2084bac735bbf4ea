#include "term/log/log_regex.h"

#include <errno.h>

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
