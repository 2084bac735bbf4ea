/* Puts each face together from its sources, and prints its table. */
#ifndef FONTS_GENERATOR_FACES_H
#define FONTS_GENERATOR_FACES_H

#include "fonts/generator/homoglyphs.h"

struct face_sources {
	const char *data_folder;
	const char *misc_fixed_folder;
	const char *misaki_file;
	const struct homoglyphs *homoglyphs;
};

/* Puts every face together and prints the glyph tables. */
void faces_print(const struct face_sources *sources);

#endif
