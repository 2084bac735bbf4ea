#include "lib/kana.h"

#include <string.h>
#include <uchar.h>

#include "lib/util.h"

enum {
	HIRAGANA_FIRST = 0x3041,
	HIRAGANA_LAST = 0x3096,
	KATAKANA_FIRST = 0x30A1,
	KATAKANA_LAST = 0x30FA,
};

/* One entry for each katakana, in Unicode's order. Those that JIS X 0201 lacks (ヮヰヱヵヶ) take
 * the letter that is read the same. */
static const char16_t letters[KATAKANA_LAST - KATAKANA_FIRST + 1][3] = {
	u"ｧ",  u"ｱ",  u"ｨ",  u"ｲ",  u"ｩ",  u"ｳ",  u"ｪ",	 u"ｴ",	u"ｫ",  u"ｵ",  u"ｶ",  u"ｶﾞ", u"ｷ",
	u"ｷﾞ", u"ｸ",  u"ｸﾞ", u"ｹ",  u"ｹﾞ", u"ｺ",  u"ｺﾞ", u"ｻ",	u"ｻﾞ", u"ｼ",  u"ｼﾞ", u"ｽ",  u"ｽﾞ",
	u"ｾ",  u"ｾﾞ", u"ｿ",  u"ｿﾞ", u"ﾀ",  u"ﾀﾞ", u"ﾁ",	 u"ﾁﾞ", u"ｯ",  u"ﾂ",  u"ﾂﾞ", u"ﾃ",  u"ﾃﾞ",
	u"ﾄ",  u"ﾄﾞ", u"ﾅ",  u"ﾆ",  u"ﾇ",  u"ﾈ",  u"ﾉ",	 u"ﾊ",	u"ﾊﾞ", u"ﾊﾟ", u"ﾋ",  u"ﾋﾞ", u"ﾋﾟ",
	u"ﾌ",  u"ﾌﾞ", u"ﾌﾟ", u"ﾍ",  u"ﾍﾞ", u"ﾍﾟ", u"ﾎ",	 u"ﾎﾞ", u"ﾎﾟ", u"ﾏ",  u"ﾐ",  u"ﾑ",  u"ﾒ",
	u"ﾓ",  u"ｬ",  u"ﾔ",  u"ｭ",  u"ﾕ",  u"ｮ",  u"ﾖ",	 u"ﾗ",	u"ﾘ",  u"ﾙ",  u"ﾚ",  u"ﾛ",  u"ﾜ",
	u"ﾜ",  u"ｲ",  u"ｴ",  u"ｦ",  u"ﾝ",  u"ｳﾞ", u"ｶ",	 u"ｹ",	u"ﾜﾞ", u"ｲﾞ", u"ｴﾞ", u"ｦﾞ",
};

static const struct {
	char16_t full;
	char16_t half;
} signs[] = {
	{ u'、', u'､' },  { u'。', u'｡' }, { u'「', u'｢' }, { u'」', u'｣' }, { 0x3099, u'ﾞ' },
	{ 0x309A, u'ﾟ' }, { u'゛', u'ﾞ' }, { u'゜', u'ﾟ' }, { u'・', u'･' }, { u'ー', u'ｰ' },
};

size_t kana_to_halfwidth(uint32_t ch, uint32_t out[2])
{
	if (ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST)
		ch += KATAKANA_FIRST - HIRAGANA_FIRST;
	if (ch >= KATAKANA_FIRST && ch <= KATAKANA_LAST) {
		const char16_t *letter = letters[ch - KATAKANA_FIRST];

		out[0] = letter[0];
		if (!letter[1])
			return 1;
		out[1] = letter[1];
		return 2;
	}
	for (size_t i = 0; i < ARRAY_LEN(signs); i++) {
		if (signs[i].full == ch) {
			out[0] = signs[i].half;
			return 1;
		}
	}
	return 0;
}

bool kana_to_latin(const uint32_t half[2], char out[2])
{
	static const char syllables[] =
		"woa i u e o yayuyotu- a i u e o kakikukekosasisusesotatituteto"
		"naninunenohahihuhehomamimumemoyayuyorarirurerowan ";
	static const char plain[] = "ksthw";
	static const char voiced[] = "gzdbv";

	if (half[0] < u'ｦ' || half[0] > u'ﾝ')
		return false;
	memcpy(out, syllables + 2 * (half[0] - u'ｦ'), 2);
	if (half[1] == u'ﾟ') {
		out[0] = 'p';
	} else if (half[1] == u'ﾞ' && strchr(plain, out[0])) {
		out[0] = voiced[strchr(plain, out[0]) - plain];
	} else if (half[1] == u'ﾞ') { /* a voiced vowel */
		out[1] = out[0];
		out[0] = 'v';
	}
	return true;
}
