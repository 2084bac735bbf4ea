/* The backlight, and all that has a say in it. */
#include "tests/support/program_suite.h"

#define RGB "--backpack adafruit-rgb "

PROGRAM_SUITE(backlight);

/* What is written to the file "in" is its output. */
static pid_t start(const char *options)
{
	const bool rgb = strstr(options, RGB);

	fake_wire("wh2004a-jt", rgb ? MCP23017_PINS : PCF8574_PINS);
	expander_model_power_on(&fake->expander, rgb ? EXPANDER_MCP23017 : EXPANDER_PCF8574);

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "%s in", options);

	WAIT_FOR(access("in", F_OK) == 0);
	file_write("in", "a", "up\n");
	WAIT_FOR(fake_shows(0, "up"));
	return pid;
}

static void stop(pid_t pid)
{
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
}

Test(backlight, off_stays_off_through_everything)
{
	const pid_t pid = start("--backlight off --heal 0.05 --link");
	const uint64_t switches = fake_now().counts.light_switches;

	file_write("in", "a", "\a\033]11;red\a\033cmore");
	WAIT_FOR(fake_shows(0, "more"));
	stop(pid);
	cr_assert(fake_light() == LIGHT_OFF && fake->counts.light_switches == switches);
}

Test(backlight, a_program_sets_its_colour_and_a_bell_flashes_it)
{
	start(RGB "--backlight blue --link");
	cr_assert_eq(fake_light(), LIGHT_BLUE);
	file_write("in", "a", "\033]11;rgb:ff/c0/00\033\\");
	WAIT_FOR(fake_light() == (LIGHT_RED | LIGHT_GREEN));
	file_write("in", "a", "\033]111\a");
	WAIT_FOR(fake_light() == LIGHT_BLUE);

	const uint64_t switches = fake_now().counts.light_switches;

	file_write("in", "a", "\a");
	WAIT_FOR(fake_now().counts.light_switches == switches + 2);
	cr_assert_eq(fake_light(), LIGHT_BLUE);
}

Test(backlight, goes_out_when_idle_and_output_ends_that)
{
	start("--backlight-timeout 0.5 --link");
	WAIT_FOR(fake_light() == LIGHT_OFF);

	const uint64_t switches = fake_now().counts.light_switches;

	file_write("in", "a", "awake");
	WAIT_FOR(fake_now().counts.light_switches == switches + 2);
}

Test(backlight, an_alert_colours_it_for_a_time)
{
	file_write("in", "w", "");
	start(RGB "--alert 'fail|error=red' --alert-time 1 --match up -f");
	file_write("in", "a", "disk failed\n");
	WAIT_FOR(fake_light() == LIGHT_RED);
	WAIT_FOR(fake_light() == LIGHT_WHITE);
}

Test(backlight, an_alert_flashes_a_plain_one)
{
	file_write("in", "w", "");

	const pid_t pid = start("--alert fail=red --alert-time 600 -f");
	const uint64_t switches = fake_now().counts.light_switches;

	file_write("in", "a", "disk failed\n");
	WAIT_FOR(fake_now().counts.light_switches >= switches + 3);
	stop(pid);
	cr_assert_eq(fake_light(), LIGHT_WHITE);
}

Test(backlight, on_exit_applies_on_sigterm)
{
	stop(start("--link"));
	cr_assert(fake_shows(0, "up") && fake_light() == LIGHT_WHITE);
	stop(start("--on-exit clear --link"));
	cr_assert(fake_shows(0, "") && fake_light() == LIGHT_WHITE && fake->board.hd44780[0].on);
	stop(start("--on-exit off --link"));
	cr_assert(fake_light() == LIGHT_OFF && !fake->board.hd44780[0].on);
}
