/* --setup, --wiring, --test-pattern and --list-devices on SPI. */
#include "tests/support/program_suite.h"
#include "tests/support/setup_user.h"

PROGRAM_SUITE(spi_bring_up);

#if HAVE_GPIOD
#define LAST_LINES "view = read\nstatus-pages = summary\nremember = 24\n"

static void wire_to_pi(const char *module)
{
	fake_wire(module, SPI_PINS);
	fake_set_chip(0, (struct fake_chip){ "pinctrl-bcm2711", 0, FAKE_LINES });
	shell("mkdir -p sys/firmware/devicetree/base; rm -f conf; touch dev/spidev0.1");
	file_write("sys/firmware/devicetree/base/model", "w", "Raspberry Pi 4 Model B");
}

static void assert_set_up(struct player *player, const char *arguments, const char *wanted)
{
	cr_assert_eq(player_run(player, arguments), 0, "%s%s", player->said, file_read("err").text);
	cr_assert_str_eq(file_read("conf").text, wanted, "%s", file_read("conf").text);
	cr_assert(player->written_before_consent == 0 && fake->counts.stray_writes == 0);
	cr_assert_eq(fake->board.violations.counts[VIOLATION_CLOCK], 0);
}

Test(spi_bring_up, setup_asks_first_and_then_tells_the_oleds_apart)
{
	static const char *const cases[][2] = { { "ssd1306-128x64", "" },
						{ "ssd1306-128x32", "-b spi" },
						{ "sh1106-128x64", "" },
						{ "ssd1309-128x64", "--pins rst=25,dc=24" } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct player player = { .place = "OLED on SPI" };
		char arguments[64] = "";
		char wanted[256] = "";

		wire_to_pi(cases[i][0]);
		text_append(arguments, sizeof(arguments), "-c conf %s", cases[i][1]);
		text_append(
			wanted, sizeof(wanted),
			"module = %s\nbus = spi:/dev/spidev0.0\npins = rst=25,dc=24\n%s" LAST_LINES,
			cases[i][0], strstr(cases[i][0], "06-") ? "font = 6x8\n" : "");
		assert_set_up(&player, arguments, wanted);
		cr_assert(strstr(player.said, "Is that the wiring?"));
		assert_screen(
			shell(ON_FAKE_KERNEL "lcdterm -c conf --font 4x6 --pace 1 -- echo ok"), "");
		cr_assert(fake_matches_with("-r", "ok\r\n"), "%s", cases[i][0]);
	}
}

Test(spi_bring_up, the_hat_is_one_choice_and_its_joystick_turns_with_the_picture)
{
#define HAT "module = sh1106-128x64\nbus = spi:0.0\npins = dc=24,rst=25\nfont = 6x8\n"
	wire_to_pi("sh1106-128x64");
	assert_set_up(&(struct player){ .place = "HAT" }, "-c conf",
		      HAT "buttons = up=19,down=6,left=26,right=5,select=13,back=21\n" LAST_LINES);

	wire_to_pi("sh1106-128x64");
	file_write("conf", "w", "buttons = up=4\n");
	assert_set_up(&(struct player){ .place = "HAT", .mounts_upside_down = true },
		      "-c conf -b spi",
		      HAT "rotate = 180\nbuttons = "
			  "up=6,down=19,left=5,right=26,select=13,back=21\n" LAST_LINES
			  "# buttons = up=4\n");
	shell_start("exec " ON_FAKE_KERNEL "lcdterm -c conf --view follow --keymap menu -- "
		    "sh -c 'stty raw; touch ready; exec cat >typed'");
	WAIT_FOR(access("ready", F_OK) == 0 && (fake_now().pulled_up >> 6 & 1));
	fake_press(6, true);
	WAIT_FOR(file_has("typed", "\033[A"));
}

Test(spi_bring_up, a_no_sends_nothing_and_the_hat_is_offered_only_on_a_pi)
{
	wire_to_pi("sh1106-128x64");
	cr_assert_eq(shell("printf '1\\nn\\n' | " ON_FAKE_KERNEL "lcdterm --setup -c conf -b spi")
			     .status,
		     125);
	cr_assert(file_has("out", "Is that HAT plugged in?") &&
		  file_has("err", "nothing was changed"));
	unlink("sys/firmware/devicetree/base/model");
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm --setup -c conf").status, 125);
	cr_assert(file_has("out", "OLED on SPI") && !file_has("out", "HAT"));
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm --setup -c conf -b spi -m 1602"),
		       "cannot be driven on SPI", "--module");
	cr_assert(fake->counts.calls == 0 && fake->counts.requests == 0 &&
		  access("conf", F_OK) < 0);
}

Test(spi_bring_up, the_sheet_has_the_pins_of_the_device_and_refuses_its_lines)
{
	wire_to_pi("sh1106-128x64");
	assert_screen(shell(ON_FAKE_KERNEL
			    "lcdterm -m sh1106-128x64 -b spi:0.1 --pins " SPI_PINS
			    " --wiring | sed -n 's/^ \\([A-Z]*\\).*Pi pin \\(.*\\))/\\1 \\2/p'"),
		      "GND 6\nVCC 1\nCLK 23\nDIN 19\nCS 26\nDC 18\nRES 22");
	assert_refused(
		shell(ON_FAKE_KERNEL "lcdterm -m sh1106-128x64 -b spi --pins dc=11 --wiring"),
		"as the SCLK", "a free line");
}

Test(spi_bring_up, the_list_sends_nothing_and_the_pattern_is_drawn)
{
	wire_to_pi("sh1106-128x64");
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm --list-devices").status, 0);
	cr_assert(file_has("out", "  /dev/spidev0.0") && file_has("out", "  /dev/spidev0.1"));
	cr_assert(fake->counts.calls == 0 && fake->counts.stray_writes == 0);
	cr_assert_eq(shell("yes | " ON_FAKE_KERNEL "lcdterm -m sh1106-128x64 --test-pattern" ON_SPI)
			     .status,
		     0);
	cr_assert(fake_lit_dots() && fake_violations() == 0);
	shell("rm dev/spidev*; " ON_FAKE_KERNEL "lcdterm --list-devices");
	cr_assert(file_has("out", "none; enable SPI"));
}
#endif
