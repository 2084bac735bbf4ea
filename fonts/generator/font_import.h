/* Glyphs from installed bitmap fonts. */
#ifndef FONTS_GENERATOR_FONT_IMPORT_H
#define FONTS_GENERATOR_FONT_IMPORT_H

#include "fonts/generator/face_builder.h"

struct bitmap_font;

/* Where a glyph is to be drawn. */
struct glyph_cell {
	int width;
	int height;
	int left;     /* the column of its origin */
	int baseline; /* the number of rows above it */
};

/* Ends the program when the file cannot be read. */
struct bitmap_font *bitmap_font_open(const char *path);
void bitmap_font_close(struct bitmap_font *font);

/* If not, the codes below are those of the font's own character set. */
bool bitmap_font_is_unicode(const struct bitmap_font *font);

/* A glyph's width with its spacing, or 0 if the font lacks it. */
int bitmap_font_advance(struct bitmap_font *font, uint32_t code);

/* Fills the cell's columns, bit 0 at the top. Returns false when a dot falls outside it. */
bool bitmap_font_draw(struct bitmap_font *font, uint32_t code, struct glyph_cell cell,
		      uint32_t *columns);

/* False for controls and combining marks, which are placed for another font's letters. */
bool glyph_stands_alone(uint32_t ch);

struct import {
	const char *path;
	int advance;  /* takes only the glyphs that are this wide, spacing included */
	int width;    /* and whose dots fit in this many columns */
	int baseline; /* the number of the draft's rows that are above the baseline */
};

/* Adds to a small face what a font file has, the face lacks and its cell can hold. */
void import_font(struct face_builder *builder, struct import import);

#endif
