/* The faces that a page can be drawn in on a graphic module: the terminal's fonts, and larger ones.
 */
#ifndef FONTS_TYPEFACE_H
#define FONTS_TYPEFACE_H

#include <stdbool.h>

#include "fonts/font.h"

enum { TYPEFACE_COUNT = 12, TYPEFACE_MAX_COLUMNS = 32 };

struct typeface {
	int index; /* the larger face has the higher */
	int width; /* of a cell, spacing included */
	int height;
	int top;      /* the first row of a capital */
	int baseline; /* the row after its last */
};

struct typeface typeface_at(int index);
struct typeface typeface_of_font(const struct font *font);

/* Fills `width` cells, one number for each column, bit 0 at the top. Returns false if the face
 * lacks the character. Where `base` lacks it too, the substitute of `base` will do. */
bool typeface_glyph(struct typeface face, const struct font *base, uint32_t ch, int width,
		    uint32_t columns[TYPEFACE_MAX_COLUMNS]);

#endif
