/* Fills the display with a document's lines, from some place in it. */
#ifndef TERM_VIEW_READ_PAGE_H
#define TERM_VIEW_READ_PAGE_H

#include "fonts/font.h"
#include "lib/clock.h"
#include "term/view/read/layout.h"
#include "term/view/read/shell_prompt.h"

#define CHARACTER_NS (NS_PER_S / 12)
#define SHORTEST_PAGE_NS (1500 * NS_PER_MS)
#define SHORTEST_VALUES_NS NS_PER_S /* of a page of values under known headings */

/* A row of a line, as that is laid out. */
struct place {
	uint64_t id;
	int row;
};

static inline bool place_is_before(struct place a, struct place b)
{
	return a.id < b.id || (a.id == b.id && a.row < b.row);
}

/* What a row of a page was in the document, for laying it out again in another size. */
struct row_origin {
	bool is_as_written;
	bool is_table;
	bool is_record;
	bool is_double_height;
	const struct line *marquee; /* the line, if it is too long and scrolls in this row */
	bool continues;		    /* the row above, after so many spaces: */
	uint8_t spaces_before;
};

struct page {
	struct place start;
	struct place next; /* where the next page starts, if there is `more` */
	bool more;
	bool is_seen; /* each of its lines has had its time before */
	bool is_as_written;
	bool has_focus;	  /* It has the cursor, or the mark of what is chosen. */
	int rows_to_come; /* of its last line, if that goes on in the next page */
	int rows;
	int characters;		     /* that are new to the reader */
	int known_characters;	     /* of headings that have been read before */
	uint32_t mark;		     /* that the frame shown for it has, or 0 */
	const struct layout *layout; /* these two are for its marquees */
	uint64_t step;
	struct row_origin origins[FRAME_MAX_ROWS];
	struct frame frame;
};

/* How text is made into pages for one display. */
struct page_format {
	int cols;
	int rows;
	struct spelling spelling;
	int max_lines;
	uint64_t pace_ns;   /* 0 gives each page a time that suits its length */
	uint32_t more_mark; /* the character that says there is another page */

	bool zooms;
	const struct font *font; /* these two are of a graphic module */
	int dot_rows;
	int kanji_rows; /* Unless it is 0, a page that has kanji has no more rows than this. */
};

/* The time that a page of so many characters is given. */
uint64_t page_time_ns(const struct page_format *format, int characters);

/* The same for a page, whose known headings take something off the shortest time too. */
uint64_t page_reading_ns(const struct page_format *format, const struct page *page);

struct paginator {
	struct document *document;
	struct layout layout;
	int kanji_rows;
	bool shows_typing; /* the cursor's line is laid out as it was typed */
	enum prompt_form prompts;

	/* A mark before this line counts those that the reader has passed over. */
	struct skip {
		uint64_t before_id;
		uint64_t lines;
	} skip;
};

/* Release the result with layout_release(). */
struct paginator paginator_for(struct document *document, const struct page_format *format);

/* A line that fits a page is not split, nor is a figure parted from its heading. */
void page_fill(struct paginator *paginator, struct place from, struct page *page);

/* Moves the page's marquees on by so many steps. Returns the steps of the longest round on a
 * display of `cols`, or 0 if it has none. */
int page_scroll(struct page *page, uint64_t step, int cols);

/* These three mark a copy of the page's frame. The first puts a sign into the last cell, if there
 * is room, and the second does so if another page follows. */
void page_mark_corner(struct page *page, uint32_t mark, struct frame *frame);
void page_mark_more(struct page *page, uint32_t mark, struct frame *frame);

/* Says that a question waits, at the end of the lowest row that has room. */
void page_mark_question(struct page *page, struct frame *frame);

/* Moves `page` back over as many lines as leave its end in sight, down to `first_id`. With
 * `takes_part`, the end of one more line fills the rows that are left. */
void page_take_earlier(struct paginator *paginator, uint64_t first_id, bool takes_part,
		       struct page *page);

/* The page that ends at `place` or just after it. False at the start of the document. */
bool page_before(struct paginator *paginator, struct place place, struct page *page);

#endif
