/* Makes a document of a screen's segments, and chooses which of its lines are shown. */
#ifndef TERM_VIEW_SCREEN_SCREEN_PAGES_H
#define TERM_VIEW_SCREEN_SCREEN_PAGES_H

#include "term/view/read/page.h"
#include "term/view/screen/news.h"

/* The id of the line that a segment becomes. */
static inline uint64_t segment_id(int index)
{
	return (uint64_t)index + 1;
}

/* Replaces the document's lines. All of them are hidden, until one of the next calls. */
void screen_pages_load(struct document *document, const struct news *news);

void screen_pages_show(struct document *document, struct span segments);

/* Shows the focus, with its question if both fit a page, and then with as many neighbours as fit.
 * `top_row` is the screen's row that the page last began with, which keeps a list steady. Returns
 * whether the question is on the page. */
bool screen_pages_show_focus(struct paginator *paginator, const struct snapshot *snapshot,
			     int *top_row);

/* The start of the page that has the cursor or the chosen item, among the lines that are shown. */
struct place screen_pages_find_focus(struct paginator *paginator, const struct screen_focus *focus);

/* Where to start on a screen with no focus: at the top, or at a table that is pages away. */
struct place screen_pages_find_start(struct paginator *paginator);

#endif
