/* Glyphs as pictures that the font tests can compare. */
#ifndef TESTS_FONTS_SUPPORT_H
#define TESTS_FONTS_SUPPORT_H

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

#include "fonts/font.h"
#include "fonts/rom.h"

/* Two cells of any face, in the layout of font_glyph(). */
struct picture {
	int width;
	int height;
	uint8_t columns[FONT_MAX_COLUMNS];
};

/* The name of each font, then "5x8" for the face of CGRAM, then NULL. */
const char *face_name_at(size_t index);

/* From a font, with its fallbacks; from the CGRAM face, only what it has. */
struct picture picture_of(const char *face_name, uint32_t ch, int cells);

bool picture_equal(struct picture a, struct picture b);
bool picture_dot(const struct picture *picture, int x, int y);

struct rom_choice choice_of(const char *rom_name, uint32_t ch, int cells);

#endif
