/* Characters that are drawn alike, such as Latin A and Cyrillic А. */
#ifndef FONTS_GENERATOR_HOMOGLYPHS_H
#define FONTS_GENERATOR_HOMOGLYPHS_H

#include <stdint.h>

#include "fonts/generator/data_file.h"

/* Each group is a ring: `next` leads through its members and back. 0 for no homoglyph. */
struct homoglyphs {
	uint32_t next[DATA_CHAR_LIMIT];
};

/* The caller frees the result. */
struct homoglyphs *homoglyphs_read(const char *folder, const char *name);

/* The first homoglyph of `ch` that is `present`, or 0. */
uint32_t homoglyphs_find(const struct homoglyphs *homoglyphs, uint32_t ch, const bool *present);

#endif
