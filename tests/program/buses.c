/* The real libgpiod and i2c-dev code, in the built program, against the fake kernel. */
#include <linux/i2c.h>

#include "tests/support/program_suite.h"

#define TEXT "Ж\\033[2;4H{ok}"
#define TEXT_BYTES "\033[?25lЖ\033[2;4H{ok}"

PROGRAM_SUITE(buses);

static void assert_drives(const char *module, const char *options)
{
	const struct outcome run =
		shell(ON_FAKE_KERNEL "lcdterm -m %s %s -- printf '%s'", module, options, TEXT);

	cr_assert_eq(run.status, 0, "%s", run.err.text);
	cr_assert(!*run.out.text && !*run.err.text, "%s", run.err.text);
	cr_assert_eq(fake_violations(), 0, "%s %s", module, options);
	cr_assert(fake_matches(TEXT_BYTES), "%s %s", module, options);
}

static void leave_mid_byte(void)
{
	struct hd44780_model *model = &fake->board.hd44780[0];

	memset(model->ddram, '#', sizeof(model->ddram));
	model->eight_bit = false;
	model->half_done = true;
	model->shift = 3;
}

#if HAVE_GPIOD
Test(buses, every_module_on_gpio_in_one_request)
{
	static const char *const wirings[][2] = {
		{ "wh2004a-jt", FOUR_BIT_PINS },
		{ "wh2004a-ct", EIGHT_BIT_PINS },
		{ "wh0802a-ct", FOUR_BIT_PINS ",rw=5" },
		{ "wdg0151", KS0108_PINS },
		{ "wg12864e", KS0108_PINS },
	};
	char options[256];

	for (size_t i = 0; i < ARRAY_LEN(wirings); i++) {
		fake_wire(wirings[i][0], wirings[i][1]);
		leave_mid_byte();
		snprintf(options, sizeof(options), ON_GPIO "--pins %s --stats stats",
			 wirings[i][1]);
		assert_drives(wirings[i][0], options);
		cr_assert_eq(fake->counts.requests, 1);
		cr_assert_eq(stats_number("bus_calls"), (long long)fake->counts.calls - 1);
	}
}

Test(buses, chips_and_lines_go_by_any_of_their_names)
{
	static const char *const chips[] = { "0", "/dev/gpiochip0", FAKE_LABEL };
	char options[256];

	for (size_t i = 0; i < ARRAY_LEN(chips); i++) {
		fake_wire("wh2004a-jt", FOUR_BIT_PINS);
		snprintf(options, sizeof(options),
			 "-b gpio:%s --pins 'DI=GPIO25, e=gpio24,d4=23,d5=17,d6=18,d7=22'",
			 chips[i]);
		assert_drives("wh2004a-jt", options);
	}
}

Test(buses, backlights_are_lit_at_their_own_level)
{
	fake_wire("wh2004a-jt", FOUR_BIT_PINS ",red=5,green=6,blue=7");
	assert_drives("wh2004a-jt",
		      ON_GPIO "--pins " FOUR_BIT_PINS ",red=5,green=6,blue=7:high,bl=8");
	cr_assert_eq(fake->levels >> 5 & 0xf, 0xc);
}

Test(buses, the_busy_flag_keeps_up_with_a_controller_too_slow_for_the_waits)
{
	fake_wire("wdg0151", KS0108_PINS ",rw=5");
	fake->board.oscillator_khz = 50;
	board_power_on(&fake->board, 1);
	assert_drives("wdg0151", ON_GPIO "--busy-flag --pins " KS0108_PINS ",rw=5");
	fake_wire("wh2004a-ct", FOUR_BIT_PINS ",rw=5");
	assert_drives("wh2004a-ct", ON_GPIO "--busy-flag --pins " FOUR_BIT_PINS ",rw=5");
}
#endif

Test(buses, character_modules_on_i2c_at_each_speed)
{
	static const char *const modules[] = { "wh2004a-jt", "wh2004a-ct", "wh0802a-ct" };

	for (size_t i = 0; i < 2 * ARRAY_LEN(modules); i++) {
		fake_wire(modules[i / 2], PCF8574_PINS);
		fake->i2c_hz = i % 2 ? 400000 : 100000;
		leave_mid_byte();
		assert_drives(modules[i / 2], ON_I2C);
		cr_assert_eq(fake_light(), LIGHT_WHITE);
	}
}

Test(buses, a_fast_i2c_clock_is_padded_for_a_slow_controller)
{
	fake_wire("wh2004a-ct", PCF8574_PINS);
	fake->i2c_hz = 1000000;
	fake->board.oscillator_khz = 190;
	board_power_on(&fake->board, 1);
	assert_drives("wh2004a-ct", ON_I2C "--i2c-hz 1000000");
}

Test(buses, every_backpack_from_any_state_of_its_chip)
{
	static const struct {
		const char *options;
		const char *pins;
		enum expander chip;
		uint8_t iocon;
	} backpacks[] = {
		{ "lcm1602", "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:low" },
		{ "mjkdz", "rs=6,rw=5,e=4,d4=0,d5=1,d6=2,d7=3,bl=7:low" },
		{ "lcdxio", "rs=4,rw=5,e=6,d4=0,d5=1,d6=2,d7=3,bl=7:low" },
		{ "adafruit", "rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7", EXPANDER_MCP23008 },
		{ "adafruit-rgb", MCP23017_PINS, EXPANDER_MCP23017 },
		{ "adafruit-rgb", MCP23017_PINS, EXPANDER_MCP23017, 0x80 },
		{ "adafruit-rgb", MCP23017_PINS, EXPANDER_MCP23017, 0x20 },
		{ "adafruit-rgb --busy-flag", MCP23017_PINS, EXPANDER_MCP23017 },
		{ "pcf8574 --busy-flag", PCF8574_PINS },
	};
	char options[256];

	for (size_t i = 0; i < ARRAY_LEN(backpacks); i++) {
		fake_wire("wh2004a-jt", backpacks[i].pins);
		expander_model_power_on(&fake->expander, backpacks[i].chip);
		fake->expander.registers[0][IOCON] = backpacks[i].iocon;
		snprintf(options, sizeof(options), ON_I2C "--backpack %s", backpacks[i].options);
		assert_drives("wh2004a-jt", options);
		cr_assert_eq(fake_light(), LIGHT_WHITE, "%s", options);
	}
}

Test(buses, adapters_that_take_only_smbus_or_short_writes)
{
	static const unsigned long functions[] = { I2C_FUNC_SMBUS_EMUL,
						   I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA,
						   I2C_FUNC_I2C };

	for (size_t i = 0; i < 2 * ARRAY_LEN(functions); i++) {
		fake_wire("wh2004a-jt", i % 2 ? MCP23017_PINS : PCF8574_PINS);
		expander_model_power_on(&fake->expander,
					i % 2 ? EXPANDER_MCP23017 : EXPANDER_PCF8574);
		fake->i2c_functions = functions[i / 2];
		fake->i2c_max_write = 60;
		assert_drives("wh2004a-jt", i % 2 ? ON_I2C "--backpack adafruit-rgb" : ON_I2C);
	}
}

Test(buses, a_second_lcdterm_is_refused_but_a_second_backpack_works)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->second_expander = true;
	shell_start(ON_FAKE_KERNEL "lcdterm" ON_I2C "--heal 0 -- sh -c 'printf first; cat'");
	WAIT_FOR(fake_matches("first"));

	const uint64_t calls = fake_now().counts.calls;

	assert_refused(shell(ON_FAKE_KERNEL "lcdterm" ON_I2C "-- touch ran"),
		       "another lcdterm drives 0x27", "stop it");
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm -b i2c:1@0x28 -- true").status, 0);
	cr_assert_eq(fake_now().counts.calls, calls);
}

Test(buses, the_child_inherits_no_device)
{
	const char *const list = "sh -c 'ls /proc/$$/fd >fds; :'";

	cr_assert_eq(shell("%s; mv fds plain", list).status, 0);
	fake_wire("wh2004a-jt", PCF8574_PINS);
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm" ON_I2C "-- %s && cmp fds plain", list).status,
		     0);
#if HAVE_GPIOD
	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS
					  " -- %s && cmp fds plain",
			   list)
			     .status,
		     0);
#endif
}

Test(buses, a_stalled_bus_drops_frames_and_never_holds_up_the_child)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = shell_start("mkfifo go; " ON_FAKE_KERNEL "lcdterm" ON_I2C
				      "--fps 1000 --stats stats "
				      "-- sh -c 'echo up; cat go; seq 500000; echo >flooded'");

	WAIT_FOR(fake_shows(0, "up"));
	fake->stalled = true;
	file_write("go", "w", "");
	WAIT_FOR(file_has("flooded", ""));
	cr_assert(fake_shows(0, "up"));
	fake->stalled = false;
	cr_assert_eq(shell_finish(pid).status, 0);
	cr_assert(fake_shows(3, "500000"));
	cr_assert_gt(stats_number("frames_dropped"), 0);
}
