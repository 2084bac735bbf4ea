#include "fonts/generator/font_import.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_GZIP_H

#include "fonts/generator/bitmap.h"
#include "lib/memory.h"

enum { SUBPIXELS = 64, MAX_RISE = 1, MAX_FONT_SIZE = 32 << 20 };

struct bitmap_font {
	FT_Library library;
	FT_Face face;
	FT_Byte *bytes; /* the unpacked file, if it was in gzip's format */
};

bool glyph_stands_alone(uint32_t ch)
{
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	return category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZL &&
	       (category < UTF8PROC_CATEGORY_MN || category > UTF8PROC_CATEGORY_ME);
}

static void *allocate(FT_Memory memory, long size)
{
	(void)memory;
	return xcalloc((size_t)size, 1);
}

static void release(FT_Memory memory, void *block)
{
	(void)memory;
	free(block);
}

/* Left to itself, FreeType unpacks the file from its start for each glyph that lies further back.
 */
static FT_Error open_face(struct bitmap_font *font, const char *path)
{
	struct FT_MemoryRec_ memory = { .alloc = allocate, .free = release };
	FILE *file = fopen(path, "rbe");

	if (!file)
		return FT_Err_Cannot_Open_Resource;

	FT_Byte *packed = xcalloc(MAX_FONT_SIZE, 1);
	const size_t packed_len = fread(packed, 1, MAX_FONT_SIZE, file);
	FT_ULong len = MAX_FONT_SIZE;

	fclose(file);
	font->bytes = xcalloc(MAX_FONT_SIZE, 1);

	const FT_Error failure = FT_Gzip_Uncompress(&memory, font->bytes, &len, packed, packed_len);

	free(packed);
	return failure ? FT_New_Face(font->library, path, 0, &font->face)
		       : FT_New_Memory_Face(font->library, font->bytes, (FT_Long)len, 0,
					    &font->face);
}

struct bitmap_font *bitmap_font_open(const char *path)
{
	struct bitmap_font *font = xcalloc(1, sizeof(*font));

	if (FT_Init_FreeType(&font->library) || open_face(font, path) ||
	    FT_Select_Size(font->face, 0) || !font->face->num_charmaps ||
	    (!font->face->charmap && FT_Set_Charmap(font->face, font->face->charmaps[0]))) {
		fprintf(stderr, "%s: cannot be read as a bitmap font\n", path);
		exit(EXIT_FAILURE);
	}
	return font;
}

void bitmap_font_close(struct bitmap_font *font)
{
	FT_Done_FreeType(font->library);
	free(font->bytes);
	free(font);
}

bool bitmap_font_is_unicode(const struct bitmap_font *font)
{
	return font->face->charmap->encoding == FT_ENCODING_UNICODE;
}

static const FT_GlyphSlotRec *load(struct bitmap_font *font, uint32_t code)
{
	if (!FT_Get_Char_Index(font->face, code) ||
	    FT_Load_Char(font->face, code, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
	    font->face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO)
		return NULL;
	return font->face->glyph;
}

int bitmap_font_advance(struct bitmap_font *font, uint32_t code)
{
	const FT_GlyphSlotRec *slot = load(font, code);

	return slot ? (int)(slot->advance.x / SUBPIXELS) : 0;
}

bool bitmap_font_draw(struct bitmap_font *font, uint32_t code, struct glyph_cell cell,
		      uint32_t *columns)
{
	const FT_GlyphSlotRec *slot = load(font, code);

	memset(columns, 0, (size_t)cell.width * sizeof(*columns));
	for (int row = 0; slot && row < (int)slot->bitmap.rows; row++) {
		for (int col = 0; col < (int)slot->bitmap.width; col++) {
			const int x = cell.left + slot->bitmap_left + col;
			const int y = cell.baseline - slot->bitmap_top + row;

			if (!(slot->bitmap.buffer[row * slot->bitmap.pitch + col / 8] &
			      0x80 >> col % 8))
				continue;
			if (x < 0 || x >= cell.width || y < 0 || y >= cell.height)
				return false;
			columns[x] |= 1U << y;
		}
	}
	return slot;
}

/* A descender that is too long is raised, as in the ROMs. */
static void import_glyph(struct face_builder *builder, struct import import,
			 struct bitmap_font *font, uint32_t ch)
{
	for (int rise = 0; rise <= MAX_RISE; rise++) {
		const struct glyph_cell cell = { .width = import.width,
						 .height = builder->height,
						 .baseline = import.baseline - rise };
		uint32_t columns[DOTS_SIZE];
		uint64_t dots = 0;

		if (!bitmap_font_draw(font, ch, cell, columns))
			continue;
		for (int x = 0; x < cell.width; x++)
			dots |= (uint64_t)columns[x] << x * DOTS_SIZE;
		builder_add_distinct(builder, ch, dots);
		return;
	}
}

void import_font(struct face_builder *builder, struct import import)
{
	struct bitmap_font *font = bitmap_font_open(import.path);

	for (uint32_t ch = ' '; ch < DATA_CHAR_LIMIT; ch++)
		if (!builder->present[ch] && bitmap_font_advance(font, ch) == import.advance &&
		    glyph_stands_alone(ch))
			import_glyph(builder, import, font, ch);
	bitmap_font_close(font);
}
