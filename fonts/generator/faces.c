/* The recipe of each face. Earlier sources win: our art, then what is computed from it, then the
 * long tail from other fonts. */
#include "fonts/generator/faces.h"

#include <inttypes.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "fonts/generator/accents.h"
#include "fonts/generator/art.h"
#include "fonts/generator/blocks.h"
#include "fonts/generator/boxes.h"
#include "fonts/generator/dots.h"
#include "fonts/generator/import.h"
#include "fonts/rom.h"
#include "fonts/tables.h"

/* Rows above the baseline, in cells 6 and 8 dots high. */
enum { LOW_BASELINE = 5, TALL_BASELINE = 7 };
enum { KANJI_FIRST = 0x4E00, KANJI_LAST = 0x9FFF };

static int baseline_of(const struct draft *draft)
{
	return draft->height - 1;
}

static void copy_twins(struct draft *draft, const struct twins *twins)
{
	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		const uint32_t twin = twins_find(twins, ch, draft->present);

		if (!twin || draft->present[ch])
			continue;
		draft_add(draft, ch, draft->dots[twin]);
		if (draft->present[DRAFT_SHORT_FORM + twin])
			draft_add(draft, DRAFT_SHORT_FORM + ch,
				  draft->dots[DRAFT_SHORT_FORM + twin]);
	}
}

static void derive(struct draft *draft, const struct face_sources *sources)
{
	boxes_draw(draft);
	blocks_draw(draft);
	copy_twins(draft, sources->twins);
	accents_compose(draft);
}

static void import_misc_fixed(struct draft *draft, const struct face_sources *sources, int width,
			      int height)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%dx%d.pcf.gz", sources->misc_fixed_folder, width, height);
	import_font(draft,
		    (struct import){ path, width, MIN(width, ROM_GLYPH_COLS), baseline_of(draft) });
	copy_twins(draft, sources->twins);
}

static void import_misaki(struct draft *draft, const struct face_sources *sources)
{
	import_font(draft, (struct import){ sources->misaki_file, draft->width, draft->width,
					    TALL_BASELINE });
}

static struct draft *make_4x6(const struct face_sources *sources)
{
	struct draft *draft = draft_new(4, 6);

	art_read(draft, sources->data_folder, "art/4x6.txt", 4);
	derive(draft, sources);
	import_misc_fixed(draft, sources, 4, 6);
	return draft;
}

/* Quotes and superscripts stay at the top; the rest keeps to the baseline. */
static uint64_t in_taller_cell(uint64_t dots, int baseline)
{
	const bool raised = dots_row(dots, 0) && !(dots & dots_rows(LOW_BASELINE - 1, DOTS_SIZE));

	return raised ? dots : dots << (baseline - LOW_BASELINE);
}

static void borrow_from_4x6(struct draft *draft, const struct draft *low)
{
	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++)
		if (low->present[ch])
			draft_add_distinct(draft, ch,
					   in_taller_cell(low->dots[ch], baseline_of(draft)));
}

static struct draft *make_4x8(const struct face_sources *sources, const struct draft *low)
{
	struct draft *draft = draft_new(4, 8);

	art_read(draft, sources->data_folder, "art/4x8.txt", 4);
	import_misaki(draft, sources);
	derive(draft, sources);
	borrow_from_4x6(draft, low);
	return draft;
}

static struct draft *make_5x7(const struct face_sources *sources, const struct draft *low)
{
	struct draft *draft = draft_new(5, 7);

	art_read(draft, sources->data_folder, "art/5x7.txt", 5);
	derive(draft, sources);
	import_misc_fixed(draft, sources, 5, 7);
	borrow_from_4x6(draft, low);
	return draft;
}

/* The letters are five dots wide; a sixth column is spacing, which only lines and blocks cross. */
static struct draft *make_lcd_face(const struct face_sources *sources, int width)
{
	struct draft *draft = draft_new(width, 8);

	if (width == 6)
		art_read(draft, sources->data_folder, "art/6x8.txt", 5);
	art_read(draft, sources->data_folder, "art/5x8.txt", 5);
	derive(draft, sources);
	import_misc_fixed(draft, sources, 6, 12);
	import_misc_fixed(draft, sources, 6, 10);
	import_misc_fixed(draft, sources, 5, 8);
	import_misc_fixed(draft, sources, 5, 7);
	return draft;
}

static struct draft *make_8x8(const struct face_sources *sources)
{
	struct draft *draft = draft_new(8, 8);

	art_read(draft, sources->data_folder, "art/8x8.txt", 8);
	import_misaki(draft, sources);
	/* Misaki also has wide Greek, Cyrillic and signs, to which a terminal gives one cell. */
	for (utf8proc_int32_t ch = 0; ch < KANJI_FIRST; ch++)
		if (utf8proc_charwidth(ch) != 2)
			draft->present[ch] = false;
	return draft;
}

/* Seven rows in six: merges the two neighbours that differ least, unless that makes another kanji.
 */
static void add_squeezed(struct draft *draft, uint32_t ch, uint64_t dots)
{
	for (int loss = 0; loss <= DOTS_SIZE; loss++)
		for (int y = 0; y < TALL_BASELINE - 1 && !draft->present[ch]; y++)
			if (__builtin_popcountll(dots_row(dots, y) ^ dots_row(dots, y + 1)) == loss)
				draft_add_distinct(draft, ch,
						   dots_merge_down(dots, y) >> 1 &
							   dots_rows(0, draft->height));
}

static struct draft *make_8x6(const struct face_sources *sources, const struct draft *tall)
{
	struct draft *draft = draft_new(8, 6);

	art_read(draft, sources->data_folder, "art/8x6.txt", 8);
	accents_compose(draft);
	for (uint32_t ch = KANJI_FIRST; ch <= KANJI_LAST; ch++)
		if (tall->present[ch])
			add_squeezed(draft, ch, tall->dots[ch]);
	return draft;
}

static uint32_t print_glyphs(const struct draft *draft)
{
	uint32_t count = 0;

	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		if (!draft->present[ch])
			continue;
		printf("{0x%" PRIX32 ",{", ch);
		for (int x = 0; x < draft->width; x++)
			printf("%d,", (uint8_t)(draft->dots[ch] >> x * DOTS_SIZE));
		puts("}},");
		count++;
	}
	return count;
}

void faces_print(const struct face_sources *sources)
{
	struct draft *drafts[FACE_COUNT];
	uint32_t starts[FACE_COUNT + 1] = { 0 };

	drafts[FACE_4X6] = make_4x6(sources);
	drafts[FACE_4X8] = make_4x8(sources, drafts[FACE_4X6]);
	drafts[FACE_5X7] = make_5x7(sources, drafts[FACE_4X6]);
	drafts[FACE_5X8] = make_lcd_face(sources, 5);
	drafts[FACE_6X8] = make_lcd_face(sources, 6);
	drafts[FACE_8X8] = make_8x8(sources);
	drafts[FACE_8X6] = make_8x6(sources, drafts[FACE_8X8]);

	puts("const struct glyph table_glyphs[] = {");
	for (int face = 0; face < FACE_COUNT; face++) {
		starts[face + 1] = starts[face] + print_glyphs(drafts[face]);
		free(drafts[face]);
	}
	puts("};\nconst uint32_t table_face_starts[] = {");
	for (int face = 0; face <= FACE_COUNT; face++)
		printf("%" PRIu32 ",\n", starts[face]);
	puts("};");
}
