/* GPIO as the drivers of real boards behave. */
#include "tests/support/program_suite.h"

#if HAVE_GPIOD
PROGRAM_SUITE(boards);

#define BY_NAME "rs=GPIO25,e=GPIO24,d4=GPIO23,d5=GPIO17,d6=GPIO18,d7=GPIO22"

static void assert_drives(const char *options)
{
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm %s -- printf Жук", options), "");
	cr_assert(fake_matches("\033[?25lЖук"), "%s", options);
	cr_assert_eq(fake_violations(), 0, "%s", options);
}

static void wire_beaglebone(const char *module, const char *pins)
{
	fake_wire(module, pins);
	fake_set_chip(0, (struct fake_chip){ "gpio-0-31", 0, 18, .adds_to_names = true });
	fake_set_chip(1, (struct fake_chip){ "gpio-32-63", 18, 7, .adds_to_names = true });
	fake_set_chip(2, (struct fake_chip){ "gpio-64-95", 25, 29, .adds_to_names = true });
}

/* With a kernel from before August 2024. */
static void wire_pi_5(const char *module, const char *pins)
{
	fake_wire(module, pins);
	fake_set_chip(
		0, (struct fake_chip){ "gpio-brcmstb@107d508500", 28, 26, .has_no_names = true });
	fake_set_chip(1, (struct fake_chip){ "pinctrl-rp1", 0, 28 });
	fake->posts_writes = true;
}

Test(boards, lines_may_be_on_several_chips)
{
	static const char *const options[] = {
		"-b gpio --pins " BY_NAME,
		"-b gpio --pins " BY_NAME ",rw=GPIO5 --busy-flag",
		"-b gpio:1 --pins rs=gpiochip2/0,e=6,d4=5,d5=gpio-0-31/17,d6=0,d7=gpio22",
	};

	for (size_t i = 0; i < ARRAY_LEN(options); i++) {
		wire_beaglebone("wh2004a-jt", FOUR_BIT_PINS ",rw=5");
		assert_drives(options[i]);
	}
	assert_refused(
		shell(ON_FAKE_KERNEL "lcdterm -b gpio --pins " FOUR_BIT_PINS " -- touch ran"),
		"several GPIO chips", "CHIP/NUMBER");
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b gpio --pins " BY_NAME
					    ",bl=gpiochip1/6 -- touch ran"),
		       "e and bl are both on line 6", "its own");
	fake->chips[2].first = 0;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b gpio --pins " BY_NAME " -- touch ran"),
		       "2 chips have a line of that name", "CHIP/NUMBER");
}

Test(boards, a_pis_header_is_found_and_its_pulses_keep_their_width)
{
	wire_pi_5("wh2004a-jt", FOUR_BIT_PINS);
	assert_drives("-b gpio --pins " FOUR_BIT_PINS);
	wire_pi_5("wh2004a-jt", FOUR_BIT_PINS);
	assert_drives(ON_GPIO "--pins " BY_NAME);
	wire_pi_5("wdg0151", KS0108_PINS);
	assert_drives("-m wdg0151 -b gpio --pins " KS0108_PINS);
}

Test(boards, posted_writes_do_spoil_pulses_where_they_are_not_expected)
{
	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	fake->posts_writes = true;
	shell(ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS " -- printf Жук");
	cr_assert_gt(fake->board.violations.counts[VIOLATION_HIGH], 0);
}

Test(boards, a_pis_internal_chip_is_refused)
{
	wire_pi_5("wh2004a-jt", FOUR_BIT_PINS);
	assert_refused(
		shell(ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS " -- touch ran"),
		"runs the board itself", "--bus gpio,");
	cr_assert_eq(fake->counts.requests, 0);
}

static void wire_pi(const char *label, const char *model, const char *pins)
{
	fake_wire("wh2004a-jt", pins);
	fake_set_chip(0, (struct fake_chip){ "", 0, FAKE_LINES });
	snprintf(fake->chips[0].label, sizeof(fake->chips[0].label), "%s", label);
	shell("mkdir -p sys/firmware/devicetree/base");
	file_write("sys/firmware/devicetree/base/model", "w", model);
}

#define HEADER_PINS "rs=37,e=35,d4=33,d5=31,d6=29,d7=23"
#define THEIR_LINES "rs=26,e=19,d4=13,d5=6,d6=5,d7=11"

Test(boards, a_pis_pin_numbers_are_refused_and_given_as_lines)
{
	static const char *const pis[][2] = {
		{ "pinctrl-bcm2711", "Raspberry Pi 4 Model B Rev 1.4" },
		{ "pinctrl-bcm2835", "Raspberry Pi Zero W Rev 1.1" },
		{ "pinctrl-bcm2835", "Raspberry Pi Model B Rev 2" },
		{ "pinctrl-rp1", "Raspberry Pi 5 Model B Rev 1.0" },
		{ "pinctrl-bcm2711", "" },
	};
	static const char *const cases[][2] = {
		{ "-b gpio --pins " HEADER_PINS, "use " THEIR_LINES "\n" },
		{ ON_GPIO "--pins 'e=18, di=22,d4=16,d5=GPIO17,d6=12,d7=gpiochip0/15,bl=40:low,'",
		  "use e=24,di=25,d4=23,d5=GPIO17,d6=18,d7=gpiochip0/22,bl=21:low\n" },
		{ "-b gpio --pins " FOUR_BIT_PINS ",bl=36", "0 to 27" }, /* pin 25 is ground */
		{ "--buttons up=16,down=32,select=36", "use up=23,down=12,select=16\n" },
		{ "--buttons up=45", "0 to 27" },
		{ "-m ssd1309-128x64 -b i2c --pins rst=38", "use rst=20\n" },
	};

	for (size_t pi = 0; pi < ARRAY_LEN(pis); pi++) {
		wire_pi(pis[pi][0], pis[pi][1], THEIR_LINES);
		for (size_t i = 0; i < ARRAY_LEN(cases); i++)
			assert_refused(shell(ON_FAKE_KERNEL "lcdterm %s -- touch ran", cases[i][0]),
				       "not on its header", cases[i][1]);
		cr_assert_eq(fake->counts.requests, 0);
		assert_drives("-b gpio --pins " THEIR_LINES);
	}
}

Test(boards, the_sheet_does_not_pass_a_pis_pin_numbers_either)
{
	wire_pi("pinctrl-bcm2711", "Raspberry Pi 400", THEIR_LINES);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm --wiring -b gpio --pins " HEADER_PINS),
		       "not on its header", THEIR_LINES);
	shell(ON_FAKE_KERNEL "lcdterm --wiring -b gpio:cp2112_gpio --pins " HEADER_PINS);
	cr_assert(file_has("out", "GPIO line 37 (not on a Raspberry Pi's header)"));
	wire_pi("gpio0", "Radxa ZERO 3W", THEIR_LINES);
	shell(ON_FAKE_KERNEL "lcdterm --wiring -b gpio --pins " HEADER_PINS);
	cr_assert(file_has("out", "GPIO line 37 (not on a Raspberry Pi's header)"));
}

Test(boards, higher_lines_are_driven_where_a_board_brings_them_out)
{
#define P5_PINS "rs=28,e=29,d4=30,d5=31,d6=4,d7=17"
	static const char *const cases[][3] = {
		{ "pinctrl-bcm2835", "Raspberry Pi Compute Module 3 Plus Rev 1.0", HEADER_PINS },
		{ "pinctrl-bcm2711", "Raspberry Pi Compute Module 4S Rev 1.0", HEADER_PINS },
		{ "pinctrl-bcm2835", "Raspberry Pi Model B Rev 2", P5_PINS },
		{ "pinctrl-bcm2835", "Raspberry Pi Model B rev2", P5_PINS },
		{ "gpio0", "Radxa ZERO 3W", HEADER_PINS },
	};
	char options[128];

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		wire_pi(cases[i][0], cases[i][1], cases[i][2]);
		snprintf(options, sizeof(options), "-b gpio --pins %s", cases[i][2]);
		assert_drives(options);
	}
	wire_pi("pinctrl-bcm2835", "Raspberry Pi Model B Plus Rev 1.2", P5_PINS);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b gpio --pins " P5_PINS " -- touch ran"),
		       "not on its header", "0 to 27");
}

Test(boards, the_resistors_of_the_sheet_keep_the_picture_after_exit)
{
#define PINS KS0108_PINS ",bl=13"
	shell("lcdterm -m wdg0151 --wiring --pins " PINS);
	cr_assert(file_has("out", "  10k from GPIO line 24 (e) to ground\n"
				  "  10k from GPIO line 12 (rst) to 3.3 V\n"
				  "  10k from GPIO line 13 (bl) to 3.3 V\n"));
	for (int fitted = 0; fitted < 2; fitted++) {
		fake_wire("wdg0151", PINS);
		fake->lets_go = true;
		fake->resistors = fitted ? 1 << 12 | 1 << 13 : 0;
		shell(ON_FAKE_KERNEL "lcdterm -m wdg0151 -b gpio --pins " PINS " -- printf Жук");
		cr_assert_eq(fake_matches("\033[?25lЖук"), fitted);
		cr_assert_eq(fake_light() == LIGHT_WHITE, fitted);
	}
}

Test(boards, a_button_that_cannot_be_pulled_up_is_warned_of)
{
	wire_beaglebone("wh2004a-jt", FOUR_BIT_PINS);
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm --buttons up=5,down=GPIO30 -- true"), "");
	fake->has_no_pull_ups = true;
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm --buttons up=5,down=GPIO30 -- true").status, 0);
	cr_assert(file_has("err", "down reads as pressed") && file_has("err", "add 10k"));
}

Test(boards, safe_timing_covers_a_ks0108_with_a_slow_clock)
{
	fake_wire("wg12864e", KS0108_PINS);
	fake->board.oscillator_khz = 107;
	board_power_on(&fake->board, 1);
	assert_drives("-m wg12864e -b gpio --pins " KS0108_PINS);
}
#endif
