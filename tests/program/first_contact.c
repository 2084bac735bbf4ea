/* --setup and the search for a display, on whole boards. */
#include "tests/support/program_suite.h"
#include "tests/support/real_boards.h"
#include "tests/support/setup_user.h"

PROGRAM_SUITE(first_contact);

static int count_of(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

static void assert_others_untouched(void)
{
	cr_assert_eq(fake->counts.stray_writes, 0);
	cr_assert_eq(fake->counts.monitor_transfers, 0);
	cr_assert_eq(fake->counts.write_only_reads, 0);
	cr_assert_eq(fake->counts.kernel_errors, 0);
}

static void assert_drives(const char *options)
{
	const bool has_font = strstr(options, "conf") && file_has("conf", "font = 6x8");
	const uint32_t violations = fake_violations();

	assert_screen(shell(ON_FAKE_KERNEL "lcdterm %s --view follow -- printf Ready", options),
		      "");
	cr_assert(fake_matches_with(has_font ? "--font 6x8" : "", "\033[?25lReady"), "%s", options);
	cr_assert_eq(fake_violations(), violations, "%s", options);
}

static void set_up(struct player *player, const char *module)
{
	unlink("conf");
	cr_assert_eq(player_run(player, "-c conf"), 0, "%s%s", player->said, file_read("err").text);
	cr_assert(file_has("conf", module), "%s", file_read("conf").text);
	cr_assert_eq(player->written_before_consent, 0);
	assert_drives("-c conf");
}

static void try_i2c_displays(const struct real_board *board)
{
	static const char *const displays[][2] = { { "hd44780-20x4", PCF8574_PINS },
						   { "ssd1306-128x64", NULL },
						   { "st7032-16x2", NULL } };
	char text[64];

	for (size_t i = 0; i < ARRAY_LEN(displays); i++) {
		struct player player = { 0 };

		fake_wire(displays[i][0], displays[i][1]);
		real_board_install(board, true);
		snprintf(text, sizeof(text), "-m %s -b i2c", displays[i][0]);
		assert_drives(text);
		fake->counts.i2c_written = 0;
		set_up(&player, displays[i][0]);
		snprintf(text, sizeof(text), "0x%02x on /dev/i2c-%d:", fake->address,
			 board->header.fake.number);
		cr_assert(count_of(player.said, " 0x") == 1 && strstr(player.said, text), "%s",
			  player.said);
		assert_others_untouched();
	}
}

static void try_without_display(const struct real_board *board)
{
	for (int i2c_is_on = 0; i2c_is_on < 2; i2c_is_on++) {
		struct player player = { 0 };

		fake_wire("hd44780-20x4", PCF8574_PINS);
		fake->address = 0;
		real_board_install(board, i2c_is_on);
		cr_assert_eq(player_run(&player, "-c conf"), 125);
		cr_assert_eq(count_of(player.said, " 0x"), 0, "%s", player.said);
		cr_assert(i2c_is_on ? strstr(player.said, "Check its four wires") != NULL
				    : strstr(player.said, "I2C is off") &&
					      strstr(player.said, board->way_to_i2c),
			  "%s", player.said);
		assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b i2c -- touch ran"), "I2C adapter",
			       "");
		cr_assert_not(file_has("err", "driver"));
		cr_assert_eq(
			shell(ON_FAKE_KERNEL "lcdterm -b i2c --wait-for-device -- true").status, 0);
		assert_others_untouched();
	}
}

static void try_board(const struct real_board *board)
{
	try_i2c_displays(board);
	try_without_display(board);
	if (!HAVE_GPIOD)
		return;

	struct player player = { .on_gpio = true, .kind = "with 14 pins" };

	fake_wire("hd44780-8x2", board->usual_pins);
	real_board_install(board, true);
	set_up(&player, "hd44780-8x2");
	cr_assert(strstr(player.said, "  14  D7") && !strstr(player.said, "  15  A") &&
			  !strstr(player.said, "16x2"),
		  "%s", player.said);
	cr_assert_eq(strstr(player.said, "(Raspberry Pi pin 22)") != NULL,
		     strstr(board->name, "Raspberry") != NULL);
	assert_others_untouched();
}

Test(first_contact, on_a_pi_zero_w)
{
	try_board(&pi_zero_w);
}

Test(first_contact, on_a_pi_4)
{
	try_board(&pi_4);
}

Test(first_contact, on_a_pi_5)
{
	try_board(&pi_5);
}

Test(first_contact, on_a_beaglebone_black)
{
	try_board(&beaglebone_black);
}

Test(first_contact, on_a_rockchip_board)
{
	try_board(&radxa_zero_3);
}

Test(first_contact, on_a_pc_with_a_usb_adapter)
{
	try_board(&pc_with_usb);
}

Test(first_contact, a_video_adapter_that_is_named_is_searched_only_without_a_monitor)
{
	fake_wire("ssd1306-128x64", NULL);
	real_board_install(&pi_4, true);
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -b i2c:20 -- touch ran"), "leads to a monitor",
		       "--list-devices");
	fake->adapters[2].neighbours[0].address = 0;
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m st7032-8x2 -b i2c:20 -- touch ran"),
		       "nothing that suits", "check SDA");
	cr_assert_eq(fake->counts.stray_writes, 0);
}

Test(first_contact, an_oled_on_the_same_bus_does_not_hide_a_backpack)
{
	fake_wire("hd44780-20x4", PCF8574_PINS);
	fake->adapters[0].neighbours[0] =
		(struct fake_neighbour){ .address = 0x3c, .is_flat = true };
	assert_drives("-m 20x4 -b i2c");
	assert_others_untouched();
}

#if HAVE_GPIOD
static void wire_oled_in_reset(void)
{
	fake_wire("ssd1309-128x64", "rst=23");
	real_board_install(&pi_4, true);
	board_drive(&fake->board, 1, 0);
}

Test(first_contact, a_reset_pin_is_pulsed_at_the_start_and_after_a_failure)
{
	wire_oled_in_reset();
	assert_refused(shell(ON_FAKE_KERNEL "lcdterm -m ssd1309-128x64 -b i2c -- touch ran"),
		       "nothing that suits", "--setup");
	shell_start("exec " ON_FAKE_KERNEL
		    "lcdterm -m ssd1309-128x64 -b i2c --pins rst=23 --heal 0.05 "
		    "-- sh -c 'printf up; cat'");
	WAIT_FOR(fake_matches("up"));

	const uint64_t calls = fake_now().counts.calls;

	WAIT_FOR(fake_now().counts.calls > calls + 30);
	cr_assert_eq(fake_now().board.resets, 1, "a refresh must not blink");
	fake->i2c_is_down = true;
	WAIT_FOR(file_has("err", "still trying"));
	fake->i2c_is_down = false;
	WAIT_FOR(file_has("err", "answers again") && fake_matches("up"));
	cr_assert_gt(fake_now().board.resets, 1);
	cr_assert_eq(fake_violations(), 0);
}

Test(first_contact, the_set_up_and_the_sheet_say_what_to_do_with_a_reset_pin)
{
	struct player players[2] = { 0 };

	wire_oled_in_reset();
	cr_assert_eq(player_run(&players[0], "-c conf"), 125);
	cr_assert(strstr(players[0].said, "--setup --pins rst=LINE"));
	cr_assert_eq(player_run(&players[1], "-c conf --pins rst=23"), 0, "%s", players[1].said);
	cr_assert(file_has("conf", "module = ssd1309-128x64\n") &&
		  file_has("conf", "pins = rst=23\n"));
	assert_drives("-c conf");
	assert_screen(shell("lcdterm -c conf -m 16x2 -b sim --pace 1 -- echo fits"), "fits");
	cr_assert(strstr(shell("lcdterm -m ssd1309-128x64 --wiring").out.text, "--pins rst=LINE"));
	cr_assert(strstr(shell("lcdterm -c conf --wiring").out.text,
			 "RES, RST  GPIO line 23 (Raspberry Pi pin 16)"));
}
#endif
