/* Searches of the generated tables. Each answers NULL when the character is not there. */
#ifndef FONTS_TABLE_LOOKUP_H
#define FONTS_TABLE_LOOKUP_H

#include "fonts/tables.h"

const struct glyph *lookup_glyph(enum face face, uint32_t ch);
const uint8_t *lookup_large_glyph(const struct large_face *face, uint32_t ch, int cells);
const struct rom_entry *lookup_rom_entry(const struct rom *rom, uint32_t ch);

/* The first of `*count` substitutes, in order of preference. */
const struct substitute_entry *lookup_substitutes(uint32_t ch, size_t *count);

#endif
