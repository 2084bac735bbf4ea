/* The recipe of each face. Earlier sources win: our art, then what is computed from it, then the
 * long tail from other fonts. */
#include "fonts/generator/faces.h"

#include <inttypes.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "fonts/generator/accents.h"
#include "fonts/generator/bitmap.h"
#include "fonts/generator/blocks.h"
#include "fonts/generator/boxes.h"
#include "fonts/generator/font_import.h"
#include "fonts/generator/text_art.h"
#include "fonts/rom.h"
#include "fonts/tables.h"

/* Rows above the baseline, in cells 6 and 8 dots high. */
enum { LOW_BASELINE = 5, TALL_BASELINE = 7 };
enum { KANJI_FIRST = 0x4E00, KANJI_LAST = 0x9FFF };

static int baseline_of(const struct face_builder *builder)
{
	return builder->height - 1;
}

static void copy_homoglyphs(struct face_builder *builder, const struct homoglyphs *homoglyphs)
{
	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		const uint32_t homoglyph = homoglyphs_find(homoglyphs, ch, builder->present);

		if (!homoglyph || builder->present[ch])
			continue;
		builder_add(builder, ch, builder->dots[homoglyph]);
		if (builder->present[BUILDER_SHORT_FORM + homoglyph])
			builder_add(builder, BUILDER_SHORT_FORM + ch,
				    builder->dots[BUILDER_SHORT_FORM + homoglyph]);
	}
}

static void derive(struct face_builder *builder, const struct face_sources *sources)
{
	boxes_draw(builder);
	blocks_draw(builder);
	copy_homoglyphs(builder, sources->homoglyphs);
	accents_compose(builder);
}

static void import_misc_fixed(struct face_builder *builder, const struct face_sources *sources,
			      int width, int height)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%dx%d.pcf.gz", sources->misc_fixed_folder, width, height);
	import_font(builder, (struct import){ path, width, MIN(width, ROM_GLYPH_COLS),
					      baseline_of(builder) });
	copy_homoglyphs(builder, sources->homoglyphs);
}

static void import_misaki(struct face_builder *builder, const struct face_sources *sources)
{
	import_font(builder, (struct import){ sources->misaki_file, builder->width, builder->width,
					      TALL_BASELINE });
}

static struct face_builder *make_4x6(const struct face_sources *sources)
{
	struct face_builder *builder = builder_new(4, 6);

	art_read(builder, sources->data_folder, "art/4x6.txt", 4);
	derive(builder, sources);
	import_misc_fixed(builder, sources, 4, 6);
	return builder;
}

static struct face_builder *make_4x6_variants(const struct face_sources *sources, int width)
{
	struct face_builder *builder = builder_new(width, 6);
	char name[32];

	snprintf(name, sizeof(name), "art/%dx6.txt", width);
	art_read(builder, sources->data_folder, name, width);
	copy_homoglyphs(builder, sources->homoglyphs);
	return builder;
}

/* Quotes and superscripts stay at the top; the rest keeps to the baseline. */
static uint64_t in_taller_cell(uint64_t dots, int baseline)
{
	const bool raised = dots_row(dots, 0) && !(dots & dots_rows(LOW_BASELINE - 1, DOTS_SIZE));

	return raised ? dots : dots << (baseline - LOW_BASELINE);
}

static void borrow_from_4x6(struct face_builder *builder, const struct face_builder *low)
{
	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++)
		if (low->present[ch])
			builder_add_distinct(builder, ch,
					     in_taller_cell(low->dots[ch], baseline_of(builder)));
}

static struct face_builder *make_4x8(const struct face_sources *sources,
				     const struct face_builder *low)
{
	struct face_builder *builder = builder_new(4, 8);

	art_read(builder, sources->data_folder, "art/4x8.txt", 4);
	import_misaki(builder, sources);
	derive(builder, sources);
	borrow_from_4x6(builder, low);
	return builder;
}

static struct face_builder *make_5x7(const struct face_sources *sources,
				     const struct face_builder *low)
{
	struct face_builder *builder = builder_new(5, 7);

	art_read(builder, sources->data_folder, "art/5x7.txt", 5);
	derive(builder, sources);
	import_misc_fixed(builder, sources, 5, 7);
	borrow_from_4x6(builder, low);
	return builder;
}

/* The letters are five dots wide; a sixth column is spacing, which only lines and blocks cross. */
static struct face_builder *make_lcd_face(const struct face_sources *sources, int width)
{
	struct face_builder *builder = builder_new(width, 8);

	if (width == 6)
		art_read(builder, sources->data_folder, "art/6x8.txt", 5);
	art_read(builder, sources->data_folder, "art/5x8.txt", 5);
	derive(builder, sources);
	import_misc_fixed(builder, sources, 6, 12);
	import_misc_fixed(builder, sources, 6, 10);
	import_misc_fixed(builder, sources, 5, 8);
	import_misc_fixed(builder, sources, 5, 7);
	return builder;
}

static struct face_builder *make_8x8(const struct face_sources *sources)
{
	struct face_builder *builder = builder_new(8, 8);

	art_read(builder, sources->data_folder, "art/8x8.txt", 8);
	import_misaki(builder, sources);
	/* Misaki also has wide Greek, Cyrillic and signs, to which a terminal gives one cell. */
	for (utf8proc_int32_t ch = 0; ch < KANJI_FIRST; ch++)
		if (utf8proc_charwidth(ch) != 2)
			builder->present[ch] = false;
	return builder;
}

/* Seven rows in six: merges the two neighbours that differ least, unless that makes another kanji.
 */
static void add_squeezed(struct face_builder *builder, uint32_t ch, uint64_t dots)
{
	for (int loss = 0; loss <= DOTS_SIZE; loss++)
		for (int y = 0; y < TALL_BASELINE - 1 && !builder->present[ch]; y++)
			if (__builtin_popcountll(dots_row(dots, y) ^ dots_row(dots, y + 1)) == loss)
				builder_add_distinct(builder, ch,
						     dots_merge_down(dots, y) >> 1 &
							     dots_rows(0, builder->height));
}

static struct face_builder *make_8x6(const struct face_sources *sources,
				     const struct face_builder *tall)
{
	struct face_builder *builder = builder_new(8, 6);

	art_read(builder, sources->data_folder, "art/8x6.txt", 8);
	accents_compose(builder);
	for (uint32_t ch = KANJI_FIRST; ch <= KANJI_LAST; ch++)
		if (tall->present[ch])
			add_squeezed(builder, ch, tall->dots[ch]);
	return builder;
}

static uint32_t print_glyphs(const struct face_builder *builder)
{
	uint32_t count = 0;

	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		if (!builder->present[ch])
			continue;
		printf("{0x%" PRIX32 ",{", ch);
		for (int x = 0; x < builder->width; x++)
			printf("%d,", (uint8_t)(builder->dots[ch] >> x * DOTS_SIZE));
		puts("}},");
		count++;
	}
	return count;
}

void faces_print(const struct face_sources *sources)
{
	struct face_builder *builders[FACE_COUNT];
	uint32_t starts[FACE_COUNT + 1] = { 0 };

	builders[FACE_4X6] = make_4x6(sources);
	builders[FACE_2X6] = make_4x6_variants(sources, 2);
	builders[FACE_3X6] = make_4x6_variants(sources, 3);
	builders[FACE_5X6] = make_4x6_variants(sources, 5);
	builders[FACE_6X6] = make_4x6_variants(sources, 6);
	builders[FACE_4X8] = make_4x8(sources, builders[FACE_4X6]);
	builders[FACE_5X7] = make_5x7(sources, builders[FACE_4X6]);
	builders[FACE_5X8] = make_lcd_face(sources, 5);
	builders[FACE_6X8] = make_lcd_face(sources, 6);
	builders[FACE_8X8] = make_8x8(sources);
	builders[FACE_8X6] = make_8x6(sources, builders[FACE_8X8]);

	puts("const struct glyph table_glyphs[] = {");
	for (int face = 0; face < FACE_COUNT; face++) {
		starts[face + 1] = starts[face] + print_glyphs(builders[face]);
		free(builders[face]);
	}
	puts("};\nconst uint32_t table_face_starts[] = {");
	for (int face = 0; face <= FACE_COUNT; face++)
		printf("%" PRIu32 ",\n", starts[face]);
	puts("};");
}
