#include "term/text/unicode.h"

#include <uchar.h>
#include <utf8proc.h>

#include "lib/util.h"

enum { FIRST_MARK = 0x300, FIRST_SINGLETON = 0x340, MAX_DECOMPOSED = 16 };

static bool is_hangul_vowel_or_final(uint32_t ch)
{
	return (ch >= 0x1160 && ch <= 0x11ff) || (ch >= 0xd7b0 && ch <= 0xd7ff);
}

enum char_class unicode_classify(uint32_t ch)
{
	if (ch < FIRST_MARK)
		return CHAR_NARROW;

	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);

	switch (property->category) {
	case UTF8PROC_CATEGORY_MN:
	case UTF8PROC_CATEGORY_ME:
		return CHAR_MARK;
	case UTF8PROC_CATEGORY_CF:
	case UTF8PROC_CATEGORY_ZL:
	case UTF8PROC_CATEGORY_ZP:
		return CHAR_INVISIBLE;
	default:
		if (is_hangul_vowel_or_final(ch))
			return CHAR_MARK;
		return property->charwidth == 2 ? CHAR_WIDE : CHAR_NARROW;
	}
}

/* Brings `len` bytes of UTF-8 to NFC; returns how many characters that makes, or less than 1. */
static int compose(const char *utf8, size_t len, utf8proc_int32_t out[MAX_DECOMPOSED])
{
	const utf8proc_option_t nfc = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
	const utf8proc_ssize_t count = utf8proc_decompose(
		(const uint8_t *)utf8, (utf8proc_ssize_t)len, out, MAX_DECOMPOSED, nfc);

	if (count < 1 || count > MAX_DECOMPOSED)
		return 0;
	return (int)utf8proc_normalize_utf32(out, count, nfc);
}

uint32_t unicode_canonical(uint32_t ch)
{
	if (ch < FIRST_SINGLETON)
		return ch;

	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);
	utf8proc_int32_t composed[MAX_DECOMPOSED];
	char utf8[UTF8_MAX_LEN];

	if (property->decomp_seqindex == UINT16_MAX || property->decomp_type)
		return ch;
	return compose(utf8, utf8_encode(ch, utf8), composed) == 1 ? (uint32_t)composed[0] : ch;
}

void unicode_add_mark(struct cell *cell, uint32_t mark)
{
	char utf8[CELL_MAX_UTF8_LEN + UTF8_MAX_LEN];
	utf8proc_int32_t composed[MAX_DECOMPOSED];
	size_t len = cell_to_utf8(cell, utf8);

	len += utf8_encode(mark, utf8 + len);

	const int count = compose(utf8, len, composed);

	if (count < 1)
		return;
	cell->ch = (uint32_t)composed[0];
	cell->mark = count > 1 && composed[1] <= UINT16_MAX ? (uint16_t)composed[1] : 0;
}

uint32_t unicode_from_dec_graphics(char byte)
{
	static const char32_t from_underscore[] = U" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

	return byte >= '_' && byte <= '~' ? from_underscore[byte - '_'] : (uint32_t)byte;
}

size_t utf8_encode(uint32_t ch, char out[UTF8_MAX_LEN])
{
	return (size_t)utf8proc_encode_char((utf8proc_int32_t)ch, (uint8_t *)out);
}

size_t cell_to_utf8(const struct cell *cell, char out[CELL_MAX_UTF8_LEN])
{
	if (cell->flags & CELL_TAIL)
		return 0;

	const size_t len = utf8_encode(cell->ch, out);

	return cell->mark ? len + utf8_encode(cell->mark, out + len) : len;
}
