/* Log lines that are all named fields: JSON and logfmt. */
#ifndef TERM_LOG_JSON_LOGFMT_H
#define TERM_LOG_JSON_LOGFMT_H

#include "term/log/level.h"
#include "term/log/log_text.h"

struct log_fields {
	enum log_level level;
	char program[32];
	bool wraps_line; /* The message is another program's whole line, as in Docker's records. */
	char message[LOG_LINE_MAX_UTF8]; /* It is decoded, and may hold controls. */
};

/* False unless the line is one of those, and has a message. A record with no message may still
 * give a level. */
bool fields_read(const struct cell *cells, int len, struct log_fields *fields);

#endif
