/* Reads the screen of a full-screen program page by page, where it has no cursor or menu to follow:
 * a pager, or a monitor such as top or watch. */
#ifndef TERM_VIEW_READ_SCREEN_READER_H
#define TERM_VIEW_READ_SCREEN_READER_H

#include "term/view/focus.h"
#include "term/view/read/reader.h"

struct screen_reader {
	struct document document;
	struct reader reader;
	bool is_active;
	bool reads_question; /* only the cursor's line is in the document */

	/* The last key that went to the program. */
	struct key key;
	uint64_t key_ns;
	bool is_echoed;			     /* so a line is being typed */
	bool awaits_answer;		     /* no page has been turned since */
	int answer_row;			     /* where reading has gone to for it, or -1 */
	uint32_t rows_at_key[TERM_MAX_ROWS]; /* hashes */
};

void screen_reader_init(struct screen_reader *self, const struct page_format *format);
void screen_reader_release(struct screen_reader *self);

/* Sets `is_active` by what a window has found to look at. `paper` is the screen's background. */
void screen_reader_choose(struct screen_reader *self, const struct screen *screen,
			  const struct focus *focus, uint8_t paper);
void screen_reader_stop(struct screen_reader *self);

/* Takes in the screen as it is now. Call reader_update() afterwards. */
void screen_reader_update(struct screen_reader *self, const struct screen *screen, uint8_t paper);

/* Returns false if the key only turned a page. It needs every key, even while it is not active. */
bool screen_reader_take_key(struct screen_reader *self, const struct screen *screen,
			    struct key key);

#endif
