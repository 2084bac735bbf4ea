/* A face while it is put together. The first picture given for a character is the one kept. */
#ifndef FONTS_GENERATOR_DRAFT_H
#define FONTS_GENERATOR_DRAFT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "fonts/generator/data_file.h"

/* Added to a letter, names the lower form that it takes under an accent. */
enum { DRAFT_SHORT_FORM = DATA_CHAR_LIMIT, DRAFT_KEYS = 2 * DATA_CHAR_LIMIT };

struct draft {
	int width;
	int height;
	bool present[DRAFT_KEYS];
	uint64_t dots[DRAFT_KEYS];
	size_t letter_count;
	uint32_t letters[DATA_CHAR_LIMIT];
};

/* The caller frees it. */
struct draft *draft_new(int width, int height);

void draft_add(struct draft *draft, uint32_t key, uint64_t dots);

/* Refuses a picture that another letter or digit of the same script has: a stand-in is better
 * than a wrong letter. */
void draft_add_distinct(struct draft *draft, uint32_t ch, uint64_t dots);

#endif
