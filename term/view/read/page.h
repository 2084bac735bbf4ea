/* Fills the display with a document's lines, from some place in it. */
#ifndef TERM_VIEW_READ_PAGE_H
#define TERM_VIEW_READ_PAGE_H

#include "term/view/read/layout.h"

/* A row of a line, as that is laid out. */
struct place {
	uint64_t id;
	int row;
};

static inline bool place_is_before(struct place a, struct place b)
{
	return a.id < b.id || (a.id == b.id && a.row < b.row);
}

struct page {
	struct place start;
	struct place next; /* where the next page starts, if there is `more` */
	bool more;
	int rows;
	int characters;
	struct frame frame;
};

struct paginator {
	struct document *document;
	struct layout layout;
	bool shows_typing; /* the cursor's line is laid out as it was typed */
};

/* A line that fits a page is not split, nor is a figure parted from its heading. */
void page_fill(struct paginator *paginator, struct place from, struct page *page);

/* Says in its last cell that another page follows, if one does and there is room. */
void page_mark_more(struct page *page, uint32_t mark);

/* Moves `page` back over as many lines as leave its end in sight, down to `first_id`. */
void page_take_earlier(struct paginator *paginator, uint64_t first_id, struct page *page);

/* The page that ends at `place` or just after it. False at the start of the document. */
bool page_before(struct paginator *paginator, struct place place, struct page *page);

#endif
