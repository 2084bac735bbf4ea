#include "fonts/lookup.h"

#include <stdlib.h>

/* Every kind of entry starts with its character. */
static int compare_chars(const void *left, const void *right)
{
	const uint32_t a = *(const uint32_t *)left;
	const uint32_t b = *(const uint32_t *)right;

	return (a > b) - (a < b);
}

const struct glyph *lookup_glyph(enum face face, uint32_t ch)
{
	const uint32_t start = table_face_starts[face];

	return bsearch(&ch, table_glyphs + start, table_face_starts[face + 1] - start,
		       sizeof(struct glyph), compare_chars);
}

const struct rom_entry *lookup_rom_entry(const struct rom *rom, uint32_t ch)
{
	return bsearch(&ch, table_rom_entries + rom->first_entry, rom->entry_count,
		       sizeof(struct rom_entry), compare_chars);
}

const struct stand_in_entry *lookup_stand_ins(uint32_t ch, size_t *count)
{
	const struct stand_in_entry *end = table_stand_ins + table_stand_in_count;
	const struct stand_in_entry *first =
		bsearch(&ch, table_stand_ins, table_stand_in_count, sizeof(*first), compare_chars);

	*count = 0;
	if (!first)
		return NULL;
	while (first > table_stand_ins && first[-1].ch == ch)
		first--;
	while (first + *count < end && first[*count].ch == ch)
		++*count;
	return first;
}
