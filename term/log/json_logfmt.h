/* Log lines that are all named fields: JSON and logfmt. */
#ifndef TERM_LOG_JSON_LOGFMT_H
#define TERM_LOG_JSON_LOGFMT_H

#include "term/log/level.h"
#include "term/log/log_text.h"

struct log_fields {
	enum log_level level;
	char program[32];
	char message[LOG_LINE_MAX_UTF8]; /* decoded, with any error after it; it may hold controls
					  */
};

/* False unless the line is one of those, and has a message. */
bool fields_read(const struct cell *cells, int len, struct log_fields *fields);

#endif
