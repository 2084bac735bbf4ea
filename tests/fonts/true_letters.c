/* In the read view, a character module shows no letter as another one for want of a CGRAM slot. */
#include <criterion/criterion.h>
#include <string.h>

#include "fonts/substitute_cost.h"
#include "term/text/unicode.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(true_letters, .timeout = HUNG_AFTER);

/* A true letter is the ROM's glyph for it or for a twin of it, or else a glyph in CGRAM. */
static bool shows_truly(const struct readback *readback, int row, int col, uint32_t ch)
{
	const struct cell cell = { .ch = ch };
	struct rom_choice choice;

	rom_choose(readback->rom, ch, 1, &choice);
	if (choice.cost <= COST_STYLE &&
	    choice.cells[0].code == readback_cell(readback, row, col).code)
		return true;
	return readback_char(readback, row, col, &cell) == ch;
}

/* Returns how many letters the display shows. */
static int check_page(const struct rig *rig, bool may_be_capitals)
{
	const struct readback readback = display_readback(rig->display);
	int letters = 0;

	for (int row = 0; row < rig->frame.rows; row++) {
		for (int col = 0; col < rig->frame.cols; col++) {
			const uint32_t ch = rig->frame.cells[row][col].ch;

			if (!unicode_is_alphanumeric(ch))
				continue;
			cr_assert(shows_truly(&readback, row, col, ch) ||
					  (may_be_capitals &&
					   shows_truly(&readback, row, col, rom_capital(ch))),
				  "%s", readback_row_text(&readback, &rig->frame, row).text);
			letters++;
		}
	}
	return letters;
}

Test(true_letters, a_page_ends_before_it_would_need_a_ninth_slot)
{
	struct rig *rig = rig_new("-m 16x2 -r");

	rig_show(rig, "Юго-западный\r\nДавление, вьюжно\r\n");
	cr_assert_eq(check_page(rig, false), 11);
	cr_assert(rig_next_page(rig));
	cr_assert_eq(check_page(rig, false), 14);
	rig_free(rig);
}

static const struct {
	const char *utf8;
	int letters;
} texts[] = {
	{ "Съешь же ещё этих мягких французских булок, да выпей чаю", 46 },
	{ "ШИРОКАЯ электрификация Южных губерний", 34 },
	{ "Příliš žluťoučký kůň úpěl ďábelské ódy", 33 },
	{ "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία", 30 },
	{ "Зажглись: Größe, żółć и ґанок", 23 },
};

static const char *const modules[] = { "16x2", "wh2004a-jt", "wh2004a-ct", "20x4 --rom a02" };

Test(true_letters, in_any_alphabet_on_any_rom)
{
	for (size_t i = 0; i < ARRAY_LEN(texts) * ARRAY_LEN(modules); i++) {
		struct rig *rig = rig_new("-r -m %s", modules[i % ARRAY_LEN(modules)]);
		int letters = 0;

		rig_feed(rig, texts[i / ARRAY_LEN(modules)].utf8);
		rig_show(rig, "\r\n");
		do
			letters += check_page(rig, true);
		while (rig_next_page(rig));
		cr_assert_eq(letters, texts[i / ARRAY_LEN(modules)].letters, "%zu: %d", i, letters);
		rig_free(rig);
	}
}

Test(true_letters, the_cursor_of_a_typed_line_stays_in_sight)
{
	struct rig *rig = rig_new("-r");

	rig_show(rig, "$ ");
	for (const char *text = texts[0].utf8; *text; text += utf8_length((uint8_t)*text)) {
		char letter[UTF8_MAX_LEN + 1] = "";

		memcpy(letter, text, utf8_length((uint8_t)*text));
		rig_press(rig, (struct key){ .code = 'a' });
		rig_show(rig, letter);
		cr_assert_neq(rig->frame.cursor.shape, CURSOR_HIDDEN, "before %s", text);
		check_page(rig, true);
	}
	rig_free(rig);
}
