/* The read view: turns the pages of a document, by the clock or by hand, so that all of it is seen.
 * It is told the time, and never asks. */
#ifndef TERM_VIEW_READ_READER_H
#define TERM_VIEW_READ_READER_H

#include "term/view/read/document.h"
#include "term/view/read/spelling.h"

struct reader_config {
	int cols;
	int rows;
	struct spelling spelling;
	int max_lines;
	uint64_t pace_ns;   /* 0 gives each page a time that suits its length */
	uint32_t more_mark; /* the character that says there is another page */
	bool cycles;	    /* the first page follows the last */
};

struct reader;

/* Free the result with reader_free(). */
struct reader *reader_new(const struct reader_config *config);
void reader_free(struct reader *reader);

/* For the source to write to. */
struct document *reader_document(struct reader *reader);

/* Returns when it wants to be called again, or CLOCK_NEVER. `turned` tells a new page. */
uint64_t reader_compose(struct reader *reader, uint64_t now_ns, struct frame *frame, bool *turned);

/* All has had its time, as of the last reader_compose(). */
bool reader_is_done(const struct reader *reader);

/* A page back (-1) or forth (1), which stops the clock for a while. */
void reader_turn(struct reader *reader, int direction, uint64_t now_ns);
void reader_go_to_end(struct reader *reader);

/* Returns false if the key only turned a page, and is not to be typed. */
bool reader_take_key(struct reader *reader, bool is_space);

/* Another view has the glass. With `seen`, it shows the same text, which need not be read again. */
void reader_step_aside(struct reader *reader, bool seen);

/* All that it has now counts as read. */
void reader_dismiss(struct reader *reader);

/* What a page of so many characters is given. */
uint64_t reader_time_for(const struct reader_config *config, int characters);

#endif
