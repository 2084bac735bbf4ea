/* Buttons and keymaps, through the built program. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(controls);

Test(controls, a_mistake_in_a_map_is_reported_with_its_line)
{
	static const char *const cases[][3] = {
		{ "up = pan-up\n\ndwon = quit\n", "map:3: unknown button 'dwon'",
		  "did you mean down?" },
		{ "[buttons]\nup = pan-upp\n", "map:2: unknown action", "did you mean pan-up?" },
		{ "up = key entr\n", "map:1: 'entr' is not one character", "did you mean enter?" },
		{ "up = quit\nUP = live\n", "map:2: 'UP' already has an action", "remove one" },
		{ "[button]\nup = quit\n", "map:2: this line is under the unknown heading",
		  "buttons" },
		{ "up pan-up\n", "map:1: this line cannot be read", "key = value" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		file_write("map", "w", cases[i][0]);
		assert_refused(shell("lcdterm --keymap map -- touch ran"), cases[i][1],
			       cases[i][2]);
	}
	assert_refused(shell("lcdterm --keymap nowhere -- touch ran"), "cannot read nowhere",
		       "check its name");
}

Test(controls, a_map_replaces_only_the_sections_that_it_has)
{
	struct test_pty pty;

	file_write("map", "w", "\xef\xbb\xbf[Keys]\r\n  F2 = \"key x\" ; a comment\r\n");
	test_pty_open(&pty, 80, 24,
		      "exec lcdterm --keymap map --prefix ctrl-a -- sh -c 'echo up; cat'");
	cr_assert(test_pty_expect(&pty, "│up "));
	test_pty_type(&pty, "\033OQ\035");
	cr_assert(test_pty_expect(&pty, "│x^] "));
	test_pty_type(&pty, "\001q");
	cr_assert_eq(test_pty_wait(&pty), 128 + SIGHUP);
	test_pty_close(&pty);
}

#if HAVE_GPIOD
Test(controls, gpio_buttons_type_keys_and_bounce_once)
{
	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	file_write("map", "w", "up = key a\nselect = key b\n");

	const pid_t pid =
		shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS
			    " --buttons up=5,select=GPIO13 --keymap map -- sh -c 'echo up; cat'");

	WAIT_FOR(fake_shows(0, "up"));
	cr_assert_eq(fake->pulled_up, 1 << 5 | 1 << 13);
	/* All of the bouncing is over before lcdterm looks, however busy this machine is. */
	kill(pid, SIGSTOP);
	WAIT_FOR(process_is_stopped(pid));
	for (int edge = 0; edge < 9; edge++)
		fake_press(5, edge % 2 == 0);
	kill(pid, SIGCONT);
	WAIT_FOR(fake_shows(1, "a"));
	fake_press(5, false);
	fake_press(13, true);
	WAIT_FOR(fake_shows(1, "ab"));
}

Test(controls, buttons_that_cannot_be_had_are_refused)
{
	static const char *const cases[][3] = {
		{ "up=5,top=6", "unknown button 'top'", "use up, down" },
		{ "up=5,down=5", "both on line 5", "its own" },
		{ "up=25", "line 25 of gpiochip0 is busy", "another line" },
		{ "backpack", "has no buttons", "adafruit-rgb" },
	};

	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell(ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS
						    " --buttons %s -- touch ran",
				     cases[i][0]),
			       cases[i][1], cases[i][2]);
}
#endif

Test(controls, each_button_of_the_rgb_backpack)
{
	/* Select, right, down, up and left are bits 0 to 4. */
	static const char typed[] = "srdul";

	fake_wire("wh2004a-jt", MCP23017_PINS);
	expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
	file_write("map", "w",
		   "up = key u\ndown = key d\nleft = key l\nright = key r\nselect = key s\n");
	shell_start(ON_FAKE_KERNEL "lcdterm" ON_I2C
				   "--backpack adafruit-rgb --buttons backpack --keymap map "
				   "--backlight green -- sh -c 'echo up; cat'");
	WAIT_FOR(fake_shows(0, "up"));
	for (int bit = 0; bit < 5; bit++) {
		fake_press(bit, true);
		WAIT_FOR(strlen(fake_row(1).text) > (size_t)bit);
		fake_press(bit, false);
	}
	cr_assert(fake_shows(1, typed));
	cr_assert_eq(fake_light(), LIGHT_GREEN);
}

Test(controls, a_keyboard_that_cannot_be_had_is_refused)
{
#if HAVE_EVDEV
	file_write("plain", "w", "");
	assert_refused(shell("lcdterm --keyboard ./none -- touch ran"), "No such file",
		       "--list-devices");
	assert_refused(shell("lcdterm --keyboard ./plain -- touch ran"), "not an evdev device",
		       "--list-devices");
	assert_refused(shell("lcdterm --keyboard ./none --layout klingon -- touch ran"),
		       "unknown keyboard layout", "us,ru");
#else
	assert_refused(shell("lcdterm --keyboard auto -- touch ran"), "built without",
		       "libevdev-dev");
#endif
}
