/* Draws the specimen sheets of docs/images through the same calls that the drivers make. */
#include <limits.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

#include "fonts/rom.h"
#include "fonts/word_layout.h"
#include "lib/memory.h"
#include "lib/util.h"

enum { SCALE = 3, MARGIN = 3, COLUMNS = 64, MAX_DOTS = 512 };
enum { ROM_PITCH_X = ROM_GLYPH_COLS + 1, ROM_PITCH_Y = ROM_GLYPH_ROWS + 1 };
enum ink { PAPER, FIXED_INK, CGRAM_INK, INKS };

struct sheet {
	int width; /* in dots, as far as anything is drawn */
	int height;
	uint8_t pixels[MAX_DOTS * SCALE][MAX_DOTS * SCALE];
};

/* Each starts a new line. */
static const char32_t ranges[][2] = {
	{ U' ', U'~' }, { U'¡', U'ſ' }, { U'Ά', U'ώ' },	  { U'Ѐ', U'џ' },   { U'─', U'▟' },
	{ U'⠀', U'⠿' }, { U'｡', U'ﾟ' }, { U'ぁ', U'ゖ' }, { U'ァ', U'ー' },
};

static const char32_t *const samples[] = {
	U"◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·",
	U"←↑→↓↵ ●○▲▼▶◀✓✗ €₽№…“”— \uFFFD",
	U"",
	U"The quick brown fox jumps over the lazy dog. Illegal1 O0 S5 B8",
	U"Съешь же ещё этих мягких французских булок, да выпей чаю.",
	U"ШИРОКАЯ ЭЛЕКТРИФИКАЦИЯ ЮЖНЫХ ГУБЕРНИЙ. Мишина машина шумит.",
	U"Ґанок, їжак і єнот. Љубазни фењерџија чађавог лица хоће.",
	U"Zażółć gęślą jaźń. Příliš žluťoučký kůň. Größe, déjà vu. ŻÓŁĆ",
	U"Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. Καλημέρα κόσμε.",
	U"きょうは、いいてんきですね。「ファイル」をダウンロードしました。",
	U"日本語の文章を表示します。東京は晴れ、３万５千円。ｺﾝﾆﾁﾊ ﾃﾞｰﾀ",
	U"┌──────────────────────────┬───┐ ╔══╦═╤═╗ ┏━┳━┓ ╭─╮ ▁▂▃▄▅▆▇█",
	U"│ PID USER  %CPU %MEM TIME+│ ok│ ╠══╬═╪═╣ ┣━╋━┫ │ │ ⣀⣠⣤⣴⣶⣾⣿⡇",
	U"│1843 www   12.7  0.9 5:06 │ no│ ╟──╫─┼─╢ ┃ ┃ ┃ ╰─╯ ███▌░░▒▓",
	U"└──────────────────────────┴───┘ ╚══╩═╧═╝ ┗━┻━┛ ~/a\\b{|} $(ls *)",
};

/* Text goes to a font or, when that is NULL, to a ROM with all the CGRAM it asks for. */
struct pen {
	struct sheet *sheet;
	const struct font *font;
	const struct rom *rom;
	int row;
	int col;
	struct cell cells[COLUMNS]; /* of the row, for a font */
};

static void put_dot(struct sheet *sheet, int x, int y, enum ink ink)
{
	x += MARGIN;
	y += MARGIN;
	if (x + MARGIN >= MAX_DOTS || y + MARGIN >= MAX_DOTS)
		return;
	sheet->width = MAX(sheet->width, x + 1 + MARGIN);
	sheet->height = MAX(sheet->height, y + 1 + MARGIN);
	for (int line = 0; line < SCALE; line++)
		memset(&sheet->pixels[y * SCALE + line][x * SCALE], (int)ink, SCALE);
}

/* A row is drawn whole, as its words may share their dots. */
static void put_row_in_font(const struct pen *pen)
{
	const int height = font_height(pen->font);
	struct placed_glyph glyphs[COLUMNS];

	word_layout_place(pen->font, pen->cells, COLUMNS, glyphs);
	for (const struct placed_glyph *glyph = glyphs; glyph < glyphs + pen->col; glyph++)
		for (int x = 0; x < glyph->width; x++)
			for (int y = 0; y < height; y++)
				if (glyph->columns[x] >> y & 1)
					put_dot(pen->sheet, glyph->left + x, pen->row * height + y,
						FIXED_INK);
}

static void put_in_rom(const struct pen *pen, uint32_t ch, int width)
{
	struct rom_choice choice;

	rom_choose(pen->rom, ch, width, &choice);
	for (int half = 0; half < width; half++) {
		struct rom_cell *cell = &choice.cells[half];

		if (!cell->custom)
			rom_picture(pen->rom, cell->code, cell->rows);
		for (int y = 0; y < ROM_GLYPH_ROWS; y++)
			for (int x = 0; x < ROM_GLYPH_COLS; x++)
				if (cell->rows[y] >> (ROM_GLYPH_COLS - 1 - x) & 1)
					put_dot(pen->sheet, (pen->col + half) * ROM_PITCH_X + x,
						pen->row * ROM_PITCH_Y + y,
						cell->custom ? CGRAM_INK : FIXED_INK);
	}
}

static void new_line(struct pen *pen)
{
	if (pen->font)
		put_row_in_font(pen);
	cells_blank(pen->cells, COLUMNS);
	pen->row++;
	pen->col = 0;
}

static void put_char(struct pen *pen, uint32_t ch)
{
	const int width = utf8proc_charwidth((utf8proc_int32_t)ch) == 2 ? 2 : 1;

	if (utf8proc_category((utf8proc_int32_t)ch) == UTF8PROC_CATEGORY_CN)
		return;
	if (pen->col + width > COLUMNS)
		new_line(pen);
	if (pen->font)
		pen->cells[pen->col] =
			(struct cell){ .ch = ch, .flags = width == 2 ? CELL_WIDE : 0 };
	else
		put_in_rom(pen, ch, width);
	pen->col += width;
}

static void put_specimen(struct pen *pen)
{
	cells_blank(pen->cells, COLUMNS);
	for (size_t i = 0; i < ARRAY_LEN(ranges); i++) {
		for (uint32_t ch = ranges[i][0]; ch <= ranges[i][1]; ch++)
			put_char(pen, ch);
		new_line(pen);
	}
	for (size_t i = 0; i < ARRAY_LEN(samples); i++) {
		for (const char32_t *ch = samples[i]; *ch; ch++)
			put_char(pen, *ch);
		new_line(pen);
	}
}

static bool save(const struct sheet *sheet, const char *path)
{
	static const uint8_t colours[INKS][3] = {
		[PAPER] = { 0xE4, 0xEC, 0xD8 },
		[FIXED_INK] = { 0x18, 0x20, 0x18 },
		[CGRAM_INK] = { 0x20, 0x58, 0xC0 },
	};
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = (png_uint_32)sheet->width * SCALE,
		.height = (png_uint_32)sheet->height * SCALE,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = INKS,
	};

	if (png_image_write_to_file(&image, path, 0, sheet->pixels, sizeof(sheet->pixels[0]),
				    colours))
		return true;
	fprintf(stderr, "%s: %s\n", path, image.message);
	return false;
}

static bool make_sheet(const char *folder, const char *name)
{
	struct pen pen = {
		.sheet = xcalloc(1, sizeof(struct sheet)),
		.font = font_find(name),
		.rom = rom_find(name),
	};
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/specimen-%s.png", folder, name);
	put_specimen(&pen);

	const bool saved = save(pen.sheet, path);

	free(pen.sheet);
	return saved;
}

int main(int argc, char **argv)
{
	if (argc != 2) {
		fputs("usage: make-specimens FOLDER\n", stderr);
		return EXIT_FAILURE;
	}
	for (size_t i = 0; font_name_at(i); i++)
		if (!make_sheet(argv[1], font_name_at(i)))
			return EXIT_FAILURE;
	for (size_t i = 0; rom_name_at(i); i++)
		if (!make_sheet(argv[1], rom_name_at(i)))
			return EXIT_FAILURE;
	return EXIT_SUCCESS;
}
