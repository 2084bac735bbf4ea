/* A display that fails, goes away or forgets, under the built program. */
#include <errno.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(faults);

#define RELAY "-- sh -c 'echo up; cat in'"

static void power_cycle(void)
{
	pthread_mutex_lock(&fake->lock);
	board_power_on(&fake->board, 1);
	expander_model_power_on(&fake->expander, fake->expander.kind);
	pthread_mutex_unlock(&fake->lock);
}

static void assert_survives(const char *options, int cause)
{
	const pid_t pid = shell_start("rm -f in; mkfifo in; " ON_FAKE_KERNEL
				      "lcdterm %s --heal 0 --stats stats " RELAY,
				      options);

	WAIT_FOR(fake_matches("up\r\n"));

	FILE *in = fopen("in", "we");

	setbuf(in, NULL);
	fake->write_errno = cause;
	fake->short_writes = !cause;
	fputs("lost\n", in);
	WAIT_FOR(file_has("err", "still trying"));
	fake->open_errno = ENOENT;
	fputs("while away", in);
	power_cycle();
	fake->write_errno = fake->open_errno = fake->short_writes = 0;
	WAIT_FOR(fake_matches("up\r\nlost\r\nwhile away"));
	fclose(in);
	cr_assert_eq(shell_finish(pid).status, 0);
	cr_assert_eq(stats_number("bus_errors") > 0, true);

	const struct file_text log = file_read("err");

	cr_assert_str_eq(strchr(log.text, '\n'), "\nlcdterm: the display answers again\n", "%s",
			 log.text);
}

Test(faults, a_failed_or_short_write_is_logged_once_each_way_and_the_screen_returns)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	assert_survives(ON_I2C, EREMOTEIO);
	assert_survives(ON_I2C, 0);
	fake_wire("ws0010-16x4", PCF8574_PINS);
	assert_survives("-m ws0010-16x4" ON_I2C, EREMOTEIO);
	fake_wire("st7032-16x2", NULL);
	assert_survives("-m st7032-16x2 -b i2c", EREMOTEIO);
	fake_wire("ssd1306-128x32", NULL);
	assert_survives("-m ssd1306-128x32 -b i2c", 0);
	fake_wire("sh1106-128x64", NULL);
	assert_survives("-m sh1106-128x64 -b i2c:1@0x3c", EREMOTEIO);
#if HAVE_GPIOD
	fake_wire("wdg0151", KS0108_PINS);
	assert_survives("-m wdg0151" ON_GPIO "--pins " KS0108_PINS, ENODEV);
#endif
}

Test(faults, a_service_can_start_before_its_display)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->open_errno = ENOENT;
	shell_start(ON_FAKE_KERNEL "lcdterm" ON_I2C "--wait-for-device -- sh -c 'echo early; cat'");
	WAIT_FOR(file_has("err", "still trying"));
	fake->open_errno = 0;
	WAIT_FOR(fake_shows(0, "early"));
	assert_refused(shell("lcdterm -b i2c:1@27 --wait-for-device -- touch ran"),
		       "not DEVICE@ADDRESS", "@0x27");
}

Test(faults, a_brown_out_heals_on_the_timer_or_on_sigusr1)
{
	for (int by_signal = 0; by_signal < 2; by_signal++) {
		fake_wire("wh2004a-jt", MCP23017_PINS);
		expander_model_power_on(&fake->expander, EXPANDER_MCP23017);

		const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
					      "--backpack adafruit-rgb "
					      "--heal %s -- sh -c 'printf Жук; exec cat'",
					      by_signal ? "0" : "0.2");

		WAIT_FOR(fake_matches("Жук"));
		power_cycle();
		if (by_signal)
			kill(pid, SIGUSR1);
		WAIT_FOR(fake_matches("Жук"));
		kill(pid, SIGTERM);
		cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	}
}
