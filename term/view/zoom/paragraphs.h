/* The text of a page, with its rows joined again so that they can be broken for another width. */
#ifndef TERM_VIEW_ZOOM_PARAGRAPHS_H
#define TERM_VIEW_ZOOM_PARAGRAPHS_H

#include "term/view/read/page.h"

enum { PARAGRAPHS_MAX_CELLS = FRAME_MAX_ROWS * (FRAME_MAX_COLS + 2) };

enum paragraph_kind {
	PARAGRAPH_WORDS,
	PARAGRAPH_FIELDS, /* a record, which is broken only between its fields */
	PARAGRAPH_FIXED,  /* its spacing matters, so it is never broken */
	PARAGRAPH_MARQUEE,
};

struct paragraph {
	enum paragraph_kind kind;
	bool is_double_height;
	struct span cells; /* empty for a blank row */
};

struct paragraphs {
	int count;
	struct paragraph list[FRAME_MAX_ROWS];
	struct cell cells[PARAGRAPHS_MAX_CELLS];
	bool may_break[PARAGRAPHS_MAX_CELLS + 1]; /* before each cell */
};

/* A marquee has the `cols` cells that it shows after so many steps. */
void paragraphs_of_page(struct paragraphs *text, const struct page *page, int cols, uint64_t step);

/* Breaks a paragraph into at most `most` rows of `cols` cells, and cuts no word. Returns how many
 * rows there are, or -1 if that cannot be done. */
int paragraph_break(const struct paragraphs *text, const struct paragraph *paragraph, int cols,
		    struct span *rows, int most);

#endif
