/* Reads a full-screen program or a console as a screen reader does: first what is new on the
 * screen, and then what has the focus. */
#ifndef TERM_VIEW_SCREEN_SCREEN_READER_H
#define TERM_VIEW_SCREEN_SCREEN_READER_H

#include "term/text/screen.h"
#include "term/view/read/reader.h"

struct screen_reader;

/* The format outlives it. Free it with screen_reader_free(). */
struct screen_reader *screen_reader_new(const struct page_format *format);
void screen_reader_free(struct screen_reader *self);

struct screen_reading {
	uint64_t left_ns; /* the time that the page still needs */
	uint64_t due_ns;  /* when to update it even without a change, or CLOCK_NEVER */
	bool repeats;	  /* The page has been shown before. */
};

/* Takes in the screen as it is now. `left_ns` is the time that the page had left. */
struct screen_reading screen_reader_update(struct screen_reader *self, const struct screen *screen,
					   uint64_t left_ns, uint64_t now_ns);

/* It leaves the frame as it is while the program is in the midst of drawing. */
void screen_reader_draw(struct screen_reader *self, struct frame *frame);
bool screen_reader_has_drawn(const struct screen_reader *self);

/* Whether the focus is on one of several buttons in a row. */
bool screen_reader_is_on_button_row(const struct screen_reader *self);

/* The program has ended, so no page comes round again. */
void screen_reader_end(struct screen_reader *self);

/* Update it after any of these. The first is for a page that has had its time, and returns false if
 * that page stays. The second turns a page by hand, back or forward. */
bool screen_reader_turn(struct screen_reader *self);
void screen_reader_page(struct screen_reader *self, int direction);
void screen_reader_go_to_focus(struct screen_reader *self);

/* Returns false if the key only turned a page, and is not for the program. */
bool screen_reader_take_key(struct screen_reader *self, struct key key);

#endif
