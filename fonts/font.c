#include "fonts/font.h"

#include <string.h>
#include <strings.h>

#include "fonts/substitute.h"
#include "fonts/table_lookup.h"
#include "lib/util.h"

struct font {
	char name[10];
	int width;
	int height;
	enum face narrow;
	enum face wide;
	bool has_variants;
};

/* One of each size comes first, from the smallest up, as those are also the small typefaces. */
static const struct font fonts[] = {
	{ "4x6", 4, 6, FACE_4X6, FACE_8X6, true },
	{ "4x8", 4, 8, FACE_4X8, FACE_8X8, false },
	{ "5x7", 5, 7, FACE_5X7, FACE_8X8, false },
	{ "6x8", 6, 8, FACE_6X8, FACE_8X8, false },
	{ "4x6-fixed", 4, 6, FACE_4X6, FACE_8X6, false },
};

const struct font *font_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_LEN(fonts); i++)
		if (strcasecmp(fonts[i].name, name) == 0)
			return &fonts[i];
	return NULL;
}

const char *font_name_at(size_t index)
{
	return index < ARRAY_LEN(fonts) ? fonts[index].name : NULL;
}

int font_width(const struct font *font)
{
	return font->width;
}

int font_height(const struct font *font)
{
	return font->height;
}

const struct font *font_for_rows(const struct font *font, int rows, int dot_rows)
{
	const struct font *tall = font_find("4x8");

	return font->width == tall->width && rows * tall->height <= dot_rows ? tall : font;
}

static bool font_has(const void *font, uint32_t ch)
{
	return lookup_glyph(((const struct font *)font)->narrow, ch) != NULL;
}

static uint32_t spell_narrow(const struct font *font, uint32_t ch)
{
	return font_has(font, ch) ? ch : substitute_find(substitute_narrow(ch), font_has, font).ch;
}

struct font_spelling font_spell(const struct font *font, uint32_t ch, int width)
{
	uint32_t narrow[2];

	if (width == 1)
		return (struct font_spelling){ .first = spell_narrow(font, ch) };
	if (lookup_glyph(font->wide, ch))
		return (struct font_spelling){ .first = ch };
	if (lookup_glyph(font->wide, substitute_wide(ch)))
		return (struct font_spelling){ .first = substitute_wide(ch) };
	substitute_fold(ch, narrow);
	return (struct font_spelling){ spell_narrow(font, narrow[0]),
				       spell_narrow(font, narrow[1]) };
}

static void draw_narrow(const struct font *font, uint32_t ch, uint8_t *columns)
{
	const struct glyph *glyph = lookup_glyph(font->narrow, ch);

	if (!glyph)
		glyph = lookup_glyph(font->narrow, spell_narrow(font, ch));
	memcpy(columns, glyph->columns, (size_t)font->width);
}

static void draw_wide(const struct font *font, struct font_spelling spelling, uint8_t *columns)
{
	if (spelling.second) {
		draw_narrow(font, spelling.first, columns);
		draw_narrow(font, spelling.second, columns + font->width);
	} else {
		memcpy(columns + font->width - GLYPH_MAX_COLUMNS / 2,
		       lookup_glyph(font->wide, spelling.first)->columns, GLYPH_MAX_COLUMNS);
	}
}

void font_glyph(const struct font *font, uint32_t ch, int width, uint8_t columns[FONT_MAX_COLUMNS])
{
	memset(columns, 0, FONT_MAX_COLUMNS);
	if (width == 2)
		draw_wide(font, font_spell(font, ch, width), columns);
	else
		draw_narrow(font, ch, columns);
}

const uint8_t *font_variant(const struct font *font, uint32_t ch, int change)
{
	const struct glyph *glyph =
		font->has_variants ? lookup_glyph((enum face)((int)font->narrow + change), ch)
				   : NULL;

	return glyph ? glyph->columns : NULL;
}
