/* Places a row's characters on dots. In a font that has variants, the letters of a word share its
 * dots: wide letters take those that narrow letters and the following space can spare. */
#ifndef FONTS_WORD_LAYOUT_H
#define FONTS_WORD_LAYOUT_H

#include "fonts/font.h"
#include "term/text/cell.h"

/* The dots of one character, with the spacing after it. */
struct placed_glyph {
	int left; /* from the start of the row */
	int width;
	uint8_t columns[FONT_MAX_COLUMNS];
};

/* Fills an entry for each of the `count` cells. The entries cover the row with no gap or overlap,
 * and the right half of a wide character has no width. No wide character may be cut. */
void word_layout_place(const struct font *font, const struct cell *cells, int count,
		       struct placed_glyph *glyphs);

#endif
