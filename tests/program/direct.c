/* The OLEDs and the ST7032, which are on I2C themselves, under the built program. */
#include <linux/i2c.h>

#include "lib/clock.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(direct);

static const char *const modules[] = { "ssd1306-128x64", "ssd1306-128x32", "sh1106-128x64",
				       "ssd1309-128x64", "st7032-8x2",	   "st7032-16x2" };

Test(direct, each_at_either_clock_and_on_smbus)
{
	static const unsigned long functions[] = { I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL,
						   I2C_FUNC_SMBUS_EMUL,
						   I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE |
							   I2C_FUNC_SMBUS_BYTE_DATA };

	for (size_t i = 0; i < 3 * ARRAY_LEN(modules); i++) {
		fake_wire(modules[i / 3], NULL);
		fake->i2c_hz = i % 2 ? 400000 : 100000;
		fake->i2c_functions = functions[i % 3];
		assert_screen(shell(ON_FAKE_KERNEL "lcdterm -m %s -b i2c -- printf 'Жук\\nｱ{ok}'",
				    modules[i / 3]),
			      "");
		cr_assert(fake_matches("\033[?25lЖук\r\nｱ{ok}"), "%zu", i);
		cr_assert_eq(fake_violations(), 0, "%zu", i);
	}
}

Test(direct, what_does_not_apply_is_refused_with_the_reason)
{
	static const char *const cases[][2] = {
		{ "-m ssd1306-128x64 --rom ct", "--rom applies only to a character module" },
		{ "-m ssd1306-128x64 --backpack mjkdz",
		  "--backpack applies only to a module that is not on I2C" },
		{ "-m sh1106-128x64 -b i2c --pins rs=1",
		  "--pins applies only to a module with those pins" },
		{ "-m st7032-8x2 --busy-flag",
		  "--busy-flag applies only to a module that is not on I2C" },
		{ "-m st7032-8x2 --rom jt", "choice of ROMs, and st7032-8x2 is not one" },
		{ "-m st7032-8x2 --rotate 180", "--rotate applies only to a graphic module" },
		{ "-m st7032-8x2 --backlight-timeout 5", "can switch its light" },
		{ "-m wdg0151 --contrast 40", "turn an LCD's trimmer" },
		{ "-m ws0010-16x2 --contrast 40", "--contrast applies only to a graphic OLED or" },
		{ "-m ssd1306-128x32 --timing slow",
		  "--timing applies only to a module that has to be waited for" },
		{ "-m wdg0151 --screensaver 5", "--screensaver applies only to a graphic OLED" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell("lcdterm %s -- touch ran", cases[i][0]), cases[i][1],
			       "remove it");
	assert_refused(shell("lcdterm -m ssd1309-128x64 -b gpio -- touch ran"), "only I2C",
		       "--bus i2c");
	assert_refused(shell("lcdterm -m ws0010-8x2 --rom a02 -- touch ran"), "no ROM a02",
		       "jt or ct");
	fake_wire("ssd1306-128x64", NULL);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m ssd1306-128x64 -b i2c:1@0x3d -- touch ran"),
		       "no answer at 0x3d", "--bus i2c");
}

Test(direct, what_was_configured_for_another_kind_of_module_is_dropped)
{
	file_write("lcd", "w", "bus = i2c\nbackpack = mjkdz\nrom = ct\nbusy-flag = yes\n");
	file_write("oled", "w",
		   "module = sh1106-128x64\nrotate = 180\ncontrast = 20\nfont = 5x7\n");
	assert_screen(shell("lcdterm -c lcd -m st7032-8x2 -b sim -- echo one"), "one");
	assert_screen(shell("lcdterm -c oled -m 1602 -- echo two"), "two");
}

static struct oled_model oled_now(void)
{
	return fake_now().board.oled;
}

static bool lit_at(int x, int y)
{
	const struct oled_model oled = oled_now();

	return oled_model_dot(&oled, x, y);
}

Test(direct, a_standing_picture_moves_and_dims_until_it_changes)
{
	fake_wire("ssd1306-128x64", NULL);
	fake->i2c_hz = 400000;
	shell_start("mkfifo go; " ON_FAKE_KERNEL
		    "lcdterm -m ssd1306-128x64 -b i2c --contrast 100 --screensaver 0.3 "
		    "-- sh -c 'printf \"\\033[?25l█\"; cat go; seq 999999999'");
	WAIT_FOR(lit_at(0, 1) && lit_at(3, 6));
	WAIT_FOR(!lit_at(0, 2) && !lit_at(1, 1) && lit_at(4, 7));
	WAIT_FOR(oled_now().contrast == 255 / 8);
	file_write("go", "w", "");
	WAIT_FOR(oled_now().contrast == 255);
}

Test(direct, the_light_and_its_time_out_switch_the_panel)
{
	fake_wire("sh1106-128x64", NULL);
	shell_start("mkfifo go; " ON_FAKE_KERNEL
		    "lcdterm -m sh1106-128x64 -b i2c --backlight-timeout 1 "
		    "-- sh -c 'echo up; cat go; while echo more; do sleep 0.1; done'");
	WAIT_FOR(oled_now().on);
	WAIT_FOR(!oled_now().on);
	file_write("go", "w", "");
	WAIT_FOR(oled_now().on);
	cr_assert_eq(fake_violations(), 0);
}

Test(direct, status_pages_a_guest_and_the_read_view_run_on_each)
{
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		fake_wire(modules[i], NULL);
		fake->i2c_hz = 400000;

		const pid_t pid = shell_start(
			"exec " ON_FAKE_KERNEL "lcdterm -m %s -b i2c --status --status-pages load "
			"--share --share-folder s --linger 3600 --stats stats",
			modules[i]);

		WAIT_FOR(fake_now().counts.calls > 1 && !fake_matches("\033[?25l") &&
			 shell("ls s/*").status == 0);
		assert_screen(shell(ON_FAKE_KERNEL
				    "lcdterm -m %s -b i2c --share-folder s -r --pace 1 -- "
				    "echo '                                          guest'",
				    modules[i]),
			      "");
		WAIT_FOR(fake_matches_with("-r", "guest\r\n"));
		kill(pid, SIGTERM);
		cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
		cr_assert_not(fake_matches_with("-r", "guest\r\n") || fake_matches("\033[?25l"),
			      "%s", modules[i]);
		cr_assert(stats_number("characters_lost") == 0 && fake_violations() == 0, "%s",
			  modules[i]);
	}
}

/* Returns how many pictures were compared. */
static int replay_luma(const struct module *module, FILE *output)
{
	struct board board;
	const struct readback readback = { module, NULL, &board };
	static char line[16384];
	int pictures = 0;

	board_init(&board, module, &(struct wiring){ 0 }, 1);
	while (fgets(line, sizeof(line), output)) {
		uint8_t bytes[64];
		size_t len = 0;

		for (const char *hex = line + 2; *line == 'T' && *hex != '\n'; hex += 2)
			bytes[len++] = (uint8_t)strtol((char[]){ hex[0], hex[1], 0 }, NULL, 16);
		board_transfer(&board, NS_PER_S, 90000, bytes, len);
		for (int dot = 0; *line == 'P' && dot < 128 * module->rows; dot++)
			cr_assert_eq(readback_dot(&readback, dot % 128, dot / 128),
				     line[2 + dot] == '1', "%s, picture %d, dot %d", module->name,
				     pictures, dot);
		pictures += *line == 'P';
	}
	return pictures;
}

Test(direct, the_models_read_the_pictures_of_luma_dot_for_dot)
{
	need_python_module("luma.oled.device");
	for (size_t i = 0; i < 4; i++) {
		const struct module *module;
		struct error err;

		cr_assert_eq(module_find(modules[i], &module, &err), 0);

		const struct outcome run = shell(
			"/usr/bin/python3 " SOURCE_DIR "/tests/luma/draw.py print %.*s %d >luma",
			(int)strcspn(modules[i], "-"), modules[i], module->rows);
		FILE *output = fopen("luma", "r");

		cr_assert_eq(run.status, 0, "%s", run.err.text);
		cr_assert_eq(replay_luma(module, output), 3);
		fclose(output);
	}
}
