#include "tests/fonts/support.h"

#include <criterion/criterion.h>
#include <string.h>

#include "fonts/table_lookup.h"

const char *face_name_at(size_t index)
{
	if (font_name_at(index))
		return font_name_at(index);
	return font_name_at(index - 1) ? "5x8" : NULL;
}

struct picture picture_of(const char *face_name, uint32_t ch, int cells)
{
	const struct font *font = font_find(face_name);
	struct picture picture = { .width = ROM_GLYPH_COLS, .height = ROM_GLYPH_ROWS };

	if (font) {
		picture.width = cells * font_width(font);
		picture.height = font_height(font);
		font_glyph(font, ch, cells, picture.columns);
		return picture;
	}

	const struct glyph *glyph = lookup_glyph(FACE_5X8, ch);

	cr_assert_not_null(glyph, "5x8 lacks U+%04X", ch);
	memcpy(picture.columns, glyph->columns, sizeof(glyph->columns));
	return picture;
}

bool picture_equal(struct picture a, struct picture b)
{
	return memcmp(a.columns, b.columns, sizeof(a.columns)) == 0;
}

bool picture_dot(const struct picture *picture, int x, int y)
{
	return x >= 0 && x < picture->width && y >= 0 && y < picture->height &&
	       (picture->columns[x] >> y & 1);
}

struct rom_choice choice_of(const char *rom_name, uint32_t ch, int cells)
{
	const struct rom *rom = rom_find(rom_name);
	struct rom_choice choice;

	cr_assert_not_null(rom);
	rom_choose(rom, ch, cells, &choice);
	return choice;
}
