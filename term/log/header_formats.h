/* Finds where the message of a log line starts, and what stands before it. When in doubt, a word
 * is part of the message. */
#ifndef TERM_LOG_HEADER_FORMATS_H
#define TERM_LOG_HEADER_FORMATS_H

#include "term/log/line_prefix.h"

struct log_header {
	int stamp_len; /* what --trim drops: the stamp, and a host where the format has one */
	struct prefix prefix; /* what --brief drops */
	struct span host;
	bool wraps_line;	/* what follows may have a header of its own */
	struct span request[3]; /* an access log's status, method and path */
};

/* This machine, or the last host that a line has named. */
struct known_host {
	char name[65];
};

struct log_header formats_read(const struct cell *cells, int len, struct known_host *host);

#endif
