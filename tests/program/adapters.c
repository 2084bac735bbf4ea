/* I2C adapters as their drivers behave, and finding the display on them. */
#include <errno.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(adapters);

#define TEXT "Жук: a line that fills the first two rows, and then the third"

static void assert_drives(const char *options)
{
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm %s -- printf '" TEXT "'", options), "");
	cr_assert(fake_matches("\033[?25l" TEXT), "%s", options);
	cr_assert_eq(fake_violations(), 0, "%s", options);
}

static void wire_mcp(void)
{
	fake_wire("wh2004a-jt", MCP23017_PINS);
	expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
}

Test(adapters, a_limit_is_found_whatever_error_tells_of_it)
{
	static const int errors[] = { EINVAL, EIO, EOPNOTSUPP, EMSGSIZE, ENXIO };
	static const size_t limits[] = { 3, 26, 32, 61 };

	for (size_t i = 0; i < 3 * ARRAY_LEN(errors); i++) {
		static const char *const options[] = { ON_I2C, ON_I2C "--backpack adafruit-rgb",
						       "-m ssd1306-128x64 -b i2c" };

		if (i % 3 == 1)
			wire_mcp();
		else
			fake_wire(i % 3 ? "ssd1306-128x64" : "wh2004a-jt",
				  i % 3 ? NULL : PCF8574_PINS);
		fake->i2c_max_write = limits[i % ARRAY_LEN(limits)];
		fake->i2c_refusal = errors[i / 3];
		assert_drives(options[i % 3]);
	}
}

/* Every cell differs from its neighbours, and a character module needs its eight glyphs. */
static struct file_text dense_screen(int cols, int rows)
{
	static const char *const glyphs[] = { "Ж", "Ю", "Я", "Ф", "Ц", "Ш", "Ы", "Э" };
	struct file_text screen = { "\033[?25l" };
	uint64_t seed = 1;

	for (int cell = 0; cell < cols * rows - 1; cell++) {
		if (cols == 32)
			text_append(screen.text, sizeof(screen.text), "\033[%um",
				    random_below(&seed, 2) * 7);
		if (cell < (int)ARRAY_LEN(glyphs))
			text_append(screen.text, sizeof(screen.text), "%s", glyphs[cell]);
		else
			text_append(screen.text, sizeof(screen.text), "%c",
				    'A' + random_below(&seed, 26));
	}
	return screen;
}

/* The screen comes after the start, so that the write that fails is one of a running display. */
static pid_t show_later(const char *options, const char *screen)
{
	file_write("screen", "w", screen);

	const pid_t pid = shell_start("rm -f go; mkfifo go; exec " ON_FAKE_KERNEL
				      "lcdterm %s --heal 0 --stats stats -- sh -c "
				      "'printf \"up\\r\"; cat go screen; cat go'",
				      options);

	WAIT_FOR(fake_matches("up\r"));
	file_write("go", "w", "");
	return pid;
}

static void assert_ends_quietly(pid_t pid)
{
	file_write("go", "w", "");
	assert_screen(shell_finish(pid), "");
	cr_assert_eq(stats_number("bus_errors"), 0);
}

/* A Raspberry Pi can give this clock for i2c_arm_baudrate=10000. */
Test(adapters, an_oled_on_a_bus_of_6_khz_stays_within_the_time_out)
{
	const struct file_text screen = dense_screen(32, 10);

	fake_wire("ssd1306-128x64", NULL);
	fake->i2c_hz = 6250;
	fake->i2c_timeout_ms = 1000;
	file_write("screen", "w", screen.text);
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -m ssd1306-128x64 -b i2c -- cat screen"), "");
	cr_assert(fake_matches(screen.text));
	cr_assert_eq(fake->counts.i2c_cut_short, 0);
}

Test(adapters, a_write_that_fails_part_way_leaves_the_right_picture)
{
	static const struct {
		const char *module;
		const char *pins;
		const char *options;
		int cols;
		int rows;
		size_t limit;
	} cases[] = {
		{ "wh2004a-jt", PCF8574_PINS, ON_I2C, 20, 4, 100 },
		{ "wh2004a-jt", MCP23017_PINS, ON_I2C "--backpack adafruit-rgb", 20, 4, 100 },
		{ "ws0010-20x2", PCF8574_PINS, "-m ws0010-20x2" ON_I2C, 20, 2, 100 },
		{ "st7032-16x2", NULL, "-m st7032-16x2 -b i2c", 16, 2, 22 },
		{ "ssd1306-128x64", NULL, "-m ssd1306-128x64 -b i2c", 32, 10, 100 },
		{ "sh1106-128x64", NULL, "-m sh1106-128x64 -b i2c", 32, 10, 100 },
	};

	for (size_t i = 0; i < 4 * ARRAY_LEN(cases); i++) {
		const struct file_text screen = dense_screen(cases[i / 4].cols, cases[i / 4].rows);

		fake_wire(cases[i / 4].module, cases[i / 4].pins);
		if (strstr(cases[i / 4].options, "adafruit"))
			expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
		if (i % 4)
			fake->i2c_fails_after = cases[i / 4].limit + i % 4;
		else
			fake->i2c_timeout_ms = (uint32_t)cases[i / 4].limit / 11;

		const pid_t pid = show_later(cases[i / 4].options, screen.text);

		WAIT_FOR(fake_matches(screen.text));
		assert_ends_quietly(pid);
		cr_assert(fake_matches(screen.text) && fake->counts.i2c_cut_short > 0, "%zu", i);
	}
}

Test(adapters, a_refresh_that_times_out_leaves_the_right_picture)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->i2c_timeout_ms = 15;

	const pid_t pid = show_later(ON_I2C, "short");

	WAIT_FOR(fake_matches("short"));
	cr_assert_eq(fake_now().counts.i2c_cut_short, 0);
	kill(pid, SIGUSR1);
	WAIT_FOR(fake_now().counts.i2c_cut_short > 0);
	assert_ends_quietly(pid);
	cr_assert(fake_matches("\033[?25lshort"));
}

Test(adapters, an_sh1106_that_was_sold_as_an_ssd1306_lacks_only_two_columns)
{
	const struct file_text screen = dense_screen(32, 10);
	struct rig *rig = rig_new("-m ssd1306-128x64");

	fake_wire("sh1106-128x64", NULL);
	file_write("screen", "w", screen.text);
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -m ssd1306-128x64 -b i2c -- cat screen"), "");
	rig_show(rig, screen.text);

	const struct readback wanted = display_readback(rig->display);
	const struct readback got = fake_readback(fake);

	for (int at = 0; at < 126 * 64; at++)
		if (readback_dot(&got, at % 126, at / 126) !=
		    readback_dot(&wanted, at % 126 + 2, at / 126))
			cr_assert_fail("column %d of row %d", at % 126, at / 126);
	rig_free(rig);
}

Test(adapters, a_boards_own_gets_a_frame_in_one_transfer)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start("mkfifo go; " ON_FAKE_KERNEL "lcdterm" ON_I2C
		    "--heal 0 -- sh -c 'echo up; cat go; cat'");
	WAIT_FOR(fake_matches("up\r\n"));

	const uint64_t calls = fake_now().counts.calls;

	file_write("go", "w", "more than sixty bytes on the wire");
	WAIT_FOR(fake_matches("up\r\nmore than sixty bytes on the wire"));
	cr_assert_eq(fake_now().counts.calls, calls + 1);
}

Test(adapters, a_bridge_that_cuts_long_writes_is_sent_none)
{
	wire_mcp();
	fake->i2c_split = 60;
	fake_set_adapter("FT260 usb-i2c bridge\n", true);
	assert_drives(ON_I2C "--backpack adafruit-rgb");
}

Test(adapters, a_bridges_delay_does_not_hide_its_clock)
{
	for (int known = 0; known < 2; known++) {
		fake_wire("wh2004a-jt", PCF8574_PINS);
		fake->i2c_hz = 400000;
		fake->i2c_latency_ns = 2000000;
		fake->board.oscillator_khz = 190;
		board_power_on(&fake->board, 1);
		fake_set_adapter("MCP2221 usb-i2c bridge\n", known);
		assert_drives(ON_I2C);
	}
}

Test(adapters, an_mcp_is_left_as_after_power_on_with_its_light_lit)
{
	wire_mcp();
	assert_drives(ON_I2C "--backpack adafruit-rgb");
	cr_assert_eq(fake->expander.registers[0][IOCON], 0);
	cr_assert_eq(fake_light(), LIGHT_WHITE);
}

Test(adapters, the_only_address_that_suits_is_found)
{
	static const char *const buses[] = { "-b i2c", "-b I2C:1", "-b i2c:/dev/i2c-1" };

	for (size_t i = 0; i < ARRAY_LEN(buses); i++) {
		fake_wire("wh2004a-jt", PCF8574_PINS);
		fake->address = (uint8_t[]){ 0x27, 0x3f, 0x20 }[i];
		assert_drives(buses[i]);
	}
	fake_wire("st7032-16x2", NULL); /* it cannot be read */
	assert_drives("-m st7032-16x2 -b i2c");
}

Test(adapters, an_address_alone_is_written_only_where_that_is_offered)
{
	static const enum quick kinds[] = { QUICK_IS_NOT_OFFERED, QUICK_IS_REFUSED };

	for (size_t i = 0; i < ARRAY_LEN(kinds); i++) {
		fake_wire("st7032-16x2", NULL);
		fake->adapters[0].quick = kinds[i];
		assert_drives("-m st7032-16x2 -b i2c");
		cr_assert_eq(fake->counts.kernel_errors, 0);
	}
}

Test(adapters, nothing_is_written_unless_exactly_one_suits)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->address = 0x26;
	fake->second_expander = true;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b i2c --wait-for-device -- touch ran"),
		       "(i2c:/dev/i2c-1@0x26, i2c:/dev/i2c-1@0x27)", "give one to --bus");
	fake->second_expander = false;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m sh1106-128x64 -b i2c -- touch ran"),
		       "nothing that suits", "--module");
	fake->address = 0x3d;
	fake_set_adapter("MCP2221 usb-i2c bridge\n", true);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m 1602 -b i2c -- touch ran"),
		       "usually an OLED or an ST7032", "--bus i2c:/dev/i2c-1@0x3d");
	fake->sda_is_stuck = true;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m st7032-8x2 -b i2c -- touch ran"),
		       "nothing that suits", "check SDA");
	fake->sda_is_stuck = false;
	fake_set_adapter("i915 gmbus dpb\n", false);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b i2c -- touch ran"), "no I2C adapter",
		       "i2c-dev");
	fake_set_adapter("bcm2835\n", false);
	fake->open_errno = EACCES;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b i2c -- touch ran"), "permission denied",
		       "group");
	cr_assert_eq(fake->counts.i2c_written, 0);
}

Test(adapters, a_display_that_is_away_is_not_replaced_by_another_chip)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start(ON_FAKE_KERNEL "lcdterm -b i2c --heal 0.05 -- sh -c 'printf up; cat'");
	WAIT_FOR(fake_matches("up"));
	fake->address = 0x20;
	WAIT_FOR(file_has("err", "still trying"));

	const struct fake_counts before = fake_now().counts;

	WAIT_FOR(fake_now().counts.i2c_unanswered > before.i2c_unanswered + 2);
	cr_assert_eq(fake_now().counts.calls, before.calls);
	fake->address = 0x27;
	WAIT_FOR(file_has("err", "answers again"));
}

Test(adapters, owner_and_guest_meet_whichever_of_them_leaves_the_address_out)
{
	static const char *const buses[] = { "-b i2c", "-b i2c:1", ON_I2C };

	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start(ON_FAKE_KERNEL
		    "lcdterm -b i2c --share --share-folder s -- sh -c 'printf owner; cat'");
	WAIT_FOR(fake_shows(0, "owner"));
	for (size_t i = 0; i < ARRAY_LEN(buses); i++) {
		assert_screen(shell(ON_FAKE_KERNEL "lcdterm %s --share-folder s -- echo %zu",
				    buses[i], i),
			      "");
		WAIT_FOR(fake_shows(0, (char[]){ (char)('0' + i), 0 }));
	}
}

Test(adapters, modules_go_by_their_size)
{
	static const char *const names[][2] = { { "16x2", "hd44780-16x2" },
						{ "1602", "hd44780-16x2" },
						{ "LCD2004", "hd44780-20x4" },
						{ "0802", "hd44780-8x2" },
						{ "16X1", "hd44780-16x1" } };
	const struct module *module;
	struct error err;

	for (size_t i = 0; i < ARRAY_LEN(names); i++) {
		cr_assert_eq(module_find(names[i][0], &module, &err), 0);
		cr_assert_str_eq(module->name, names[i][1]);
	}
	cr_assert_lt(module_find("1603", &module, &err), 0);
}

Test(adapters, every_name_that_is_suggested_for_an_unknown_module_is_accepted)
{
	static const char *const cases[][2] = {
		{ "12x2", "there is ws0010-12x2;" },
		{ "hd44780-12x2", "there is ws0010-12x2;" },
		{ "LCD1202", "there is ws0010-12x2;" },
		{ "128x32", "there is ssd1306-128x32;" },
		{ "12864", "there is wdg0151, wg12864e, ssd1306-128x64," },
		{ "hd44780-1602", "there is hd44780-16x2, st7032-16x2, ws0010-16x2;" },
		{ "hd44780-32x2", "'; an HD44780 can be 8x1, 8x2, 16x1, 16x2," },
		{ "toaster", "24x2, 40x2, 40x4; --list-modules" },
		{ "hd4478-16x2", "did you mean hd44780-16x2?" },
	};
	const struct module *module;
	struct error err;
	struct error unused;

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		cr_assert_lt(module_find(cases[i][0], &module, &err), 0);
		cr_assert(strstr(err.text, cases[i][1]), "%s", err.text);
		for (char *rest = strchr(err.text, ';'); rest;) {
			const char *word = strsep(&rest, " ,;?");

			if (strpbrk(word, "0123456789") && strcmp(word, "HD44780") != 0)
				cr_assert_eq(module_find(word, &module, &unused), 0, "%s", word);
		}
	}
}
