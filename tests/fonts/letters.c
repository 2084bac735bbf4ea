/* What each face covers, and that a reader can tell its letters apart. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "fonts/table_lookup.h"
#include "lib/memory.h"
#include "lib/util.h"
#include "tests/fonts/support.h"

/* Scripts are given as pairs of a first and a last character. */
static const char32_t latin[] = U"09AZazÀÖØöøſ";
static const char32_t greek[] = U"09ΆΆΈΊΌΌΎΡΣώ";
static const char32_t cyrillic[] = U"09ЀџҐґ";
static const char32_t half_width_katakana[] = U"09ｦﾟ";

static const enum face narrow_faces[] = { FACE_4X6, FACE_4X8, FACE_5X7, FACE_5X8, FACE_6X8 };

struct letter {
	struct picture picture;
	uint32_t ch;
};

struct alphabet {
	size_t count;
	struct letter letters[0x2000];
};

static void add_letter(struct alphabet *alphabet, const char *face, uint32_t ch, int cells)
{
	cr_assert_lt(alphabet->count, ARRAY_LEN(alphabet->letters));
	alphabet->letters[alphabet->count++] = (struct letter){ picture_of(face, ch, cells), ch };
}

static int compare_pictures(const void *left, const void *right)
{
	const struct letter *a = left;
	const struct letter *b = right;

	return memcmp(a->picture.columns, b->picture.columns, FONT_MAX_COLUMNS);
}

/* A question mark and a blank take part, so a missing letter fails too. Frees `alphabet`. */
static void expect_distinct(struct alphabet *alphabet, const char *face)
{
	const struct letter *letters = alphabet->letters;

	add_letter(alphabet, face, '?', 1);
	add_letter(alphabet, face, ' ', 1);
	qsort(alphabet->letters, alphabet->count, sizeof(*letters), compare_pictures);
	for (size_t i = 1; i < alphabet->count; i++)
		if (picture_equal(letters[i - 1].picture, letters[i].picture))
			cr_expect_fail("U+%04X and U+%04X are alike in %s", letters[i - 1].ch,
				       letters[i].ch, face);
	free(alphabet);
}

static void expect_script_distinct(const char *face, const char32_t *ranges, int cells)
{
	struct alphabet *alphabet = xcalloc(1, sizeof(*alphabet));

	for (; *ranges; ranges += 2)
		for (uint32_t ch = ranges[0]; ch <= ranges[1]; ch++)
			add_letter(alphabet, face, ch, cells);
	expect_distinct(alphabet, face);
}

Test(letters, of_one_script_differ)
{
	for (size_t i = 0; face_name_at(i); i++) {
		expect_script_distinct(face_name_at(i), latin, 1);
		expect_script_distinct(face_name_at(i), greek, 1);
		expect_script_distinct(face_name_at(i), cyrillic, 1);
		expect_script_distinct(face_name_at(i), half_width_katakana, 1);
		expect_script_distinct(face_name_at(i), U"!>@~", 1);
	}
}

static int dots_apart(const char *face, uint32_t a, uint32_t b)
{
	const struct picture left = picture_of(face, a, 1);
	const struct picture right = picture_of(face, b, 1);
	int dots = 0;

	for (int x = 0; x < left.width; x++)
		dots += __builtin_popcount(left.columns[x] ^ right.columns[x]);
	return dots;
}

/* Every two characters of each word. */
static void expect_two_dots_apart(const char *face, const char32_t *words)
{
	for (const char32_t *a = words; *a; a++)
		for (const char32_t *b = a + 1; *a != ' ' && *b && *b != ' '; b++)
			cr_expect_geq(dots_apart(face, *a, *b), 2, "U+%04X and U+%04X in %s", *a,
				      *b, face);
}

Test(letters, that_are_often_confused_are_two_dots_apart)
{
	for (size_t i = 0; face_name_at(i); i++) {
		const char *face = face_name_at(i);

		expect_two_dots_apart(
			face, U"NH NM NW HW MW UVY OD OQ CG EF PR KX uvy ceo gq hn mn ij ft");
		expect_two_dots_apart(face,
				      U"0O 0D 1lI| 1i 17 2Z 5S 8B 6G 6b 9g 035689 @e @a ▼T ▼v");
		expect_two_dots_apart(face,
				      U"NП мнши иu ИU ий ИЙ пн пи пм пл лд шщ цщ ци ьъы зэ вь");
		expect_two_dots_apart(face, U"ИН ИМ ИШ ИN ПЛ ЛД ШЩ ЦЩ ЬЪЫ ЗЭ З3 Ч4 б6");
		expect_two_dots_apart(face, U"HM ыи ыш жх");
	}
}

Test(letters, wide_kana_differ)
{
	for (size_t i = 0; font_name_at(i); i++) {
		expect_script_distinct(font_name_at(i), U"０９ぁゖ", 2);
		expect_script_distinct(font_name_at(i), U"０９ァヺーー", 2);
	}
}

Test(letters, the_kanji_of_jis_x_0208_differ)
{
	for (size_t i = 0; font_name_at(i); i++) {
		struct alphabet *alphabet = xcalloc(1, sizeof(*alphabet));

		for (uint32_t ch = 0x4E00; ch <= 0x9FFF; ch++)
			if (lookup_glyph(FACE_8X8, ch))
				add_letter(alphabet, font_name_at(i), ch, 2);
		cr_expect_geq(alphabet->count, 6355);
		expect_distinct(alphabet, font_name_at(i));
	}
}

static void expect_drawn(enum face face, uint32_t first, uint32_t last)
{
	for (uint32_t ch = first; ch <= last; ch++)
		if (utf8proc_category((utf8proc_int32_t)ch) != UTF8PROC_CATEGORY_CN)
			cr_expect_not_null(lookup_glyph(face, ch), "face %d lacks U+%04X", face,
					   ch);
}

Test(letters, are_drawn_and_not_stood_in_for)
{
	for (size_t i = 0; i < ARRAY_LEN(narrow_faces); i++) {
		for (const char32_t *range = U" ~\u00A0ſ΄ώЀџ─▟⠀⣿｡ﾟ←↓"; *range; range += 2)
			expect_drawn(narrow_faces[i], range[0], range[1]);
		for (const char32_t *ch = U"◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·\uFFFD"; *ch; ch++)
			expect_drawn(narrow_faces[i], *ch, *ch);
	}
	expect_drawn(FACE_8X6, U'ぁ', U'ゖ');
	expect_drawn(FACE_8X6, U'ァ', U'ー');
	expect_drawn(FACE_8X8, U'ぁ', U'ん');
	expect_drawn(FACE_8X8, U'ァ', U'ヶ');
}

Test(letters, missing_ones_get_a_substitute)
{
	cr_expect(picture_equal(picture_of("4x6", U'ế', 1), picture_of("4x6", 'e', 1)));
	cr_expect(picture_equal(picture_of("4x6", U'Ａ', 2), picture_of("4x6", 'A', 1)));
	cr_expect(picture_equal(picture_of("4x6", U'ア', 1), picture_of("4x6", U'ｱ', 1)));
	cr_expect(picture_equal(picture_of("6x8", U'한', 2), picture_of("6x8", '?', 1)));
	cr_expect(picture_equal(picture_of("4x8", UINT32_MAX, 1), picture_of("4x8", '?', 1)));
}

static bool keeps_to_its_cell(const struct picture *picture)
{
	for (int x = 0; x < FONT_MAX_COLUMNS; x++)
		if (picture->columns[x] >> (x < picture->width ? picture->height : 0))
			return false;
	return true;
}

Test(letters, keep_to_their_cells)
{
	for (size_t i = 0; font_name_at(i); i++) {
		for (uint32_t ch = 0; ch < 0x20000; ch++) {
			const struct picture narrow = picture_of(font_name_at(i), ch, 1);
			const struct picture wide = picture_of(font_name_at(i), ch, 2);

			if (!keeps_to_its_cell(&narrow) || !keeps_to_its_cell(&wide))
				cr_assert_fail("U+%04X in %s", ch, font_name_at(i));
		}
	}
}

Test(letters, fonts_are_as_large_as_their_names)
{
	size_t count = 0;

	for (; font_name_at(count); count++) {
		const char *name = font_name_at(count);

		cr_expect_eq(font_width(font_find(name)), name[0] - '0');
		cr_expect_eq(font_height(font_find(name)), name[2] - '0');
	}
	cr_expect_eq(count, 5);
	cr_expect_null(font_find("5x8"));
}
