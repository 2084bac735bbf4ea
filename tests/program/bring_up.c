/* --test-pattern, --wiring, --list-devices and --help. */
#include "src/bringup/test_pictures.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(bring_up);

static struct rig *show_pattern(const char *arguments, const char *title)
{
	struct rig *rig = rig_new("%s", arguments);
	struct pattern pattern;
	struct error err;
	size_t index = 0;

	do
		cr_assert(pattern_at(index++, &rig->options, display_info(rig->display), &pattern));
	while (strncmp(pattern.text, title, strlen(title)) != 0);
	cr_assert_eq(display_draw(rig->display, &pattern.frame, pattern.light, &err), 0);
	return rig;
}

Test(bring_up, the_codes_are_the_same_whichever_rom_is_set_and_all_slots_are_used)
{
	for (size_t i = 0; rom_name_at(i); i++) {
		char arguments[32];
		unsigned slots = 0;

		snprintf(arguments, sizeof(arguments), "--rom %s", rom_name_at(i));

		struct rig *rigs[] = { show_pattern(arguments, "ROM"),
				       show_pattern(arguments, "Data"),
				       show_pattern(arguments, "CGRAM") };

		cr_assert_arr_eq(rig_board(rigs[0])->hd44780[0].ddram, "\xb1\xb2\xb3", 3);
		cr_assert_arr_eq(rig_board(rigs[1])->hd44780[0].ddram, "\x40\x41\x42\x44\x48\x50",
				 6);
		for (int col = 0; col < 8; col++)
			slots |= 1U << MIN(rig_board(rigs[2])->hd44780[0].ddram[col], 8);
		cr_assert_eq(slots, 0xff, "%s: %x", arguments, slots);
		for (size_t rig = 0; rig < ARRAY_LEN(rigs); rig++)
			rig_free(rigs[rig]);
	}
}

Test(bring_up, each_picture_waits_for_enter_and_is_explained)
{
	struct test_pty pty;

	fake_wire("wh0802a-ct", PCF8574_PINS);
	test_pty_open(&pty, 80, 24, ON_FAKE_KERNEL "lcdterm -m wh0802a-ct --test-pattern" ON_I2C);
	cr_assert(test_pty_expect(&pty, "Press Enter") &&
		  test_pty_shows(&pty, "turn the contrast"));
	cr_assert(test_pty_shows(&pty, "│2abcdef2│"));
	WAIT_FOR(fake_shows(0, "1abcdef1") && fake_shows(1, "2abcdef2"));
	test_pty_type(&pty, "\r\r\r\r");
	WAIT_FOR(test_pty_shows(&pty, "The light is off") && fake_light() == LIGHT_OFF);
	test_pty_type(&pty, "\r\r");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(fake_light() == LIGHT_WHITE && fake_violations() == 0);
	test_pty_close(&pty);
}

Test(bring_up, the_wiring_of_every_module)
{
	for (size_t i = 0; module_at(i); i++) {
		const struct outcome run = shell("lcdterm -m %s --wiring", module_at(i)->name);
		const struct wiring usual = wiring_usual(module_at(i));
		char hint[32];

		cr_assert(run.status == 0 && strstr(run.out.text, "Contrast:") &&
			  strstr(run.out.text, "5 V:"));
		for (size_t pin = 0; pin < PIN_BL; pin++) {
			snprintf(hint, sizeof(hint), "--pins %s=LINE", pin_name(pin));
			cr_assert_eq(!!strstr(run.out.text, hint),
				     usual.wired ? pin != PIN_RW && (usual.wired & PIN_BIT(pin))
						 : pin == PIN_RST,
				     "%s", hint);
		}
	}
	shell("lcdterm -m wdg0151 --wiring --pins " KS0108_PINS);
	cr_assert(file_has("out",
			   " 1  CS1     GPIO line 10 (Raspberry Pi pin 19), selected when low\n"));
	cr_assert(file_has("out", " 7  R/W     ground\n") && file_has("out", "18  VEE"));
	shell("lcdterm --wiring --backpack mjkdz");
	cr_assert(file_has("out", " 4  RS      bit 6 of the backpack\n"));
	assert_refused(shell("lcdterm --wiring --pins " FOUR_BIT_PINS ",bl=GPIO25"),
		       "both on line 25", "its own");
}

Test(bring_up, listing_devices_writes_to_none)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm --list-devices").status, 0);
	cr_assert(file_has("out", "/dev/i2c-1"));
	cr_assert_eq(file_has("out", FAKE_LABEL ", 54 lines"), HAVE_GPIOD);
	cr_assert(fake->counts.calls == 0 && fake->counts.requests == 0);
}

Test(bring_up, the_short_help_fits_a_screen_and_has_the_common_cases)
{
	const struct outcome run = shell("lcdterm -h | head -n 23");

	for (const char *const *word =
		     (const char *[]){ "--module", "--bus", "--pins", "i2c:", "--follow",
				       "--wiring", "--test-pattern", NULL };
	     *word; word++)
		cr_assert(strstr(run.out.text, *word), "%s", *word);
	cr_assert_str_eq(run.out.text, shell("lcdterm -h").out.text);
	cr_assert_str_empty(
		shell("lcdterm --help >all; for name in $(lcdterm -h | grep -o -- "
		      "'--[a-z-]*[a-z]'); do grep -qE -- \"^ +(-., )?$name( |$)\" all || "
		      "echo $name; done")
			.out.text);

	const long widest = strtol(shell("{ lcdterm -h; cat all; } | wc -L").out.text, NULL, 10);

	cr_assert(widest > 60 && widest <= 80, "%ld", widest);
}

/* Counts the lit dots of the first picture, on a panel that is not what --module says. */
static int lit_by_mistake(const char *real, const char *given, int x, int y, int step_x, int step_y)
{
	struct test_pty pty;
	char command[512];
	int lit = 0;

	fake_wire(real, NULL);
	snprintf(command, sizeof(command), ON_FAKE_KERNEL "lcdterm -m %s -b i2c --test-pattern",
		 given);
	test_pty_open(&pty, 140, 50, command);
	cr_assert(test_pty_expect(&pty, "Press Enter") && test_pty_shows(&pty, real));
	/* The start, the picture's edge and the healing after it. */
	WAIT_FOR(fake_now().counts.i2c_written > 2 * 1024 + 256);

	const struct fake_board still = fake_now();
	const struct readback readback = fake_readback(&still);

	for (; x < readback_dot_cols(&readback) && y < readback_dot_rows(&readback);
	     x += step_x, y += step_y)
		lit += readback_dot(&readback, x, y);
	test_pty_type(&pty, "\r\r");
	cr_assert_eq(test_pty_wait(&pty), 0);
	test_pty_close(&pty);
	return lit;
}

Test(bring_up, the_first_picture_exposes_the_wrong_oled_as_it_says)
{
	cr_assert_eq(lit_by_mistake("sh1106-128x64", "ssd1306-128x64", 0, 0, 0, 1), 3);
	cr_assert_eq(lit_by_mistake("ssd1306-128x64", "sh1106-128x64", 0, 0, 0, 1), 0);
	cr_assert_eq(lit_by_mistake("ssd1306-128x32", "ssd1306-128x64", 0, 0, 1, 0), 4);
	cr_assert_eq(lit_by_mistake("ssd1306-128x64", "ssd1306-128x32", 0, 0, 0, 1), 32);
}
