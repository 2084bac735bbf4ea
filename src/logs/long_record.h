/* Gathers the pieces of a line of JSON that is longer than LOG_LINE_MAX, so that it can be read. */
#ifndef SRC_LOGS_LONG_RECORD_H
#define SRC_LOGS_LONG_RECORD_H

#include "term/log/log_text.h"

/* Zero is none. */
struct long_record {
	struct cell *cells;
	int len;
	bool is_whole; /* it has ended, and did not grow too long */
};

/* Returns false if the piece is no part of one. */
bool long_record_add(struct long_record *record, const struct log_line *piece);

/* Whether it has ended or grown too long, and so has to be shown now. */
bool long_record_is_due(const struct long_record *record);

/* Gives it back in pieces of at most `piece_len` cells. `*at` starts at 0. */
bool long_record_next_piece(const struct long_record *record, int *at, int piece_len,
			    struct log_line *piece);

void long_record_release(struct long_record *record);

#endif
