#include "fonts/typeface.h"

#include "fonts/table_lookup.h"

enum { SMALL_FACE_COUNT = TYPEFACE_COUNT - LARGE_FACE_COUNT };

static const struct font *small_font(int index)
{
	return font_find(font_name_at((size_t)index));
}

struct typeface typeface_at(int index)
{
	if (index < SMALL_FACE_COUNT) {
		const struct font *font = small_font(index);

		return (struct typeface){ .index = index,
					  .width = font_width(font),
					  .height = font_height(font),
					  .baseline = font_height(font) - 1 };
	}

	const struct large_face *face = &table_large_faces[index - SMALL_FACE_COUNT];

	return (struct typeface){ index, face->width, face->height, face->top, face->baseline };
}

struct typeface typeface_of_font(const struct font *font)
{
	int index = 0;

	while (font_width(small_font(index)) != font_width(font) ||
	       font_height(small_font(index)) != font_height(font))
		index++;
	return typeface_at(index);
}

static bool draw_small(struct typeface face, uint32_t ch, int width, uint32_t *columns)
{
	const struct font *font = small_font(face.index);
	const struct font_spelling spelling = font_spell(font, ch, width);
	uint8_t bytes[FONT_MAX_COLUMNS];

	font_glyph(font, ch, width, bytes);
	for (int x = 0; x < width * face.width; x++)
		columns[x] = bytes[x];
	return spelling.first == ch && !spelling.second;
}

static bool draw_exactly(struct typeface face, uint32_t ch, int width, uint32_t *columns)
{
	if (face.index < SMALL_FACE_COUNT)
		return draw_small(face, ch, width, columns);

	const uint8_t *bits =
		lookup_large_glyph(&table_large_faces[face.index - SMALL_FACE_COUNT], ch, width);

	for (int x = 0, bit = 0; bits && x < width * face.width; x++) {
		columns[x] = 0;
		for (int y = 0; y < face.height; y++, bit++)
			columns[x] |= (bits[bit / 8] >> bit % 8 & 1U) << y;
	}
	return bits;
}

bool typeface_glyph(struct typeface face, const struct font *base, uint32_t ch, int width,
		    uint32_t columns[TYPEFACE_MAX_COLUMNS])
{
	if (draw_exactly(face, ch, width, columns))
		return true;

	const struct font_spelling spelling = font_spell(base, ch, width);

	if (!spelling.second)
		return draw_exactly(face, spelling.first, width, columns);
	return draw_exactly(face, spelling.first, 1, columns) &&
	       draw_exactly(face, spelling.second, 1, columns + face.width);
}
