#include "fonts/generator/font_import.h"

#include <stdlib.h>
#include <utf8proc.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "fonts/generator/bitmap.h"

enum { SUBPIXELS = 64, MAX_RISE = 1 };

/* Combining marks are left out: they are placed for the other font's letters. */
static bool stands_alone(uint32_t ch)
{
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	return category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZL &&
	       (category < UTF8PROC_CATEGORY_MN || category > UTF8PROC_CATEGORY_ME);
}

/* False when a dot falls outside the cell. */
static bool copy_dots(const FT_GlyphSlotRec *slot, int width, int height, int baseline,
		      uint64_t *dots)
{
	const FT_Bitmap *bitmap = &slot->bitmap;

	*dots = 0;
	for (int row = 0; row < (int)bitmap->rows; row++) {
		for (int col = 0; col < (int)bitmap->width; col++) {
			const int x = slot->bitmap_left + col;
			const int y = baseline - slot->bitmap_top + row;

			if (!(bitmap->buffer[row * bitmap->pitch + col / 8] & 0x80 >> col % 8))
				continue;
			if (x < 0 || x >= width || y < 0 || y >= height)
				return false;
			*dots |= dots_at(x, y);
		}
	}
	return true;
}

static void import_glyph(struct face_builder *builder, struct import import, FT_Face face,
			 uint32_t ch)
{
	uint64_t dots;

	if (FT_Load_Char(face, ch, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
	    face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO ||
	    face->glyph->advance.x != (FT_Pos)import.advance * SUBPIXELS)
		return;
	/* A descender that is too long is raised, as in the ROMs. */
	for (int rise = 0; rise <= MAX_RISE; rise++) {
		if (copy_dots(face->glyph, import.width, builder->height, import.baseline - rise,
			      &dots)) {
			builder_add_distinct(builder, ch, dots);
			return;
		}
	}
}

void import_font(struct face_builder *builder, struct import import)
{
	FT_Library library;
	FT_Face face;

	if (FT_Init_FreeType(&library) || FT_New_Face(library, import.path, 0, &face) ||
	    FT_Select_Size(face, 0)) {
		fprintf(stderr, "%s: cannot be read as a bitmap font\n", import.path);
		exit(EXIT_FAILURE);
	}
	for (uint32_t ch = ' '; ch < DATA_CHAR_LIMIT; ch++)
		if (!builder->present[ch] && FT_Get_Char_Index(face, ch) && stands_alone(ch))
			import_glyph(builder, import, face, ch);
	FT_Done_FreeType(library);
}
