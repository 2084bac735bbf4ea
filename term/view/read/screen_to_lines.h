/* Copies a terminal's rows into a document, as the lines that they were before it wrapped them. */
#ifndef TERM_VIEW_READ_SCREEN_TO_LINES_H
#define TERM_VIEW_READ_SCREEN_TO_LINES_H

#include "term/text/screen.h"
#include "term/view/read/document.h"

/* What a line takes over from those before it. */
struct line_start {
	bool continues;
	int blanks;
};

/* Set `document`, and zero the rest. */
struct transcript {
	struct document *document;
	uint64_t next_row; /* counted from the first that the terminal ever had */
	struct line_start next;
	uint32_t wipes;
	uint32_t rewinds;
	bool ends_at_cursor; /* The rows below it are what a full-screen program has left. */
};

/* The scrollback that a terminal needs, and the most that it may be fed between two of the calls
 * below, for no row to be missed. */
enum { TRANSCRIPT_FEED_BYTES = 1024 };
int transcript_scrollback(int cols);

/* Only the lines that have left the screen. The document lacks the rest until the next update. */
void transcript_keep_up(struct transcript *transcript, const struct screen *screen);
void transcript_update(struct transcript *transcript, const struct screen *screen);

#endif
