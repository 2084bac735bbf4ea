/* A log's bytes to lines of cells. No engine sees them: all that an escape sequence can do here
 * is colour the rest of its own line. */
#ifndef TERM_LOG_LOG_TEXT_H
#define TERM_LOG_LOG_TEXT_H

#include "term/text/cell.h"
#include "term/text/decoder.h"
#include "term/text/parser.h"

enum {
	LOG_LINE_MAX = 2048, /* cells; a longer line comes in pieces */
	LOG_LINE_MAX_UTF8 = 4 * LOG_LINE_MAX + 1,
};

struct log_line {
	bool continues; /* it is a later piece of its line */
	bool is_cut;	/* another piece follows */
	int len;
	struct cell cells[LOG_LINE_MAX];
};

struct log_text_config {
	const char *encoding; /* unless a byte-order mark says otherwise */
	bool compact_kana;
	int piece_len; /* at most LOG_LINE_MAX */
	void (*finished)(void *user, const struct log_line *line);
	void *user;
};

struct log_text {
	struct log_text_config config;
	struct decoder *decoder; /* NULL until the first bytes have shown whether they are a mark */
	size_t first_len;
	char first[2];
	struct parser parser;
	bool has_newline;
	uint64_t lines_lost; /* to carriage returns, before the first newline */
	uint32_t lost_letters;

	struct cell pen;
	bool returned;	      /* after a CR: text that follows replaces the line */
	struct log_line line; /* the unfinished one */
};

/* The encoding must be one that decoder_new() takes. */
void log_text_init(struct log_text *text, const struct log_text_config *config);
void log_text_feed(struct log_text *text, const char *bytes, size_t len);

/* Finishes a last line that has no newline, and starts afresh. It holds no memory after this. */
void log_text_finish(struct log_text *text);

/* Whether its lines seem to end in CR alone, and so replace each other. */
bool log_text_lacks_newlines(const struct log_text *text);

/* What a byte-order mark at the start of these bytes says, or NULL. */
const char *log_text_marked_encoding(const char *bytes, size_t len);

/* Returns `out`, which needs four bytes a cell and one more. Uncomposed marks are left out. */
const char *log_line_to_utf8(const struct cell *cells, int count, char *out);

#endif
