/* Glyphs from installed bitmap fonts. */
#ifndef FONTS_GENERATOR_FONT_IMPORT_H
#define FONTS_GENERATOR_FONT_IMPORT_H

#include "fonts/generator/face_builder.h"

struct import {
	const char *path;
	int advance;  /* takes only the glyphs that are this wide, spacing included */
	int width;    /* and whose dots fit in this many columns */
	int baseline; /* the number of the draft's rows that are above the baseline */
};

/* Adds what a font file has, the draft lacks and the cell can hold. Ends the program when the
 * file cannot be read. */
void import_font(struct face_builder *builder, struct import import);

#endif
