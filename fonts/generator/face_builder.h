/* A face while it is put together. The first picture given for a character is the one kept. */
#ifndef FONTS_GENERATOR_FACE_BUILDER_H
#define FONTS_GENERATOR_FACE_BUILDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "fonts/generator/data_file.h"

/* Added to a letter, names the lower form that it takes under an accent. */
enum { BUILDER_SHORT_FORM = DATA_CHAR_LIMIT, BUILDER_KEYS = 2 * DATA_CHAR_LIMIT };

struct face_builder {
	int width;
	int height;
	bool present[BUILDER_KEYS];
	uint64_t dots[BUILDER_KEYS];
	size_t letter_count;
	uint32_t letters[DATA_CHAR_LIMIT];
};

/* The caller frees it. */
struct face_builder *builder_new(int width, int height);

void builder_add(struct face_builder *builder, uint32_t key, uint64_t dots);

/* Refuses a picture that another letter or digit of the same script has: a substitute is better
 * than a wrong letter. */
void builder_add_distinct(struct face_builder *builder, uint32_t ch, uint64_t dots);

#endif
