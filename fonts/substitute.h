/* What to show in place of a character that a ROM or a font lacks. */
#ifndef FONTS_SUBSTITUTE_H
#define FONTS_SUBSTITUTE_H

#include <stdbool.h>
#include <stdint.h>

#include "fonts/substitute_cost.h"

struct substitute {
	uint32_t ch;
	enum substitute_cost cost;
};

typedef bool repertoire_has(const void *repertoire, uint32_t ch);

/* The least costly character that the repertoire has: `ch` itself at best, '?' at worst. */
struct substitute substitute_find(uint32_t ch, repertoire_has *has, const void *repertoire);

/* Spells a wide character in two narrow ones, the second a voicing mark or a space. False, with
 * `ch` and a space stored, when it has no narrow form. */
bool substitute_fold(uint32_t ch, uint32_t narrow[2]);

/* What stands for `ch` in a single cell: its narrow form if that is one character, else `ch`. */
uint32_t substitute_narrow(uint32_t ch);

/* The kanji in a sign such as ㈱, or else `ch`. */
uint32_t substitute_wide(uint32_t ch);

enum { SUBSTITUTE_MAX_PARTS = 8 };

/* Unicode's compatibility decomposition. Returns its length: 0 if there is none. */
int substitute_parts(uint32_t ch, uint32_t parts[SUBSTITUTE_MAX_PARTS]);

/* The same letter in the other case, or 0. */
uint32_t substitute_other_case(uint32_t ch);

#endif
