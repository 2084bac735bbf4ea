/* Types a pipe or a file on stdin into a pty, and then end-of-file. */
#ifndef SRC_SOURCES_STDIN_FEED_H
#define SRC_SOURCES_STDIN_FEED_H

#include "src/sources/pty.h"
#include "term/text/unicode.h"

struct stdin_feed {
	struct pty *pty;
	struct watch watch;
	size_t line_len;

	bool converts; /* UTF-8 to --encoding, until the text proves to be in that already */
	size_t held_len;
	char held[UTF8_MAX_LEN];

	bool drops_text; /* and types only the end-of-file */
	bool has_warned;
	bool at_end;
	bool sent_raw_eof;
	struct timer eof_timer;
	uint64_t eof_delay_ns;
};

/* Takes over the pty's callbacks. */
void stdin_feed_start(struct stdin_feed *stdin_feed, struct pty *pty);

#endif
