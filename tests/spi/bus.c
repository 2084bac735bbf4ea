/* The OLEDs on SPI, under the built program. */
#include <errno.h>

#include "lib/clock.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(spi);

#define SH1106 "sh1106-128x64"
#define LCDTERM ON_FAKE_KERNEL "lcdterm -m " SH1106

static const char *const modules[] = { "ssd1306-128x64", "ssd1306-128x32", SH1106,
				       "ssd1309-128x64" };

/* Plays one line of draw.py's output into the fake board. Returns whether it compared a picture. */
static bool replay(const char *line, uint64_t ns)
{
	const struct readback readback = fake_readback(fake);
	static uint8_t bytes[4096];
	size_t len = 0;

	if (*line == 'L') {
		char *level;
		const uint32_t pin = PIN_BIT(strtol(line + 2, &level, 10) == 24 ? PIN_DC : PIN_RST);

		board_drive(&fake->board, ns,
			    (fake->board.levels & ~pin) | (strtol(level, NULL, 10) ? pin : 0));
	}
	for (const char *hex = line + 2; *line == 'T' && *hex != '\n'; hex += 2)
		bytes[len++] = (uint8_t)strtol((char[]){ hex[0], hex[1], 0 }, NULL, 16);
	board_shift(&fake->board, ns, (struct spi_clock){ 4000000, 0 }, bytes, len);
	for (int dot = 0; *line == 'P' && dot < 128 * readback.module->rows; dot++)
		cr_assert_eq(readback_dot(&readback, dot % 128, dot / 128), line[2 + dot] == '1',
			     "%s, dot %d", readback.module->name, dot);
	return *line == 'P';
}

Test(spi, the_models_read_the_pictures_of_luma_dot_for_dot)
{
	static char line[16384];

	need_python_module("luma.oled.device");
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		fake_wire(modules[i], SPI_PINS);

		const struct outcome run = shell("/usr/bin/python3 " SOURCE_DIR
						 "/tests/luma/draw.py print-spi %.*s %d >luma",
						 (int)strcspn(modules[i], "-"), modules[i],
						 fake_readback(fake).module->rows);
		FILE *output = fopen("luma", "r");
		int pictures = 0;

		cr_assert_eq(run.status, 0, "%s", run.err.text);
		for (uint64_t ns = clock_now_ns(); fgets(line, sizeof(line), output);
		     ns += NS_PER_S)
			pictures += replay(line, ns);
		fclose(output);
		cr_assert_eq(pictures, 3);
	}
}

Test(spi, the_model_counts_a_fast_clock_and_a_wrong_mode)
{
	static const struct {
		const char *module;
		struct spi_clock clock;
		uint32_t violations;
	} cases[] = {
		{ SH1106, { 4000000, 0 }, 0 },
		{ SH1106, { 4000001, 0 }, 1 },
		{ SH1106, { 1000000, 1 }, 1 },
		{ "ssd1306-128x64", { 10000000, 3 }, 0 },
		{ "ssd1309-128x64", { 10000001, 0 }, 1 },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		fake_wire(cases[i].module, SPI_PINS);
		board_shift(&fake->board, 1, cases[i].clock, &(uint8_t){ 0xe3 }, 1);
		cr_assert_eq(fake_violations(), cases[i].violations, "%zu", i);
	}
}

#if HAVE_GPIOD
static void assert_drives(const char *module, const char *arguments)
{
	assert_screen(
		shell(ON_FAKE_KERNEL "lcdterm -m %s %s -- printf 'Жук\\nｱ{ok}'", module, arguments),
		"");
	cr_assert(fake_matches("\033[?25lЖук\r\nｱ{ok}"), "%s %s", module, arguments);
	cr_assert_eq(fake_violations(), 0, "%s %s", module, arguments);
}

Test(spi, each_is_driven_cold_with_a_reset_and_warm_without)
{
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		const bool is_slow = strcmp(modules[i], SH1106) == 0;

		fake_wire(modules[i], SPI_PINS);
		assert_drives(modules[i], ON_SPI);
		cr_assert(fake->board.resets == 1 && fake->spi_last_hz == 2000000);

		fake_wire(modules[i], "dc=24");
		fake->board.oled.on = fake->board.oled.pump = fake->board.oled.inverse = true;
		fake->board.oled.start_line = 17;
		fake->board.oled.command[fake->board.oled.command_len++] = 0xd3;
		assert_drives(modules[i], is_slow ? "-b spi:0.0@4000000 --pins dc=24"
						  : "-b spi:0.0@10000000 --pins dc=GPIO24");
		cr_assert_eq(fake->spi_last_hz, is_slow ? 4000000 : 10000000);
	}
}

Test(spi, dc_is_in_place_before_its_bytes_on_a_pi_5)
{
	fake_wire(SH1106, SPI_PINS);
	fake_set_chip(0, (struct fake_chip){ "pinctrl-rp1", 0, FAKE_LINES });
	fake->posts_writes = true;
	assert_drives(SH1106, ON_SPI);
}

Test(spi, plain_spi_is_the_only_device_or_else_the_usual_one)
{
	fake_wire(SH1106, SPI_PINS);
	file_write("dev/spidev0.1", "w", "");
	file_write("dev/spidev1.0", "w", "");
	assert_drives(SH1106, "-b spi --pins " SPI_PINS);
	cr_assert_eq(fake->counts.stray_writes, 0);

	fake_wire(SH1106, SPI_PINS);
	shell("rm dev/spidev0.*");
	strcpy(fake->spi_device, "/dev/spidev1.0");
	assert_drives(SH1106, "-b spi:@1000000 --pins " SPI_PINS);
	cr_assert_eq(fake->spi_last_hz, 1000000);
}

static void assert_guest_is_shown(const char *bus, const char *word)
{
	char text[32];

	assert_screen(shell(ON_FAKE_KERNEL "lcdterm %s --share-folder s -r --pace 1 -- echo %s",
			    bus, word),
		      "");
	snprintf(text, sizeof(text), "%s\r\n", word);
	WAIT_FOR(fake_matches_with("-r", text));
}

#define OWNER " --status --status-pages load --share --share-folder s --linger 3600"

Test(spi, a_guest_finds_the_owner_by_any_spelling_and_needs_no_device)
{
	static const char *const buses[] = { "-b spi", "-b spi:0.0@1000000", "-b SPI:spidev0.0",
					     "-b spi:/dev/spidev0.0 -m " SH1106
					     " --pins dc=GPIO24" };

	fake_wire(SH1106, SPI_PINS);
	shell_start("exec " LCDTERM ON_SPI OWNER);
	WAIT_FOR(fake_lit_dots() && access("s/spidev0.0", F_OK) == 0);
	fake->open_errno = EACCES;
	for (size_t i = 0; i < ARRAY_LEN(buses); i++)
		assert_guest_is_shown(buses[i], (char[]){ (char)('a' + i), 0 });
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -b spi --share-folder s --light off"), "");
	WAIT_FOR(!fake_lit_dots());
	cr_assert(fake->board.resets == 1 && fake_violations() == 0);
}

Test(spi, an_owner_waits_for_its_device_and_is_then_found)
{
	fake_wire(SH1106, SPI_PINS);
	unlink("dev/spidev0.0");
	strcpy(fake->spi_device, "/dev/spidev1.0");
	shell_start("exec " LCDTERM " -b spi --pins " SPI_PINS OWNER " --wait-for-device 2>said");
	WAIT_FOR(file_has("said", "enable SPI") && access("s/spidev0.0", F_OK) == 0);
	file_write("dev/spidev1.0", "w", "");
	WAIT_FOR(fake_lit_dots());
	assert_guest_is_shown("-b spi", "late");
}

#define HOLDS " -- sh -c 'printf \"\\033[?25lone\"; cat go; printf two; exec cat go'"

Test(spi, a_second_writer_is_refused_before_it_drives_anything)
{
	fake_wire(SH1106, SPI_PINS);
	shell_start("mkfifo go; exec " LCDTERM ON_SPI HOLDS);
	WAIT_FOR(fake_matches("\033[?25lone"));
	assert_refused(shell(LCDTERM " -b spi --pins dc=5,rst=6 -- touch ran"),
		       "another lcdterm drives /dev/spidev0.0", "--share");
	cr_assert_eq(fake_now().counts.requests, 1);
}

Test(spi, after_a_failed_or_short_write_it_is_reset_and_drawn_again)
{
	for (int is_short = 0; is_short < 2; is_short++) {
		fake_wire(SH1106, SPI_PINS);

		const pid_t pid = shell_start("rm -f go said; mkfifo go; exec " LCDTERM ON_SPI HOLDS
					      " 2>said");

		WAIT_FOR(fake_matches("\033[?25lone"));
		fake->write_errno = is_short ? 0 : EIO;
		fake->short_writes = is_short;
		file_write("go", "w", "");
		WAIT_FOR(file_has("said", "cannot write to spi:0.0"));
		fake->write_errno = 0;
		fake->short_writes = false;
		WAIT_FOR(fake_matches("\033[?25lonetwo"));
		cr_assert_gt(fake_now().board.resets, 1);
		kill(pid, SIGTERM);
		shell_finish(pid);
	}
}

Test(spi, the_refresh_restores_a_display_that_lost_its_power)
{
	fake_wire("ssd1306-128x64", SPI_PINS);
	shell_start("mkfifo go; exec " ON_FAKE_KERNEL
		    "lcdterm -m ssd1306-128x64 --heal 0.2" ON_SPI HOLDS);
	WAIT_FOR(fake_matches("\033[?25lone"));
	pthread_mutex_lock(&fake->lock);
	board_power_on(&fake->board, clock_now_ns());
	pthread_mutex_unlock(&fake->lock);
	WAIT_FOR(fake_matches("\033[?25lone"));
	cr_assert_eq(fake_now().board.resets, 1);
}

Test(spi, the_light_is_switched_without_a_reset)
{
	fake_wire(SH1106, SPI_PINS);
	assert_screen(shell(LCDTERM ON_SPI "-- printf kept"), "");
	assert_screen(shell(LCDTERM ON_SPI "--light off"), "");
	cr_assert_eq(fake_lit_dots(), 0);
	assert_screen(shell(LCDTERM ON_SPI "--light on"), "");
	cr_assert(fake_matches("\033[?25lkept") && fake_violations() == 0);
}

Test(spi, each_mistake_is_refused_with_its_remedy_and_nothing_is_driven)
{
	static const char *const cases[][3] = {
		{ "-b spi:1.0 --pins dc=24", "/dev/spidev1.0: No such file", "do_spi 0" },
		{ "-b spi", "DC pin", "--pins dc=24,rst=25" },
		{ "-b spi --pins rst=25", "DC pin", "--pins dc=24,rst=25" },
		{ "-b spi --pins dc=10", "SPI itself uses that line, as the MOSI", "a free line" },
		{ "-b spi --pins dc=24,rst=GPIO9", "rst=9: SPI itself", "a free line" },
		{ "-b spi --pins dc=8", "as the chip select", "a free line" },
		{ "-b spi --pins dc=7", "held by spi0", "use another line" },
		{ "-b spi --pins dc=24,rst=24", "both on line 24", "its own" },
		{ "-b spi --pins dc=24,cs1=8", "has no cs1", "remove that" },
		{ "-b spi:0 --pins dc=24", "its chip select", "spi:0.0" },
		{ "-b spi:0.0@8 --pins dc=24", "not an SPI clock", "in Hz" },
		{ "-b spi:0.0@4000001 --pins dc=24", "at most 4000000 Hz", "slower" },
		{ "-b spi:./board --pins dc=24", "not an SPI device", "--list-devices" },
		{ "-b i2c --pins dc=24", "only for SPI", "--bus spi" },
		{ "--pins dc=24", "only for SPI", "--bus spi" },
		{ "-m st7032-8x2" ON_SPI, "cannot be driven on SPI", "--module" },
		{ "-m 1602" ON_SPI, "cannot be driven on SPI", "--module" },
	};

	fake_wire(SH1106, SPI_PINS);
	fake_set_chip(0, (struct fake_chip){ "pinctrl-bcm2711", 0, FAKE_LINES });
	fake->busy = 1 << 7;
	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell(LCDTERM " %s -- touch ran", cases[i][0]), cases[i][1],
			       cases[i][2]);
	fake->open_errno = EACCES;
	assert_refused(shell(LCDTERM ON_SPI "-- touch ran"), "permission denied", "often spi");
	fake->open_errno = EPERM;
	assert_refused(shell("LCDTERM_UNIT=lcdterm@a " LCDTERM ON_SPI "-- touch ran"),
		       "systemctl edit lcdterm@a", "\"DeviceAllow=/dev/spidev0.0 rw\"");
	cr_assert(fake->counts.calls == 0 && fake->counts.requests == 0);
	fake->open_errno = 0;
	assert_refused(shell(LCDTERM ON_SPI "--buttons knob-a=17,knob-b=11 -- touch ran"),
		       "knob-b=11: SPI itself", "a free line");
}
#else
Test(spi, a_build_without_gpio_refuses_it)
{
	fake_wire(SH1106, SPI_PINS);
	assert_refused(shell(LCDTERM ON_SPI "-- touch ran"), "without GPIO, which SPI needs",
		       "libgpiod-dev");
}
#endif
