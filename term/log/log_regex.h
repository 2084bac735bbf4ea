/* The regular expressions of --match, --exclude and --alert. */
#ifndef TERM_LOG_LOG_REGEX_H
#define TERM_LOG_LOG_REGEX_H

#include <regex.h>
#include <stdbool.h>

#include "lib/error.h"

/* POSIX extended, and UTF-8 whatever the locale. Free the result with regfree(). */
int log_pattern_compile(regex_t *pattern, const char *text, struct error *err);
bool log_pattern_matches(const regex_t *pattern, const char *utf8);

#endif
