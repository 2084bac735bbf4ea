/* One line of a document as rows of the display: as it was written, wrapped, or as a record. */
#ifndef TERM_VIEW_READ_LAYOUT_H
#define TERM_VIEW_READ_LAYOUT_H

#include "term/view/read/document.h"
#include "term/view/read/rows.h"

/* Each of these replaces the rows. A header whose headings go with its table's rows has none. */
void layout_line(struct layout *layout, struct line *line, bool opens_page);

/* Fills a row of `cols` cells with what a marquee shows of the line after so many steps. Returns
 * how many steps a round takes. */
int layout_marquee_row(const struct layout *layout, const struct line *line, uint64_t step,
		       int cols, struct cell *row);

/* Wraps a line that is being edited, with all of its spaces and the cursor. */
void layout_as_typed(struct layout *layout, const struct line *line, struct cursor cursor);

/* Drops all rows but the page of them that has the cursor. */
void layout_keep_cursor_page(struct layout *layout);

/* Puts a row before the others that counts skipped lines. */
void layout_put_skip_mark(struct layout *layout, uint64_t lines);

/* Puts the cursor after the line that was last laid out, if that is where it is. */
void layout_add_cursor(struct layout *layout, const struct line *line, struct cursor cursor);

#endif
