/* One line of a document as rows of the display: words, or a record of a table. */
#ifndef TERM_VIEW_READ_LAYOUT_H
#define TERM_VIEW_READ_LAYOUT_H

#include "term/view/read/character_choice.h"
#include "term/view/read/document.h"

struct laid_row {
	int len;
	bool glued; /* a page should not start with it */
	struct cell cells[FRAME_MAX_COLS];
};

/* Set the first three, and zero the rest. */
struct layout {
	int cols;
	int page_rows;
	struct spelling spelling;

	int count;
	bool is_record;
	struct cursor cursor; /* hidden unless it is in these rows */
	int capacity;
	struct laid_row *rows;
};

void layout_release(struct layout *layout);

/* Each of these replaces the rows. A header has none: its headings go with its table's rows. */
void layout_line(struct layout *layout, struct line *line, bool opens_page);

/* Spaces and all, as a terminal would: at most a page, which has the cursor in it. */
void layout_as_typed(struct layout *layout, const struct line *line, struct cursor cursor);

/* Puts the cursor after the line that was last laid out, if that is where it is. */
void layout_add_cursor(struct layout *layout, const struct line *line, struct cursor cursor);

#endif
