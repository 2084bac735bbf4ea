/* Where a log's bytes go: the same for a pipe, a file and the kernel's buffer. */
#ifndef SRC_LOGS_LOG_READER_H
#define SRC_LOGS_LOG_READER_H

#include "term/log/level.h"
#include "term/log/log_text.h"

struct log_reader {
	struct log_text_config config;
	enum log_level level; /* of the bytes in hand, where their source tells it */

	/* After each read, with the text that it went into. */
	void (*fed)(void *user, const struct log_text *text, size_t bytes);

	/* These may be NULL. */
	void (*opened)(void *user);    /* A file has been found, though it may be empty. */
	void (*rewritten)(void *user); /* All that comes next replaces what came before. */
};

static inline void log_reader_feed(const struct log_reader *reader, struct log_text *text,
				   const char *bytes, size_t len)
{
	log_text_feed(text, bytes, len);
	reader->fed(reader->config.user, text, len);
}

static inline void log_reader_finish(const struct log_reader *reader, struct log_text *text)
{
	log_text_finish(text);
	reader->fed(reader->config.user, text, 0);
}

#endif
