/* Spells text the way that the display draws best, where columns need not be kept. */
#ifndef TERM_VIEW_READ_CHARACTER_CHOICE_H
#define TERM_VIEW_READ_CHARACTER_CHOICE_H

#include "fonts/rom.h"
#include "term/text/cell.h"

/* A word of a text, in bytes, and how it is read, in katakana. */
typedef void reading_sink(void *user, size_t from, size_t to, const char *reading, size_t len);

/* Reports each word of the UTF-8 that it knows, in order. */
typedef void readings_finder(const char *text, reading_sink *sink, void *user);

struct spelling {
	const struct rom *rom;	   /* NULL on a graphic module */
	readings_finder *readings; /* NULL keeps the kanji */
};

/* Writes at most `room` cells, and returns how many. */
int spelling_apply(const struct spelling *spelling, const struct cell *cells, int len,
		   struct cell *out, int room);

/* Adds the glyphs without which a character would be '?', or a letter would be another one. Returns
 * how many cells that could be done for. */
int spelling_claim_glyphs(const struct spelling *spelling, struct glyph_set *set,
			  const struct cell *cells, int len);

#endif
