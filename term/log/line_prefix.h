/* Decides what may be dropped or moved from the start of a log line whose format is unknown. */
#ifndef TERM_LOG_LINE_PREFIX_H
#define TERM_LOG_LINE_PREFIX_H

#include "term/log/header_pattern.h"

enum {
	PREFIX_MAX_FIELDS = 12,
	PREFIX_COLUMNS = 10, /* The message is to start within so many. */
};

struct prefix {
	int end; /* Where the message starts. */
	enum log_level level;
	struct span program;
	int name_count;
	struct span names[PREFIX_MAX_FIELDS]; /* They are kept, before the message or behind it. */
};

/* How much of the line a known header, or a stamp, has taken before the scan's place. */
enum prefix_start {
	PREFIX_AT_START,
	PREFIX_AFTER_STAMP,
	PREFIX_AFTER_HEADER, /* The header had the stamp and the level, so nothing is dropped. */
};

/* With no prefix, `end` is the scan's place, and the level may be that of a word which stays. */
struct prefix prefix_read(struct scan scan, enum prefix_start start);

/* The columns that a name takes before the message, with a colon if it has no brackets. */
int prefix_name_width(const struct cell *cells, struct span name);
bool prefix_name_has_brackets(const struct cell *cells, struct span name);

#endif
