#include "term/text/unicode.h"

#include <utf8proc.h>
#include <wchar.h>

#include "lib/kana.h"
#include "lib/util.h"

enum { FIRST_MARK = 0x300, FIRST_SINGLETON = 0x340, MAX_DECOMPOSED = 16 };

static bool is_hangul_vowel_or_final(uint32_t ch)
{
	return (ch >= 0x1160 && ch <= 0x11ff) || (ch >= 0xd7b0 && ch <= 0xd7ff);
}

locale_t unicode_locale(void)
{
	static locale_t locale;

	if (!locale)
		locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
	return locale;
}

#ifdef __GLIBC__
static int known_width(uint32_t ch)
{
	const locale_t outer = uselocale(unicode_locale());
	const int width = wcwidth((wchar_t)ch);

	uselocale(outer);
	return width;
}
#else
/* The table of musl is old, and a static program often shows programs that use glibc. So this gives
 * only the widths in which glibc departs from utf8proc. */
static int known_width(uint32_t ch)
{
	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);

	if ((ch >= 0x3248 && ch <= 0x324f) || (ch >= 0x4dc0 && ch <= 0x4dff))
		return 2;
	return property->boundclass == UTF8PROC_BOUNDCLASS_PREPEND ? 1 : -1;
}
#endif

/* Programs count columns by wcwidth(), so that decides wherever it knows the character. */
static enum char_class look_up_class(uint32_t ch)
{
	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);
	const int width = known_width(ch);

	if (width > 0)
		return width == 1 ? CHAR_NARROW : CHAR_WIDE;
	switch (property->category) {
	case UTF8PROC_CATEGORY_MN:
	case UTF8PROC_CATEGORY_ME:
		return CHAR_MARK;
	case UTF8PROC_CATEGORY_CF:
	case UTF8PROC_CATEGORY_ZL:
	case UTF8PROC_CATEGORY_ZP:
		return CHAR_INVISIBLE;
	default:
		if (width == 0 || is_hangul_vowel_or_final(ch))
			return CHAR_MARK;
		return property->charwidth == 2 ? CHAR_WIDE : CHAR_NARROW;
	}
}

enum char_class unicode_classify(uint32_t ch)
{
	static uint8_t known[UINT16_MAX + 1]; /* the class plus one */

	if (ch < FIRST_MARK)
		return CHAR_NARROW;
	if (ch >= ARRAY_LEN(known))
		return look_up_class(ch);
	if (!known[ch])
		known[ch] = (uint8_t)(look_up_class(ch) + 1);
	return known[ch] - 1U;
}

bool cells_have_kanji(const struct cell *cells, int count)
{
	for (int at = 0; at < count; at++)
		if (unicode_is_kanji(cells[at].ch))
			return true;
	return false;
}

bool frame_has_kanji(const struct frame *frame)
{
	for (int row = 0; row < frame->rows; row++)
		if (cells_have_kanji(frame->cells[row], frame->cols))
			return true;
	return false;
}

bool unicode_is_alphanumeric(uint32_t ch)
{
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
	       category == UTF8PROC_CATEGORY_ND;
}

bool unicode_is_lower_case(uint32_t ch)
{
	return utf8proc_category((utf8proc_int32_t)ch) == UTF8PROC_CATEGORY_LL;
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

/* The canonical form of a character that has one (the ohm sign is omega). */
static uint32_t look_up_canonical(uint32_t ch)
{
	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);
	utf8proc_int32_t composed[MAX_DECOMPOSED];
	char utf8[UTF8_MAX_LEN];

	if (property->decomp_seqindex == UINT16_MAX || property->decomp_type)
		return ch;
	return compose(utf8, utf8_encode(ch, utf8), composed) == 1 ? (uint32_t)composed[0] : ch;
}

static uint32_t canonical(uint32_t ch)
{
	static uint8_t stays[(UINT16_MAX + 1) / 8]; /* a bit for each that is known to */
	const bool noted = ch <= UINT16_MAX;

	if (ch < FIRST_SINGLETON || (noted && (stays[ch / 8] >> ch % 8 & 1)))
		return ch;

	const uint32_t form = look_up_canonical(ch);

	if (noted && form == ch)
		stays[ch / 8] |= (uint8_t)(1 << ch % 8);
	return form;
}

int unicode_to_cells(uint32_t ch, struct cell pen, bool compact_kana, struct cell out[2])
{
	uint32_t halfwidth[2];
	const int folded = compact_kana ? (int)kana_to_halfwidth(ch, halfwidth) : 0;
	const enum char_class class = unicode_classify(ch);

	out[0] = out[1] = pen;
	for (int i = 0; i < folded; i++)
		out[i].ch = halfwidth[i];
	if (folded || class == CHAR_MARK || class == CHAR_INVISIBLE)
		return folded;
	out[0].ch = canonical(ch);
	if (class == CHAR_WIDE) {
		out[0].flags |= CELL_WIDE;
		out[1] = cell_tail_of(out[0]);
	}
	return (int)class;
}

void unicode_add_mark(struct cell *cell, uint32_t mark)
{
	char utf8[CELL_MAX_UTF8_LEN + UTF8_MAX_LEN];
	utf8proc_int32_t composed[MAX_DECOMPOSED];
	size_t len = cell_to_utf8(cell, utf8);

	len += utf8_encode(mark, utf8 + len);

	const int count = compose(utf8, len, composed);

	/* Marks are sorted, so one may come out ahead of a spacing mark that is the cell's own. */
	if (count < 1 || unicode_classify((uint32_t)composed[0]) != unicode_classify(cell->ch))
		return;
	cell->ch = (uint32_t)composed[0];
	cell->mark = count > 1 && composed[1] <= UINT16_MAX ? (uint16_t)composed[1] : 0;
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
