/* What --trim, --match and --alert make of a line. */
#ifndef TERM_LOG_LOG_FILTER_H
#define TERM_LOG_LOG_FILTER_H

#include <regex.h>

#include "term/log/log_text.h"

/* POSIX extended, and UTF-8 whatever the locale. Free the result with regfree(). */
int log_pattern_compile(regex_t *pattern, const char *text, struct error *err);
bool log_pattern_matches(const regex_t *pattern, const char *utf8);

/* How many cells at the start of a line are its timestamp and host. */
int log_stamp_len(const struct cell *cells, int count);

#endif
