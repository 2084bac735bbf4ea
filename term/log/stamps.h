/* The timestamps of logs. */
#ifndef TERM_LOG_STAMPS_H
#define TERM_LOG_STAMPS_H

#include "term/log/header_pattern.h"

enum stamp_trait {
	STAMP_MAYBE_HOST = 1 << 0, /* a host follows it in the journal, and in few other logs */
	STAMP_HOST = 1 << 1 | STAMP_MAYBE_HOST, /* it is syslog's own */
	STAMP_WEAK = 1 << 2, /* it could be a message, and counts only if a header follows */
	STAMP_UPTIME = 1 << 3 | STAMP_MAYBE_HOST,
	STAMP_ANDROID = 1 << 4,
	STAMP_ANY_WORD = 1 << 6,		   /* it takes any word for its month */
	STAMP_RSYSLOG = 1 << 5 | STAMP_MAYBE_HOST, /* Python writes the same, with no host */
};

/* Takes one, bare or in square brackets, and returns its traits. Else takes nothing, and returns
 * -1. */
int stamp_take(struct scan *scan);

#endif
