/* Output that would harm an engine, where a screen script cannot say it. */
#include <criterion/criterion.h>
#include <string.h>
#include <wchar.h>

#include "lib/memory.h"
#include "term/text/unicode.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(guard, .timeout = HUNG_AFTER);

Test(guard, one_column_is_refused)
{
	struct term *term;
	struct error err;

	cr_assert_lt(term_new(&term, &(struct term_config){ .cols = 1, .rows = 4 }, &err), 0);
	cr_assert(strstr(err.text, "2x1"), "%s", err.text);
}

Test(guard, a_cut_anywhere_gives_the_same_codes)
{
	static const char text[] = "Привет ц";
	static const uint8_t codes[] = { 0xa8, 0x70, 0xb8, 0xb3, 0x65, 0xbf, 0x20, 0xe5 };

	for (size_t first = 0; first < sizeof(text); first++) {
		for (size_t second = first; second < sizeof(text); second++) {
			struct rig *rig = rig_new("-m wh2004a-ct");

			term_feed(rig->term, text, first);
			term_feed(rig->term, text + first, second - first);
			rig_show(rig, text + second);
			cr_assert_arr_eq(rig_board(rig)->hd44780[0].ddram, codes, sizeof(codes));
			rig_free(rig);
		}
	}
}

Test(guard, every_character_moves_the_cursor_by_its_width)
{
	struct rig *rig = rig_new("");
	int misplaced = 0;

	for (uint32_t ch = 0xa0; ch <= 0x10ffff; ch = ch == 0xd7ff ? 0xe000 : ch + 1) {
		const enum char_class class = unicode_classify(ch);
		const int width = class == CHAR_NARROW || class == CHAR_WIDE ? (int)class : 0;
		char text[16] = "\r-";

		utf8_encode(ch, text + 2);
		rig_feed(rig, text);
		rig_feed(rig, "\033[6n");
		snprintf(text, sizeof(text), "\033[1;%dR", 2 + width);
		if (strcmp(rig->sent, text) != 0 && misplaced++ < 10)
			cr_expect_fail("U+%04X of width %d: %s", ch, width, rig->sent + 1);
		rig->sent[0] = '\0';
	}
	cr_assert_eq(misplaced, 0, "%d characters", misplaced);
	rig_free(rig);
}

Test(guard, widths_are_those_by_which_programs_count)
{
	uselocale(unicode_locale());
	for (uint32_t ch = 0xa0; ch <= 0x10ffff; ch++) {
		const enum char_class class = unicode_classify(ch);
		const int width = wcwidth((wchar_t)ch);

		if (width >= 0 && width != (class == CHAR_MARK ? 0 : (int)class))
			cr_assert_fail("U+%04X has width %d", ch, width);
	}
}

Test(guard, a_string_with_no_end_gives_way_at_its_limit)
{
	struct rig *rig = rig_new("");

	rig_feed(rig, "\033]0;");
	for (int i = 0; i < 70000; i++)
		rig_feed(rig, "x");
	cr_assert_str_eq(screen_row_text(rig->term, 0).text, "xxxxxxxxxxxxxxxxxxxx");
	rig_free(rig);
}

Test(guard, one_huge_write_is_taken_in_pieces)
{
	const size_t len = 16 << 20;
	char *text = xcalloc(len + 1, 1);
	struct rig *rig = rig_new("-m wh0802a-ct");

	memset(text, 'a', len);
	text[len - 1] = 'z';
	rig_feed(rig, text);
	cr_assert_str_eq(screen_row_text(rig->term, 1).text, "aaaaaaaz");
	rig_free(rig);
	free(text);
}
