/* Where the ST7032 and the WS0010 differ from an HD44780. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(variants, .timeout = HUNG_AFTER);

static bool shows(const struct rig *rig, int row, const char *text)
{
	const struct readback readback = display_readback(rig->display);

	return strcmp(readback_row_text(&readback, &rig->frame, row).text, text) == 0;
}

Test(variants, an_st7032_takes_its_contrast_at_each_timing)
{
	static const struct {
		const char *options;
		int level;
	} cases[] = { { "", 32 },
		      { "--contrast 100 --timing slow", 63 },
		      { "--contrast 30 --timing datasheet", 19 } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = rig_new("-m st7032-8x2 %s", cases[i].options);

		rig_show(rig, "Жyк\\");
		cr_assert(shows(rig, 0, "Жyк\\"));
		cr_assert_eq(rig_board(rig)->hd44780[0].st7032.contrast, cases[i].level);
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		rig_free(rig);
	}
}

Test(variants, an_st7032_is_sent_only_the_codes_that_it_shares_with_jt)
{
	for (uint32_t ch = ' '; ch < 0x10000; ch++) {
		struct rom_choice choice;

		rom_choose(rom_find("st7032"), ch, 1, &choice);

		const uint8_t code = choice.cells[0].code;

		if ((code < 0x20 || code > 0x7d) && (code < 0xa1 || code > 0xdf))
			cr_assert_fail("U+%04X is %02X", ch, code);
	}
}

Test(variants, an_st7032_starts_and_heals_from_whatever_random_instructions_have_left)
{
	uint64_t seed = 8;

	for (int run = 0; run < 300; run++) {
		struct rig *rig = rig_new("-m st7032-16x2");
		struct bus *bus = display_bus(rig->display);
		struct error err;

		for (int healing = 0; healing < 2; healing++) {
			for (int i = 0; i < 20; i++) {
				const uint8_t bytes[] = { random_below(&seed, 4) ? 0 : CONTROL_DATA,
							  (uint8_t)random_below(&seed, 256) };

				bus->changed_ns += NS_PER_S;
				board_transfer(rig_board(rig), bus->changed_ns, 90000, bytes, 2);
			}
			if (run % 10 == 0)
				board_power_on(rig_board(rig), bus->changed_ns);
			bus->changed_ns += NS_PER_S;
			if (healing)
				cr_assert_eq(display_heal(rig->display, &err), 0);
			else
				rig_show(rig, "Жyк\r\nｱｲｳ");
			cr_assert(shows(rig, 0, "Жyк") && shows(rig, 1, "ｱｲｳ"), "run %d", run);
		}
		rig_free(rig);
	}
}

Test(variants, a_ws0010_starts_from_any_mode_with_the_rom_that_is_asked_for)
{
	for (int state = 0; state < 32; state++) {
		const bool russian = state & 16;
		struct rig *rig = rig_new(
			"-m ws0010-16x2 --rom %s -b sim --pins rs=8,e=9,d4=4,d5=5,d6=6,d7=7%s",
			russian ? "ct" : "jt", state & 8 ? ",d0=0,d1=1,d2=2,d3=3" : "");
		struct hd44780_model *model = &rig_board(rig)->hd44780[0];

		model->eight_bit = state % 4 == 0;
		model->half_done = state % 4 >= 2;
		model->high_nibble = state % 4 == 3 ? 0x30 : 0;
		model->on = model->ws0010.graphic = state & 4;
		model->ws0010.font_table = russian ? 0 : 2;
		rig_show(rig, russian ? "Жил" : "ｱｲｳ");
		cr_assert(shows(rig, 0, russian ? "Жил" : "ｱｲｳ"), "state %d", state);
		cr_assert_geq(model->ddram[0], 0xa0, "from the ROM");
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0, "state %d", state);
		rig_free(rig);
	}
}

Test(variants, a_ws0010_objects_to_the_healing_of_an_hd44780)
{
	struct rig *rig = rig_new("-m hd44780-16x2");
	struct error err;

	rig_show(rig, "text");
	rig_board(rig)->hd44780[0].kind = CONTROLLER_WS0010;
	cr_assert_eq(display_heal(rig->display, &err), 0);
	cr_assert_gt(rig_board(rig)->violations.counts[VIOLATION_INSTRUCTION], 0);
	rig_free(rig);
}

Test(variants, a_ws0010_is_addressed_anew_after_its_fortieth_cell_and_goes_dark_with_the_light)
{
	struct rig *rig = rig_new("-m ws0010-20x4");
	struct error err;

	rig_show(
		rig,
		"11111111111111111111222222222222222222223333333333333333333344444444444444444444");
	cr_assert(shows(rig, 1, "22222222222222222222") && shows(rig, 0, "11111111111111111111"));
	cr_assert_eq(display_draw(rig->display, &rig->frame, LIGHT_OFF, &err), 0);
	cr_assert(shows(rig, 1, ""));
	rig_free(rig);
}
