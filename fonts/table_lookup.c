#include "fonts/table_lookup.h"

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

static int compare_large_chars(const void *wanted, const void *entry)
{
	return (int)*(const uint32_t *)wanted - *(const uint16_t *)entry;
}

const uint8_t *lookup_large_glyph(const struct large_face *face, uint32_t ch, int cells)
{
	const struct large_set *set = &face->sets[cells - 1];
	const uint16_t *first = table_large_chars + set->first_char;
	const uint16_t *found =
		bsearch(&ch, first, set->count, sizeof(*first), compare_large_chars);

	if (!found)
		return NULL;
	return table_large_dots + set->first_byte +
	       (size_t)(found - first) * large_glyph_bytes(cells * face->width, face->height);
}

const struct rom_entry *lookup_rom_entry(const struct rom *rom, uint32_t ch)
{
	return bsearch(&ch, table_rom_entries + rom->first_entry, rom->entry_count,
		       sizeof(struct rom_entry), compare_chars);
}

const struct substitute_entry *lookup_substitutes(uint32_t ch, size_t *count)
{
	const struct substitute_entry *end = table_substitutes + table_substitute_count;
	const struct substitute_entry *first = bsearch(
		&ch, table_substitutes, table_substitute_count, sizeof(*first), compare_chars);

	*count = 0;
	if (!first)
		return NULL;
	while (first > table_substitutes && first[-1].ch == ch)
		first--;
	while (first + *count < end && first[*count].ch == ch)
		++*count;
	return first;
}
