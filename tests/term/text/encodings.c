/* Output and keys in encodings other than UTF-8. */
#include <criterion/criterion.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

#include "term/text/unicode.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(encodings, .timeout = HUNG_AFTER);

static void assert_same_display(const char *text, const char *encoding, const char *bytes,
				size_t len)
{
	static const char *const modules[] = { "wh2004a-jt", "wh2004a-ct", "wh0802a-ct",
					       "wg12864e" };

	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		struct rig *wanted = rig_new("-m %s", modules[i]);
		struct rig *got = rig_new("-m %s --encoding %s", modules[i], encoding);

		rig_show(wanted, text);
		for (size_t at = 0; at < len; at++)
			term_feed(got->term, bytes + at, 1);
		rig_draw(got);

		const struct readback readbacks[] = { display_readback(wanted->display),
						      display_readback(got->display) };

		cr_assert(same_dots(&readbacks[0], &readbacks[1]), "%s on %s", encoding,
			  modules[i]);
		cr_assert_arr_eq(wanted->frame.cells, got->frame.cells, sizeof(got->frame.cells));
		rig_free(wanted);
		rig_free(got);
	}
}

static void assert_same_in_each(const char *text, const char *const *encodings)
{
	char *decomposed = (char *)utf8proc_NFD((const uint8_t *)text);

	cr_assert_gt(strlen(decomposed), strlen(text));
	assert_same_display(text, "UTF-8", decomposed, strlen(decomposed));
	free(decomposed);
	for (; *encodings; encodings++) {
		iconv_t converter = iconv_open(*encodings, "UTF-8");
		char bytes[256];
		char *in = (char *)text;
		char *out = bytes;
		size_t left = strlen(text);
		size_t room = sizeof(bytes);

		cr_assert_eq(iconv(converter, &in, &left, &out, &room), 0);
		iconv_close(converter);
		assert_same_display(text, *encodings, bytes, sizeof(bytes) - room);
	}
}

Test(encodings, russian_is_the_same_display_in_each)
{
	assert_same_in_each("Ёж и йод: \033[4mсъешь\033[m ещё",
			    (const char *[]){ "CP1251", "KOI8-R", "CP866", "UTF-16LE", NULL });
}

Test(encodings, japanese_is_the_same_display_in_each)
{
	assert_same_in_each(
		"日本語: がっこうのパン 千円\\",
		(const char *[]){ "Shift_JIS", "EUC-JP", "CP932", "ISO-2022-JP", NULL });
}

Test(encodings, the_first_byte_tells_the_length)
{
	for (int byte = 0; byte <= UINT8_MAX; byte++)
		cr_assert_eq(utf8_length((uint8_t)byte), (size_t)utf8proc_utf8class[byte]);
}
