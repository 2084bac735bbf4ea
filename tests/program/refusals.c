/* Bad input: one line with the cause and the remedy, and status 125, before the child starts. */
#include <errno.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(refusals);

struct refusal {
	const char *options;
	const char *cause;
	const char *remedy;
};

static void assert_all_refused(const struct refusal *cases, size_t count)
{
	for (size_t i = 0; i < count; i++)
		assert_refused(shell(ON_FAKE_KERNEL "lcdterm %s -- touch ran", cases[i].options),
			       cases[i].cause, cases[i].remedy);
}

Test(refusals, options)
{
	static const struct refusal cases[] = {
		{ "-m wh2004a-xt", "unknown module 'wh2004a-xt'", "did you mean wh2004a-jt?" },
		{ "-m toaster", "unknown module", "--list-modules" },
		{ "--modlue wdg0151", "unknown option --modlue", "did you mean --module?" },
		{ "--snap x", "unknown option --snap", "did you mean --snapshot?" },
		{ "-module wdg0151", "unknown option -module", "did you mean --module?" },
		{ "-Z", "unknown option -Z", "--help" },
		{ "--timing", "needs a value", "--timing NAME" },
		{ "--timing fast", "unknown value 'fast'", "use datasheet, safe or slow" },
		{ "--fps 0", "'0' will not do", "from 1 to 1000" },
		{ "--font 6x8", "only to a graphic module, and wh2004a-jt is not", "remove it" },
		{ "-m wdg0151 --rom ct", "only to a character module", "remove it" },
		{ "--encoding klingon", "unknown encoding 'klingon'", "iconv -l" },
		{ "--dump no/such/folder", "No such file", "name a file in a folder" },
		{ "--size 501x24", "will not do", "2x1 to 500x200" },
		{ "--scrollback 10001", "will not do", "0 to 10000" },
		{ "--busy-flag -b sim --pins " FOUR_BIT_PINS, "needs R/W", "add rw" },
		{ "-f log", "only one can be shown", "remove one" },
		{ "-b usb:0", "unknown bus 'usb:0'", "i2c:DEVICE@ADDRESS" },
		{ "--pins " FOUR_BIT_PINS, "no bus", "add --bus gpio:" },
		{ "-m \"$(printf 'a\\n\\033[2J')\"", "'a??[2J'", "--list-modules" },
	};

	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	assert_all_refused(cases, ARRAY_LEN(cases));
}

#if HAVE_GPIOD
#define WITH_PINS ON_GPIO "--pins " FOUR_BIT_PINS

Test(refusals, gpio)
{
	static const struct refusal cases[] = {
		{ ON_GPIO, "needs --pins", "rs=25,e=24" },
		{ ON_GPIO "--pins rs=1,d4=2,d5=3,d6=4", "also needs d7, e", "SIGNAL=LINE" },
		{ WITH_PINS ",d0=1", "also needs d1, d2, d3", "only d4 to d7" },
		{ WITH_PINS ",rs=1", "rs is given twice", "remove one" },
		{ WITH_PINS ",bl=GPIO24", "e and bl are both on line 24", "its own" },
		{ WITH_PINS ",bl=54", "only lines 0 to 53", "gpioinfo" },
		{ WITH_PINS ",bl=539", "sysfs number", "subtract" },
		{ WITH_PINS ",bl=LED", "no line of that name", "gpioinfo" },
		{ WITH_PINS ",bl", "bl needs a line", "bl=25" },
		{ WITH_PINS ",bl=7:up", "'up' is no level", ":low or :high" },
		{ WITH_PINS ",light=7", "unknown signal 'light'", "bl, red" },
		{ WITH_PINS ",cs1=7", "has no cs1", "--module" },
		{ WITH_PINS " -m wdg0151", "also needs d0, d1, d2, d3, cs1, cs2", "add" },
		{ WITH_PINS ",bl=8", "line 8 of gpiochip0 is busy, held by spi0 CS0",
		  "another line" },
		{ WITH_PINS " -b gpio:gpiochip77", "/dev/gpiochip77: No such file",
		  "--list-devices" },
		{ WITH_PINS " -b gpio:pinctrl-none", "no GPIO chip has the name or label",
		  "--list-devices" },
		{ WITH_PINS " -b gpio:./board", "not a GPIO chip", "--list-devices" },
	};
	static const struct refusal forbidden[] = {
		{ WITH_PINS, "/dev/gpiochip0: permission denied", "group" },
		{ WITH_PINS " -b gpio:" FAKE_LABEL, "/dev/gpiochip0: permission denied", "group" },
	};

	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	fake->busy = 1 << 8;
	assert_all_refused(cases, ARRAY_LEN(cases));
	fake->open_errno = EACCES;
	assert_all_refused(forbidden, ARRAY_LEN(forbidden));
	cr_assert_eq(fake->counts.calls, 0);
}
#else
Test(refusals, gpio_that_was_left_out)
{
	assert_refused(shell("lcdterm" ON_GPIO "-- touch ran"), "built without GPIO",
		       "libgpiod-dev");
}
#endif

Test(refusals, i2c)
{
	static const struct refusal cases[] = {
		{ "-b i2c:@0x27", "not DEVICE@ADDRESS", "@0x27" },
		{ "-b i2c:1@27", "not DEVICE@ADDRESS", "@0x27" },
		{ "-b i2c:1@0x99", "0x08 to 0x77", "@0x27" },
		{ "-b i2c:./i2c-9@0x27", "i2c-9: No such file", "i2c-dev" },
		{ "-b i2c:./board@0x27", "not an I2C adapter", "--list-devices" },
		{ "-b i2c:1@0x3f", "no answer at 0x3f on /dev/i2c-1", "i2cdetect" },
		{ ON_I2C "--pins " FOUR_BIT_PINS, "expander's bits, 0 to 7", "need no --pins" },
		{ ON_I2C "--pins rs=0,e=0,d4=4,d5=5,d6=6,d7=7", "both on bit 0", "its own" },
		{ ON_I2C "-m wg12864e", "more signals than", "--bus gpio" },
		{ ON_I2C "--backpack pcf8575", "unknown value", "did you mean pcf8574?" },
	};

	fake_wire("wh2004a-jt", PCF8574_PINS);
	assert_all_refused(cases, ARRAY_LEN(cases));
	fake->address_held = true;
	assert_all_refused(&(struct refusal){ ON_I2C, "held by a kernel driver", "unload" }, 1);
	fake->open_errno = EACCES;
	assert_all_refused(&(struct refusal){ ON_I2C, "permission denied", "often i2c" }, 1);
	cr_assert_eq(fake->counts.calls, 0);
}
