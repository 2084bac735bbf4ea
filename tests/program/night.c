/* --night, --light, and the screensaver under pages that take turns. */
#include <time.h>

#include "src/settings/light_settings.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(night);

#define LCD ON_FAKE_KERNEL "lcdterm" ON_I2C "--share-folder s "
#define OLED ON_FAKE_KERNEL "lcdterm -m ssd1306-128x64 -b i2c:1@0x3c --share-folder s "

enum { DAY_S = 24 * 3600 };

/* Chooses the time zone in which it is now so late. */
static void set_local_time(int hour, int minute, int second)
{
	const long behind = (time(NULL) - ((hour * 60 + minute) * 60 + second)) % DAY_S;
	char zone[32];

	snprintf(zone, sizeof(zone), "HERE%ld:%02ld:%02ld", behind / 3600, behind / 60 % 60,
		 behind % 60);
	setenv("TZ", zone, 1);
}

static void wire_oled(void)
{
	fake_wire("ssd1306-128x64", NULL);
	fake->i2c_hz = 400000;
}

static struct oled_model oled(void)
{
	return fake_now().board.oled;
}

Test(night, mistakes_are_refused)
{
	static const char *const cases[][3] = {
		{ "--night 22:00", "'22:00' will not do", "22:00-07:00" },
		{ "--night 25:00-07:00", "will not do", "22:00-07:00" },
		{ "--night 7-7", "will not do", "two different times" },
		{ "--night 22-7=101", "will not do", "=10" },
		{ "--night 22-7 -m st7032-8x2", "can switch its light", "remove it" },
		{ "--light dim", "unknown value 'dim'", "on, off, auto" },
		{ "--light 30", "as a percentage to a graphic OLED", "use on or off" },
		{ "--light off --share-folder s", "no lcdterm shares a simulated", "--share" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell("lcdterm %s", cases[i][0]), cases[i][1], cases[i][2]);
}

/* Sleeps from check to check as the program does. Returns how long the next night lasts. */
static long length_of_night(const char *hours, time_t now)
{
	struct night night;
	struct error err;
	struct tm local;
	long seconds = 0;

	cr_assert_eq(night_parse(hours, &night, &err), 0);
	while (night_holds(night, localtime_r(&now, &local)) || !seconds) {
		const int step = night_seconds_to_check(night, &local);

		seconds += night_holds(night, &local) ? step : 0;
		now += step;
	}
	return seconds;
}

Test(night, it_keeps_to_local_time_when_summer_time_begins_and_ends)
{
	enum { NOON_28_MARCH = 1774699207, NOON_24_OCTOBER = 1792843207 };

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	tzset();
	cr_expect_eq(length_of_night("22:00-07:00", NOON_28_MARCH - DAY_S), 9 * 3600L);
	cr_expect_eq(length_of_night("22:00-07:00", NOON_28_MARCH), 8 * 3600L);
	cr_expect_eq(length_of_night("22:00 – 7:00 = 10%", NOON_24_OCTOBER), 10 * 3600L);
	cr_expect_eq(length_of_night("1:07-2:30", NOON_28_MARCH), 53 * 60L);
	cr_expect_eq(length_of_night("23:59-24:00", NOON_28_MARCH), 60);
}

Test(night, an_oled_gets_no_transfer_until_morning_and_then_shows_the_present)
{
	wire_oled();
	set_local_time(6, 59, 48);
	file_write("value", "w", "old\n");
	shell_start(OLED "--night 22:00-07:00 --heal 0 --screensaver 0.2 --stats stats --every 0.1 "
			 "-- sh -c 'echo >>runs; cat value; [ $(cat value) = new ] || echo $$'");
	WAIT_FOR(strlen(file_read("runs").text) > 15);

	const struct fake_board dark = fake_now();

	WAIT_FOR(strlen(file_read("runs").text) > 25);
	file_write("value", "w", "new\n");
	cr_assert(dark.counts.calls && !dark.board.oled.on);
	cr_assert_eq(fake_now().counts.calls, dark.counts.calls);
	WAIT_FOR(oled().on && fake_has("new"));
}

Test(night, an_lcd_goes_dark_goes_on_being_updated_and_lights_for_an_error)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	set_local_time(21, 59, 54);
	file_write("log", "w", "first\n");
	shell_start(LCD "--night 22:00-07:00=10 --share --brief -f log");
	WAIT_FOR(fake_shows(0, "first") && fake_light() == LIGHT_WHITE);
	WAIT_FOR(fake_light() == LIGHT_OFF);

	const uint64_t switches = fake_now().counts.light_switches;

	file_write("log", "a", "second\n");
	WAIT_FOR(fake_shows(1, "second"));
	shell("echo guest | " LCD "--on-exit clear");
	WAIT_FOR(fake_shows(0, "guest"));
	cr_assert_eq(fake_now().counts.light_switches, switches);
	file_write("log", "a", "2026-12-20 23:00:01 ERROR disk full\n");
	WAIT_FOR(fake_has("!disk full") && fake_light() == LIGHT_WHITE);
}

#if HAVE_GPIOD
Test(night, an_oled_is_dimmed_until_a_button_is_pressed)
{
	wire_oled();
	set_local_time(3, 0, 0);
	shell_start(OLED "--night 22:00-07:00=10 --buttons up=5 --page 'echo up'");
	WAIT_FOR(oled().on && oled().contrast == 26);
	fake_press(5, true);
	WAIT_FOR(oled().contrast == 128);
}
#endif

Test(night, the_key_for_the_light_lights_a_dark_display)
{
	struct test_pty pty;

	fake_wire("wh2004a-jt", PCF8574_PINS);
	set_local_time(3, 0, 0);
	test_pty_open(&pty, 80, 24, "exec " LCD "--night 22:00-07:00 --page 'echo up'");
	WAIT_FOR(fake_shows(0, "up") && fake_light() == LIGHT_OFF && test_pty_is_raw(&pty));
	test_pty_type(&pty, "b");
	WAIT_FOR(fake_light() == LIGHT_WHITE);
	test_pty_type(&pty, "q");
	cr_assert_eq(test_pty_wait(&pty), 0);
	test_pty_close(&pty);
}

Test(night, pages_that_take_turns_do_not_keep_the_screensaver_off)
{
	wire_oled();
	shell_start(OLED "--screensaver 1 --status --pace 50");
	WAIT_FOR(oled().on && oled().contrast == 128 / 8);
}

Test(night, a_script_sets_the_light_of_a_running_panel_until_further_notice)
{
	wire_oled();
	set_local_time(3, 0, 0);
	shell_start(OLED "--night 22:00-07:00 --share --page 'echo up'");
	WAIT_FOR(shell("ls s/*").status == 0);
	assert_screen(shell(OLED "--light 100"), "");
	WAIT_FOR(oled().on && oled().contrast == 255 && fake_has("up"));
	assert_screen(shell(OLED "--light on"), "");
	WAIT_FOR(oled().on && oled().contrast == 128);
	assert_screen(shell(OLED "--light auto"), "");
	WAIT_FOR(!oled().on);
}

Test(night, a_colour_and_darkness_outlast_a_guest)
{
	fake_wire("wh2004a-jt", MCP23017_PINS);
	expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
	shell_start(LCD "--backpack adafruit-rgb --share --page 'echo up'");
	WAIT_FOR(fake_shows(0, "up") && shell("ls s/*").status == 0);
	assert_screen(shell(LCD "--light red"), "");
	WAIT_FOR(fake_light() == LIGHT_RED);
	assert_screen(shell(LCD "--light off && echo guest | " LCD), "");
	WAIT_FOR(fake_shows(0, "guest"));
	cr_assert_eq(fake_light(), LIGHT_OFF);
}

Test(night, with_no_owner_it_sets_the_light_and_keeps_the_picture)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	assert_screen(shell("echo kept | " LCD "&& " LCD "--light off"), "");
	cr_assert(fake_shows(0, "kept") && fake_light() == LIGHT_OFF);
	assert_screen(shell(LCD "--light on"), "");
	cr_assert(fake_shows(0, "kept") && fake_light() == LIGHT_WHITE && !fake_violations());

	wire_oled();
	assert_screen(shell("echo kept | " OLED "&& " OLED "--light off"), "");
	cr_assert_not(oled().on);
	assert_screen(shell(OLED "--light 10"), "");
	cr_assert(oled().on && oled().contrast == 26 && fake_has("kept") && !fake_violations());

	fake_wire("ws0010-16x2", PCF8574_PINS);
	assert_screen(
		shell("echo kept | " LCD "-m ws0010-16x2 && " LCD "-m ws0010-16x2 --light off"),
		"");
	cr_assert_not(fake->board.hd44780[0].on);
	assert_screen(shell(LCD "-m ws0010-16x2 --light on"), "");
	cr_assert(fake_shows(0, "kept") && !fake_violations());
}

Test(night, a_guest_that_tries_to_set_the_light_is_told_how)
{
	wire_oled();
	shell_start(OLED "--share --page 'echo up' 2>owners");
	WAIT_FOR(shell("ls s/*").status == 0);
	cr_expect(strstr(shell(OLED "--backlight off -- true").err.text, "use lcdterm --light"));
	cr_expect(strstr(shell(OLED "--contrast 1 -- true").err.text, "use lcdterm --light"));
	assert_screen(shell(OLED "--backlight on -- echo text"), "");
}
