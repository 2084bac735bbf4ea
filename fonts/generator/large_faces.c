#include "fonts/generator/large_faces.h"

#include <iconv.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "fonts/generator/font_import.h"
#include "fonts/tables.h"
#include "lib/memory.h"
#include "lib/util.h"

enum { CHAR_LIMIT = 0x10000, FIRST_HALF_KANA = 0xFF61, LAST_HALF_KANA = 0xFF9F };

/* The files are named without their folder and ending. */
static const struct recipe {
	int width;
	int height;
	int baseline;
	const char *letters;
	const char *half_kana; /* these two may be NULL */
	const char *wide;
	int wide_baseline;
} recipes[LARGE_FACE_COUNT] = {
	{ 6, 10, 8, "6x10", NULL, NULL, 0 },
	{ 6, 12, 10, "ter-u12n_unicode", "6x12", "12x13ja", 10 },
	{ 7, 14, 12, "7x14", NULL, "k14", 12 },
	{ 8, 16, 12, "ter-u16b_unicode", "7x14", "jiskan16", 14 },
	{ 10, 20, 16, "ter-u20b_unicode", "10x20", "18x18ja", 16 },
	{ 12, 24, 19, "ter-u24b_unicode", "10x20", "jiskan24", 22 },
	{ 14, 28, 22, "ter-u28b_unicode", NULL, NULL, 0 },
	{ 16, 32, 26, "ter-u32b_unicode", NULL, NULL, 0 },
};

struct draft {
	int width;
	int height;
	bool present[CHAR_LIMIT];
	uint32_t columns[CHAR_LIMIT][LARGE_MAX_COLUMNS];
};

struct output {
	const char *misc_fixed_folder;
	const char *terminus_folder;
	uint16_t *chars;
	uint32_t char_count;
	uint32_t byte_count;
};

static bool is_terminus(const char *name)
{
	return strncmp(name, "ter-", 4) == 0;
}

static struct bitmap_font *open_font(const struct output *output, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s.pcf.gz",
		 is_terminus(name) ? output->terminus_folder : output->misc_fixed_folder, name);
	return bitmap_font_open(path);
}

static void take(struct draft *draft, struct bitmap_font *font, uint32_t ch, uint32_t code,
		 int baseline)
{
	const struct glyph_cell cell = { .width = draft->width,
					 .height = draft->height,
					 .left = (draft->width - bitmap_font_advance(font, code)) /
						 2,
					 .baseline = baseline };

	if (!draft->present[ch] && cell.left >= 0 && bitmap_font_advance(font, code))
		draft->present[ch] = bitmap_font_draw(font, code, cell, draft->columns[ch]);
}

static void take_narrow(struct draft *draft, struct bitmap_font *font, uint32_t first,
			uint32_t last, int baseline)
{
	for (uint32_t ch = first; ch <= last; ch++)
		if (glyph_stands_alone(ch) && utf8proc_charwidth((utf8proc_int32_t)ch) == 1)
			take(draft, font, ch, ch, baseline);
	bitmap_font_close(font);
}

/* Returns 0 for a character that is not in JIS X 0208. Windows has its own code points for two. */
static uint32_t jis_code(iconv_t to_euc, uint32_t ch)
{
	uint8_t utf8[4];
	uint8_t euc[4];
	char *in = (char *)utf8;
	char *out = (char *)euc;
	size_t room = sizeof(euc);
	size_t len = (size_t)utf8proc_encode_char((utf8proc_int32_t)(ch == U'～'   ? U'〜'
								     : ch == U'－' ? U'−'
										   : ch),
						  utf8);

	if (iconv(to_euc, &in, &len, &out, &room) != 0 || room != sizeof(euc) - 2 || euc[0] < 0xa1)
		return 0;
	return (euc[0] & 0x7fU) << 8 | (euc[1] & 0x7fU);
}

static void take_wide(struct draft *draft, struct bitmap_font *font, int baseline)
{
	iconv_t to_euc = iconv_open("EUC-JP", "UTF-8");

	if ((intptr_t)to_euc == -1) {
		perror("make-tables: iconv has no EUC-JP");
		exit(EXIT_FAILURE);
	}
	for (uint32_t ch = ' '; ch < CHAR_LIMIT; ch++) {
		const uint32_t code =
			utf8proc_charwidth((utf8proc_int32_t)ch) == 2 ? jis_code(to_euc, ch) : 0;

		if (code)
			take(draft, font, ch, bitmap_font_is_unicode(font) ? ch : code, baseline);
	}
	iconv_close(to_euc);
	bitmap_font_close(font);
}

static uint32_t inked_rows(const struct draft *draft, uint32_t ch)
{
	uint32_t rows = 0;

	for (int x = 0; x < draft->width; x++)
		rows |= draft->columns[ch][x];
	return rows;
}

static int top_of(const struct draft *draft, uint32_t ch)
{
	return __builtin_ctz(inked_rows(draft, ch));
}

/* The lowest row of the longest run of equal ones, so that each stroke keeps its weight. */
static int most_repeated_row(const uint32_t *columns, int width, int top, int baseline)
{
	int best = top;
	int longest = 0;

	for (int y = top + 1, run = 0; y < baseline; y++) {
		bool is_same = true;

		for (int x = 0; x < width; x++)
			is_same &= !((columns[x] >> y ^ columns[x] >> (y - 1)) & 1);
		run = is_same ? run + 1 : 0;
		if (run > longest) {
			longest = run;
			best = y;
		}
	}
	return best;
}

/* Terminus has the cursive shapes of some small Cyrillic letters, in which и looks like u and д
 * like g. Printed Russian has lower capitals there. What is above the letter stays. */
static void use_printed_cyrillic(struct draft *draft, int baseline)
{
	static const uint32_t letters[][2] = { { U'в', U'В' }, { U'г', U'Г' }, { U'д', U'Д' },
					       { U'и', U'И' }, { U'й', U'И' }, { U'ѝ', U'И' } };
	const int capital_top = top_of(draft, 'H');
	const int small_top = top_of(draft, 'x');

	for (size_t i = 0; i < ARRAY_LEN(letters); i++) {
		uint32_t *small = draft->columns[letters[i][0]];
		const bool has_accent = letters[i][1] == U'И' && letters[i][0] != U'и';
		uint32_t columns[LARGE_MAX_COLUMNS];

		memcpy(columns, draft->columns[letters[i][1]], sizeof(columns));
		for (int top = capital_top; top < small_top; top++) {
			const uint32_t above =
				(1U << most_repeated_row(columns, draft->width, top, baseline)) - 1;

			for (int x = 0; x < draft->width; x++)
				columns[x] = (columns[x] & above) << 1 | (columns[x] & ~above << 1);
		}
		for (int x = 0; x < draft->width; x++)
			small[x] =
				columns[x] | (has_accent ? small[x] & ((1U << small_top) - 1) : 0);
	}
}

/* As a string, which a compiler reads many times faster than a list of numbers. */
static void print_dots(const struct draft *draft, uint32_t ch, uint32_t size)
{
	uint8_t bytes[LARGE_MAX_COLUMNS * sizeof(uint32_t)] = { 0 };

	for (int bit = 0; bit < draft->width * draft->height; bit++)
		bytes[bit / 8] |=
			(uint8_t)((draft->columns[ch][bit / draft->height] >> bit % draft->height &
				   1)
				  << bit % 8);
	putchar('"');
	for (uint32_t i = 0; i < size; i++)
		printf("\\%o", bytes[i]);
	puts("\"");
}

/* Frees the draft. */
static struct large_set print_set(struct output *output, struct draft *draft)
{
	const uint32_t size = large_glyph_bytes(draft->width, draft->height);
	struct large_set set = { .first_char = output->char_count,
				 .first_byte = output->byte_count };

	output->chars = xrealloc(output->chars, (set.first_char + CHAR_LIMIT) * sizeof(uint16_t));
	for (uint32_t ch = 0; ch < CHAR_LIMIT; ch++) {
		if (draft->present[ch]) {
			print_dots(draft, ch, size);
			output->chars[set.first_char + set.count++] = (uint16_t)ch;
		}
	}
	output->char_count += set.count;
	output->byte_count += set.count * size;
	free(draft);
	return set;
}

static struct draft *draft_new(int width, int height)
{
	struct draft *draft = xcalloc(1, sizeof(*draft));

	draft->width = width;
	draft->height = height;
	return draft;
}

static struct large_face print_face(struct output *output, const struct recipe *recipe)
{
	struct draft *narrow = draft_new(recipe->width, recipe->height);
	struct draft *wide = draft_new(2 * recipe->width, recipe->height);

	take_narrow(narrow, open_font(output, recipe->letters), 0, CHAR_LIMIT - 1,
		    recipe->baseline);
	if (is_terminus(recipe->letters))
		use_printed_cyrillic(narrow, recipe->baseline);
	if (recipe->half_kana)
		take_narrow(narrow, open_font(output, recipe->half_kana), FIRST_HALF_KANA,
			    LAST_HALF_KANA, recipe->baseline);
	if (recipe->wide)
		take_wide(wide, open_font(output, recipe->wide), recipe->wide_baseline);

	struct large_face face = { .width = (uint8_t)recipe->width,
				   .height = (uint8_t)recipe->height,
				   .top = (uint8_t)top_of(narrow, 'H'),
				   .baseline = (uint8_t)recipe->baseline };

	face.sets[0] = print_set(output, narrow);
	face.sets[1] = print_set(output, wide);
	return face;
}

void large_faces_print(const char *misc_fixed_folder, const char *terminus_folder)
{
	struct output output = { .misc_fixed_folder = misc_fixed_folder,
				 .terminus_folder = terminus_folder };
	struct large_face faces[LARGE_FACE_COUNT];

	puts("const uint8_t table_large_dots[] =");
	for (int i = 0; i < LARGE_FACE_COUNT; i++)
		faces[i] = print_face(&output, &recipes[i]);
	puts(";\nconst uint16_t table_large_chars[] = {");
	for (uint32_t i = 0; i < output.char_count; i++)
		printf("%d,%s", output.chars[i], i % 16 == 15 ? "\n" : "");
	puts("};\nconst struct large_face table_large_faces[] = {");
	for (const struct large_face *face = faces; face < faces + LARGE_FACE_COUNT; face++) {
		printf("{%d,%d,%d,%d,{", face->width, face->height, face->top, face->baseline);
		for (size_t i = 0; i < ARRAY_LEN(face->sets); i++)
			printf("{%" PRIu32 ",%" PRIu32 ",%" PRIu32 "},", face->sets[i].first_char,
			       face->sets[i].count, face->sets[i].first_byte);
		puts("}},");
	}
	puts("};");
	free(output.chars);
}
