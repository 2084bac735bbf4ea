/* Draws a page as large as it fits. The frame keeps its cells, so its text is the same either way.
 */
#ifndef TERM_VIEW_ZOOM_ZOOM_H
#define TERM_VIEW_ZOOM_ZOOM_H

#include "term/view/read/page.h"

enum { FEWEST_MARQUEE_COLS = 16 }; /* with fewer, too little of a moving line is seen at once */

/* Keeps the size steady while the text of one page changes. Zero is a page that is new. */
struct zoom_memory {
	int faces;	    /* how many of them, from the smallest, it may take; 0 is all */
	uint64_t needed_ns; /* when the text last needed a face so small */
	bool is_needed;	    /* it still does */
	uint32_t text_hash;
	uint32_t subject_hash;
	bool is_stream; /* its lines come and go, so its first word says nothing */
};

/* Enlarges `frame`, which shows the page, if the format allows it. `memory` may be NULL. */
void zoom_page(const struct page_format *format, const struct page *page,
	       struct zoom_memory *memory, uint64_t now_ns, struct frame *frame);

/* Copies the last `len` cells of the frame's last row onto its dots, if it has any. */
void zoom_overlay(const struct page_format *format, int len, struct frame *frame);

#endif
