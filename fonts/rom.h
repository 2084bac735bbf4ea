/* Characters on an HD44780: which ROM code shows one, or which CGRAM bitmap would. */
#ifndef FONTS_ROM_H
#define FONTS_ROM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A picture is eight rows, top first, bit 4 the leftmost dot: the layout of CGRAM. */
enum { ROM_GLYPH_COLS = 5, ROM_GLYPH_ROWS = 8 };

struct rom;

/* NULL when there is no such ROM. */
const struct rom *rom_find(const char *name);

/* The name of each ROM that an HD44780 may have, in turn, then NULL. */
const char *rom_name_at(size_t index);

/* The character that `code` is, or 0 for a blank, nameless or CGRAM code. */
uint32_t rom_char(const struct rom *rom, uint8_t code);

bool rom_has_faithful(const struct rom *rom, uint32_t ch);

/* What the simulator draws for `code`. */
void rom_picture(const struct rom *rom, uint8_t code, uint8_t rows[ROM_GLYPH_ROWS]);

struct rom_cell {
	uint8_t code; /* 0x10 and up: the faithful glyph or, when `custom`, the substitute */
	bool custom;  /* `rows` in a CGRAM slot is better than `code` */
	uint8_t rows[ROM_GLYPH_ROWS];
};

struct rom_choice {
	struct rom_cell cells[2]; /* the second is used by wide characters only */
	uint8_t cost; /* an enum substitute_cost: what the substitute costs; 0 with no custom cell
		       */
	uint8_t spelling[2]; /* unless 0, these stand in for a kana instead of the cells' codes */
	uint32_t other_case; /* its CGRAM glyph, if loaded, beats the substitute; 0 for none */
};

/* How to show `ch`, already composed (NFC), in `width` cells (1 or 2). Every `ch` has an answer. */
void rom_choose(const struct rom *rom, uint32_t ch, int width, struct rom_choice *choice);

/* The ROM code for one half of a character that has no CGRAM slots. */
uint8_t rom_substitute(const struct rom_choice *choice, int half);

/* The capital of a small Cyrillic letter, or else `ch`. More of the capitals have Latin twins. */
uint32_t rom_capital(uint32_t ch);

enum { ROM_SLOTS = 8 };

/* Distinct CGRAM glyphs. Zero is none. */
struct glyph_set {
	int count;
	uint8_t glyphs[ROM_SLOTS + 2][ROM_GLYPH_ROWS]; /* room to try a wide character */
};

/* Half a kanji is no use, so it adds all the glyphs of a character, or if they do not fit none. */
bool glyph_set_add(struct glyph_set *set, const struct rom_choice *choice);

#endif
