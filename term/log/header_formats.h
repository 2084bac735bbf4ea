/* Finds where the message of a log line starts, and what stands before it. When in doubt, a word
 * is part of the message. */
#ifndef TERM_LOG_HEADER_FORMATS_H
#define TERM_LOG_HEADER_FORMATS_H

#include "term/log/header_pattern.h"

struct log_header {
	int stamp_len; /* what --trim drops: the stamp, and a host where the format has one */
	int len;       /* what --brief drops */
	enum log_level level;
	struct span program;
	struct span request[3]; /* an access log's status, method and path */
};

struct log_header formats_read(const struct cell *cells, int len);

#endif
