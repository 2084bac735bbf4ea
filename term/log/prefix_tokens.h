/* Reads what stands before a message as tokens, in any order and between any punctuation: stamps,
 * levels, numbers, threads, source positions and loggers. It knows no formats. */
#ifndef TERM_LOG_PREFIX_TOKENS_H
#define TERM_LOG_PREFIX_TOKENS_H

#include "term/log/header_pattern.h"

enum { PREFIX_MAX_NAMES = 5 };

struct prefix {
	int end; /* where the message starts */
	enum log_level level;
	struct span program;
	int name_count; /* of the names in it, which may be what the message is about */
	struct span names[PREFIX_MAX_NAMES];
};

/* Reads from `scan.at` on. `has_stamp` says that a sure stamp came before that. With no prefix,
 * `end` is where it began, and the level may still be that of a word which stays. */
struct prefix prefix_read(struct scan scan, bool has_stamp);

#endif
