/* The rows of the display that one line of a document has become, and adding text to them. */
#ifndef TERM_VIEW_READ_ROWS_H
#define TERM_VIEW_READ_ROWS_H

#include "term/text/wrap.h"
#include "term/view/read/character_choice.h"

/* It stands before the chosen item or button, as a character display has no reverse video. */
#define CHOSEN_MARK U'▶'

struct laid_row {
	int from; /* where it starts in the phrase that was wrapped */
	int len;
	int new_characters; /* to be read: no known heading, and one for a run of signs or spaces */
	int known_characters;
	enum glue glue; /* to the row above; a page should not start where there is any */
	bool continues; /* the text of the row above, after so many spaces: */
	uint8_t spaces_before;
	struct cell cells[FRAME_MAX_COLS];
};

/* Set the first four, and zero the rest. */
struct layout {
	int cols;
	int page_rows;
	struct spelling spelling;
	bool scrolls; /* a long line of text is one row, which is to be scrolled */

	int count;
	bool keeps_spaces; /* even those at which a row is broken */
	bool is_as_written;
	bool is_marquee;
	bool is_record;
	bool follows_record;
	struct laid_row title; /* says whose record a later page goes on with; it may be empty */
	struct cursor cursor;  /* hidden unless it is in these rows */
	int capacity;
	struct laid_row *rows;
};

/* Text as the display will spell it. Only `len` needs setting. */
struct phrase {
	int len;
	struct cell cells[WRAP_MAX_CELLS];
};

void layout_release(struct layout *layout);

/* Adds to the phrase with all of the spaces. */
void phrase_spell(struct phrase *phrase, const struct layout *layout, const struct cell *cells,
		  int len);

/* Leaves one space between words, and none at the ends. */
void phrase_squeeze(struct phrase *phrase);

/* Puts a mark before the word that starts at `at`. A word that fills a row is not cut for it. */
void phrase_insert_mark(struct phrase *phrase, int at, uint32_t mark, int cols);

void row_extend(struct laid_row *row, const struct cell *cells, int len);
void row_discount(struct laid_row *row, int known);
struct laid_row *layout_add_row(struct layout *layout, const struct cell *cells, int len);

/* Adds as many rows as the phrase needs. Its first `known_len` cells have been read before. */
void layout_add_wrapped(struct layout *layout, const struct phrase *phrase, int known_len);

/* Whether a character module has to load a glyph for any of the cells. */
bool layout_needs_glyphs(const struct layout *layout, const struct cell *cells, int len);

#endif
