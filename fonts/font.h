/* Characters on a graphic module. */
#ifndef FONTS_FONT_H
#define FONTS_FONT_H

#include <stddef.h>
#include <stdint.h>

/* Enough for a wide character in the widest font. */
enum { FONT_MAX_COLUMNS = 12 };

struct font;

/* NULL when there is no such font. */
const struct font *font_find(const char *name);

/* The name of each font in turn, then NULL. */
const char *font_name_at(size_t index);

/* One cell in dots, spacing included. */
int font_width(const struct font *font);
int font_height(const struct font *font);

/* Kanji need rows of so many dots. In lower ones they run together. */
enum { FONT_KANJI_HEIGHT = 8 };

/* The font for a frame of so many rows: a taller one of the same width, if the rows leave room. */
const struct font *font_for_rows(const struct font *font, int rows, int dot_rows);

/* What is drawn for a character: itself if the font has it, or else a substitute. */
struct font_spelling {
	uint32_t first;
	uint32_t second; /* unless 0, a wide character is spelled in two narrow ones */
};

struct font_spelling font_spell(const struct font *font, uint32_t ch, int width);

/* The best picture of `ch`, already composed (NFC), in `width` cells (1 or 2): one byte for each
 * of its width * font_width() columns, bit 0 the top dot. Every `ch` has an answer. */
void font_glyph(const struct font *font, uint32_t ch, int width, uint8_t columns[FONT_MAX_COLUMNS]);

/* A variant is a shape that a character may take within a word. It is wider or narrower than a cell
 * by at most so many dots. */
enum { FONT_MOST_CHANGE = 2 };

/* The font_width() + `change` columns of such a shape, or NULL if there is none. */
const uint8_t *font_variant(const struct font *font, uint32_t ch, int change);

#endif
