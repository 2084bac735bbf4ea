/* The other spellings of kana. */
#include <criterion/criterion.h>
#include <uchar.h>
#include <utf8proc.h>

#include "lib/kana.h"

static void expect_folded(const char32_t *text, const char32_t *expected)
{
	for (; *text; text++) {
		uint32_t out[2];
		const size_t count = kana_to_halfwidth(*text, out);

		cr_assert_neq(count, 0, "U+%04X", *text);
		for (size_t i = 0; i < count; i++)
			cr_assert_eq(out[i], *expected++, "U+%04X", *text);
	}
	cr_expect_eq(*expected, 0);
}

Test(kana, fold_to_half_width)
{
	expect_folded(U"「ダウンロード」、ぱっと・ゔ。", U"｢ﾀﾞｳﾝﾛｰﾄﾞ｣､ﾊﾟｯﾄ･ｳﾞ｡");
	expect_folded(U"か\u3099は\u309A゛゜", U"ｶﾞﾊﾟﾞﾟ");
	expect_folded(U"ヮヰヱヵヶヸヹ", U"ﾜｲｴｶｹｲﾞｴﾞ");
}

Test(kana, other_characters_do_not_fold)
{
	uint32_t out[2];

	for (const char32_t *ch = U"aЯ日ｱＡ\u3040\u3097\u30A0ヽ"; *ch; ch++)
		cr_expect_eq(kana_to_halfwidth(*ch, out), 0, "U+%04X", *ch);
}

/* Unicode maps the half-width forms to the full-width ones, so it can check the way back. */
Test(kana, folding_agrees_with_unicode)
{
	for (utf8proc_int32_t ch = U'ァ'; ch <= U'ヴ'; ch++) {
		uint32_t half[2];
		utf8proc_int32_t full[2];
		int boundary = 0;

		if (ch >= U'ヮ' && ch <= U'ヱ' && ch != U'ワ')
			continue;

		const size_t count = kana_to_halfwidth((uint32_t)ch, half);

		cr_assert_eq(utf8proc_decompose_char(ch, full, 2, UTF8PROC_DECOMPOSE, &boundary),
			     (utf8proc_ssize_t)count);
		for (size_t i = 0; i < count; i++) {
			utf8proc_int32_t widened;

			utf8proc_decompose_char((utf8proc_int32_t)half[i], &widened, 1,
						UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);
			cr_expect_eq(widened, full[i], "U+%04X", ch);
		}
	}
}

Test(kana, spell_in_two_latin_letters)
{
	char spelled[128] = "";
	char *out = spelled;

	for (const char32_t *ch = U"をぁゃっーあおかこしつなのはほまもやよらろわんがじづぼぱゔヷ";
	     *ch; ch++, out += 2) {
		uint32_t half[2] = { 0, ' ' };

		kana_to_halfwidth(*ch, half);
		cr_assert(kana_to_latin(half, out), "U+%04X", *ch);
	}
	cr_expect_str_eq(spelled, "woa yatu- a o kakositunanohahomamoyayorarowan gazidubopavuva");
	cr_expect_not(kana_to_latin((uint32_t[]){ U'｡', ' ' }, out));
}
