/* Shares out the eight CGRAM slots among the characters of a frame. */
#ifndef BACKENDS_HD44780_CGRAM_SLOTS_H
#define BACKENDS_HD44780_CGRAM_SLOTS_H

#include "backends/driver.h"

enum { SLOT_COUNT = ROM_SLOTS, SLOTS_MAX_CELLS = 80 };

/* Zero is an empty CGRAM. */
struct slots {
	uint8_t glyphs[SLOT_COUNT][ROM_GLYPH_ROWS];
	uint64_t last_shown[SLOT_COUNT]; /* a frame number; 0 for a slot that holds nothing */
	uint64_t frame;
	bool capitals; /* Cyrillic is being shown in them */

	struct losses losses;
	int lost_count;
	uint32_t lost[SLOTS_MAX_CELLS]; /* the characters that the last frame had as '?' */
};

struct cell_codes {
	uint8_t code;	    /* a slot's number, or a ROM code */
	uint8_t substitute; /* always a ROM code */
};

/* Fills `codes` for `count` cells. Returns a bit for each slot that now holds another glyph. */
uint8_t slots_assign(struct slots *slots, const struct rom *rom, const struct cell *cells,
		     int count, struct cell_codes *codes);

#endif
