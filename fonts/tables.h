/* What the generator writes to fonts/tables.c. The tables hold no pointers, so they need no
 * relocation and only the pages in use are ever read in. */
#ifndef FONTS_TABLES_H
#define FONTS_TABLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GLYPH_MAX_COLUMNS = 8, ROM_CODES = 256, ROM_NAME_SIZE = 8 };

/* In a ROM: a code that shows dots which are no character. */
enum { ROM_NAMELESS = 0xFFFD };

/* Named by their cell. 8x6 and 8x8 hold the wide characters. 5x8 is for CGRAM, and comes first to
 * lie beside the other constants that a character module needs. The faces on both sides of 4x6 hold
 * its variants, in the order of their widths. */
enum face {
	FACE_5X8,
	FACE_2X6,
	FACE_3X6,
	FACE_4X6,
	FACE_5X6,
	FACE_6X6,
	FACE_4X8,
	FACE_5X7,
	FACE_6X8,
	FACE_8X6,
	FACE_8X8,
	FACE_COUNT
};

struct glyph {
	uint32_t ch;
	uint8_t columns[GLYPH_MAX_COLUMNS]; /* bit 0 is the top dot */
};

struct rom_entry {
	uint32_t ch;
	uint8_t code;
	bool faithful; /* otherwise close, but worth a free CGRAM slot */
};

struct rom {
	char name[ROM_NAME_SIZE];
	uint32_t first_entry;
	uint32_t entry_count;
	uint32_t chars[ROM_CODES];
};

struct substitute_entry {
	uint32_t ch;
	uint16_t other;
	uint8_t cost;
};

enum { LARGE_FACE_COUNT = 8, LARGE_MAX_COLUMNS = 32 };

/* Glyphs of one size. Each is a string of bits, column by column from the top left. */
struct large_set {
	uint32_t first_char; /* in table_large_chars */
	uint32_t count;
	uint32_t first_byte; /* in table_large_dots */
};

/* A face that pages are enlarged to. */
struct large_face {
	uint8_t width;
	uint8_t height;
	uint8_t top;		  /* the first row of a capital */
	uint8_t baseline;	  /* the row after its last */
	struct large_set sets[2]; /* characters of one cell, and of two */
};

static inline uint32_t large_glyph_bytes(int columns, int rows)
{
	return (uint32_t)(columns * rows + 7) / 8;
}

/* Each face's glyphs, each ROM's entries and the substitutes are sorted by `ch`. */
extern const uint32_t table_face_starts[FACE_COUNT + 1];
extern const struct large_face table_large_faces[LARGE_FACE_COUNT];
extern const struct rom_entry table_rom_entries[];
extern const struct rom table_roms[];
extern const size_t table_rom_count;
extern const struct substitute_entry table_substitutes[];
extern const size_t table_substitute_count;

/* The kernel maps the neighbours of each page that is read. A section of their own puts the glyphs
 * after all other constants, so that the faces which are not in use have no such neighbours. */
extern const struct glyph table_glyphs[] __attribute__((section(".glyphs")));
extern const uint16_t table_large_chars[] __attribute__((section(".large_glyphs")));
extern const uint8_t table_large_dots[] __attribute__((section(".large_glyphs")));

#endif
