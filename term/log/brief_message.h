/* The message of a log line, without all that stands around it. */
#ifndef TERM_LOG_BRIEF_MESSAGE_H
#define TERM_LOG_BRIEF_MESSAGE_H

#include "term/log/header_formats.h"
#include "term/log/json_logfmt.h"

enum { BRIEF_PROGRAM_MAX = 7 };

/* What is known of a line besides its message. */
struct log_origin {
	enum log_level level;
	char program[BRIEF_PROGRAM_MAX + 1];
	uint32_t program_hash; /* It tells apart the names that start alike. */
};

struct brief {
	struct log_origin origin;
	bool is_understood;
	int len;
	struct cell cells[LOG_LINE_MAX]; /* where the message has several lines, '\n' parts them */

	struct known_host host;
	struct log_fields fields; /* room to work in */
	struct log_text decoder;
};

/* Call it once. */
void brief_init(struct brief *brief, bool compact_kana);
void brief_release(struct brief *brief);

/* `known` is NULL, unless the line is a message already, as the journal's are. Only a line
 * of JSON or logfmt may be longer than LOG_LINE_MAX. */
void brief_read(struct brief *brief, const struct cell *cells, int len,
		const struct log_origin *known);

/* The short form of a program's name: no folder, no more than fits, and nothing but ASCII. */
void origin_set_program(struct log_origin *origin, const char *name, size_t len);

#endif
