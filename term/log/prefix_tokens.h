/* Reads what stands before a message as tokens, in any order and between any punctuation: stamps,
 * levels, numbers, threads, source positions and loggers. It knows no formats. */
#ifndef TERM_LOG_PREFIX_TOKENS_H
#define TERM_LOG_PREFIX_TOKENS_H

#include "term/log/header_pattern.h"

enum {
	PREFIX_MAX_TOKENS = 12,
	PREFIX_COLUMNS = 10, /* the message is to start within so many */
};

struct prefix {
	int end;       /* where the message starts */
	int label_len; /* of a label that stays at its start, such as "error: " */
	enum log_level level;
	struct span program;
	int name_count; /* of the names in it, which may be what the message is about */
	struct span names[PREFIX_MAX_TOKENS];
};

/* Reads from `scan.at` on. `has_stamp` says that a sure stamp came before that. With no prefix,
 * `end` is where it began, and the level may still be that of a word which stays. */
struct prefix prefix_read(struct scan scan, bool has_stamp);

/* Reads only the brackets and names from code that start a message, after a known header. */
struct prefix prefix_read_groups(const struct cell *cells, int len);

#endif
