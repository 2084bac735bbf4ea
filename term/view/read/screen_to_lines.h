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
};

/* The scrollback that a terminal needs, and the most that it may be fed between two of the calls
 * below, for no row to be missed. */
enum { TRANSCRIPT_FEED_BYTES = 1024 };
int transcript_scrollback(int cols);

/* Only the lines that have left the screen. The document lacks the rest until the next update. */
void transcript_keep_up(struct transcript *transcript, const struct screen *screen);
void transcript_update(struct transcript *transcript, const struct screen *screen);

/* Replaces the document's lines with those of a screen that is drawn on and does not scroll, or
 * only with the cursor's. A row's id is its number from 1. `paper` is the background that is none.
 */
void screen_to_lines(struct document *document, const struct screen *screen, uint8_t paper,
		     bool only_cursor_line);

/* The id that the line has in which this row is. */
uint64_t screen_line_id(const struct grid *grid, int row);

#endif
