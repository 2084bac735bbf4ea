/* --setup, with a user who sees only the display. */
#include <errno.h>
#include <sys/stat.h>

#include "src/bringup/setup/config_merge.h"
#include "tests/support/program_suite.h"
#include "tests/support/setup_user.h"

PROGRAM_SUITE(setup);

static void assert_set_up(struct player *player, const char *arguments, const char *wanted)
{
	char all[128];

	snprintf(all, sizeof(all), "-c conf %s", arguments);
	unlink("conf");
	cr_assert_eq(player_run(player, all), 0, "%s%s\n%s", wanted, player->said,
		     file_read("err").text);
	cr_assert_str_eq(file_read("conf").text, wanted, "%s\n%s", file_read("conf").text,
			 player->said);
	cr_assert_eq(player->written_before_consent, 0);
}

/* Wrong guesses break the timing, so only this run's is judged. */
static void assert_file_drives(const char *module_options, const char *text)
{
	const uint32_t violations = fake_violations();
	struct rig *rig = rig_new("-r %s %s", module_options,
				  file_has("conf", "font = 6x8") ? "--font 6x8" : "");

	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -c conf --pace 1 -- printf '%s'", text), "");
	rig_feed(rig, "\033[?25l");
	rig_show(rig, text);

	const struct fake_board still = fake_now();
	const struct readback wanted = display_readback(rig->display);
	const struct readback got = { wanted.module, wanted.rom, &still.board };

	cr_assert(same_dots(&got, &wanted), "%s", module_options);
	cr_assert_eq(fake_violations(), violations, "%s", module_options);
	rig_free(rig);
}

static void wire_backpack(const char *module, const char *name)
{
	const struct backpack *backpack = backpack_at((size_t)names_find(backpack_name_at, name));

	fake_wire(module, backpack->pins);
	fake->i2c_hz = 400000;
	expander_model_power_on(&fake->expander, backpack->expander);
	/* All high, as a PCF8574 is after power-on. */
	if (backpack->expander == EXPANDER_PCF8574)
		board_drive(&fake->board, 1, UINT32_MAX);
}

static void set_up_each_size_and_rom(const char *backpack, int most_questions)
{
	static const char *const modules[] = { "hd44780-8x2", "hd44780-16x2", "hd44780-20x4",
					       "hd44780-40x2" };
	char text[256];

	for (size_t i = 0; i < 3 * ARRAY_LEN(modules); i++) {
		struct player player = { .rom = rom_name_at(i % 3), .needs_light = i % 2 };

		wire_backpack(modules[i / 3], backpack);
		snprintf(text, sizeof(text),
			 "module = %s\nbus = i2c:/dev/i2c-1@0x27\nbackpack = %s\nrom = %s\nview = "
			 "read\nstatus-pages = summary\nremember = 24\n",
			 modules[i / 3], backpack, player.rom);
		assert_set_up(&player, "", text);
		cr_assert_leq(player.questions, most_questions, "%s", player.said);
		snprintf(text, sizeof(text), "-m %s --rom %s", modules[i / 3], player.rom);
		assert_file_drives(text, "Жук ｱ ±");
		cr_assert_eq(fake_light(), LIGHT_WHITE);
	}
}

Test(setup, the_usual_backpack_and_adafruits_take_four_questions)
{
	set_up_each_size_and_rom("pcf8574", 4);
	set_up_each_size_and_rom("adafruit", 4);
	set_up_each_size_and_rom("adafruit-rgb", 4);
}

Test(setup, the_rarer_backpacks_are_tried_in_turn)
{
	set_up_each_size_and_rom("lcm1602", 6);
	set_up_each_size_and_rom("mjkdz", 7);
	set_up_each_size_and_rom("lcdxio", 8);
	cr_assert_null(backpack_at(6), "each backpack is tried here");
}

Test(setup, the_other_sizes_are_told_apart_and_the_contrast_is_advised_on)
{
	static const char *const modules[] = { "hd44780-8x1",	      "hd44780-16x1",
					       "hd44780-16x1-linear", "hd44780-16x4",
					       "hd44780-20x2",	      "hd44780-24x2" };
	char text[256];

	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		struct player player = { .contrast_is_wrong = true };

		wire_backpack(modules[i], "pcf8574");
		fake->address = 0x3f;
		snprintf(text, sizeof(text),
			 "module = %s\nbus = i2c:/dev/i2c-1@0x3f\nbackpack = pcf8574\nrom = "
			 "jt\nview = read\nstatus-pages = summary\nremember = 24\n",
			 modules[i]);
		assert_set_up(&player, "", text);
	}
}

Test(setup, controllers_that_are_on_i2c_themselves_are_found)
{
	char text[256];
	int count = 0;

	for (size_t i = 0; module_at(i); i++) {
		const struct module *module = module_at(i);
		struct player player = { .mounts_upside_down = !module->rom && i % 2 };

		if (!module_traits(module)->i2c_addresses)
			continue;
		fake_wire(module->name, NULL);
		fake->i2c_hz = 400000;
		snprintf(text, sizeof(text),
			 "module = %s\nbus = i2c:/dev/i2c-1@0x%x\n%s%sview = read\nstatus-pages = "
			 "summary\nremember = 24\n",
			 module->name, fake->address,
			 strstr(module->name, "06-128") ? "font = 6x8\n" : "",
			 player.mounts_upside_down ? "rotate = 180\n" : "");
		assert_set_up(&player, "", text);
		snprintf(text, sizeof(text), "-m %s --rotate %d", module->name,
			 180 * player.mounts_upside_down);
		assert_file_drives(text, "Жук ｱ");
		count++;
	}
	cr_assert_eq(count, 6);
}

Test(setup, a_character_oled_on_a_backpack_is_found_cold_or_running)
{
	for (int running = 0; running < 2; running++) {
		wire_backpack("ws0010-20x2", "pcf8574");
		board_power_on(&fake->board, 1);
		fake->board.hd44780[0].ws0010.unpowered = !running;
		assert_set_up(
			&(struct player){ 0 }, "",
			"module = ws0010-20x2\nbus = i2c:/dev/i2c-1@0x27\nbackpack = "
			"pcf8574\nrom = ct\nview = read\nstatus-pages = summary\nremember = 24\n");
		assert_file_drives("-m ws0010-20x2 --rom ct", "Жук");
	}
}

/* The first picture is drawn for an HD44780, and has to be right on a WS0010 too. */
Test(setup, a_running_character_oled_shows_its_size_at_the_first_try)
{
	char text[256];

	for (size_t i = 0; module_at(i); i++) {
		struct player player = { .has_no_lcd_size = module_at(i)->cols == 12 };

		if (module_at(i)->controller != CONTROLLER_WS0010)
			continue;
		wire_backpack(module_at(i)->name, "pcf8574");
		board_power_on(&fake->board, 1);
		fake->board.hd44780[0].ws0010.unpowered = false;
		snprintf(text, sizeof(text),
			 "module = %s\nbus = i2c:/dev/i2c-1@0x27\nbackpack = pcf8574\nrom = "
			 "ct\nview = read\nstatus-pages = summary\nremember = 24\n",
			 module_at(i)->name);
		assert_set_up(&player, "", text);
		cr_assert(strstr(player.said, player.has_no_lcd_size ? "that end in 'c 2'"
								     : "Which three signs"),
			  "%s", player.said);
		cr_assert_eq(strstr(player.said, "another kind") != NULL, player.has_no_lcd_size,
			     "%s", player.said);
	}
}

Test(setup, what_the_command_line_gives_is_not_asked)
{
	struct player player = { 0 };

	wire_backpack("wh0802a-ct", "mjkdz");
	assert_set_up(&player, ON_I2C "-m wh0802a-ct --backpack mjkdz --i2c-hz 400000",
		      "module = wh0802a-ct\nbus = i2c:/dev/i2c-1@0x27\nbackpack = mjkdz\ni2c-hz = "
		      "400000\nview = read\nstatus-pages = summary\nremember = 24\n");
	cr_assert_eq(player.questions, 3);
}

#if HAVE_GPIOD
Test(setup, a_wiring_is_proposed_for_a_pi_and_asked_for_elsewhere)
{
#define BY_NAME "rs=GPIO25,e=GPIO24,d4=GPIO23,d5=GPIO17,d6=GPIO18,d7=GPIO22"
#define PROPOSED "rs=25,e=23,d4=17,d5=18,d6=22,d7=4,d0=27,d1=5,d2=6,d3=12,cs1=13,cs2=16,rst=19"
	struct player pi = { .on_gpio = true, .kind = "WDG0151" };
	struct player other = { .on_gpio = true,
				.kind = "character LCD",
				.pins = BY_NAME,
				.rom = "ct",
				.presses_enter_first = true };

	fake_wire("wdg0151", PROPOSED);
	fake_set_chip(0, (struct fake_chip){ "pinctrl-bcm2711", 0, FAKE_LINES });
	fake->busy = 1 << 24;
	assert_set_up(&pi, "",
		      "module = wdg0151\nbus = gpio\npins = " PROPOSED
		      "\nview = read\nstatus-pages = summary\nremember = 24\n");
	cr_assert(strstr(pi.said, "E       GPIO line 23 (Raspberry Pi pin 16)"), "%s", pi.said);
	assert_file_drives("-m wdg0151", "Жук");
	fake_wire("hd44780-16x2", FOUR_BIT_PINS);
	fake_set_chip(1, (struct fake_chip){ "another", 53, 1, .has_no_names = true });
	assert_set_up(&other, "",
		      "module = hd44780-16x2\nbus = gpio\npins = " BY_NAME
		      "\nrom = ct\nview = read\nstatus-pages = summary\nremember = 24\n");
}
#endif

Test(setup, it_says_what_is_missing_and_gives_the_command)
{
	struct player players[3] = { 0 };

	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->address_held = true;
	cr_assert_eq(player_run(&players[0], "-c conf -m st7032-8x2"), 125);
	cr_assert(strstr(players[0].said, "0x3e on /dev/i2c-1 is held by a kernel driver"));
	fake->open_errno = EACCES;
	cr_assert_eq(player_run(&players[1], "-c conf"), 125);
	cr_assert(strstr(players[1].said, "sudo usermod -aG i2c"));
	unlink("dev/i2c-1");
	cr_assert_eq(player_run(&players[2], "-c conf"), 125);
	cr_assert(strstr(players[2].said, "I2C is off") && strstr(players[2].said, "i2c-dev"));
	cr_assert(fake->counts.i2c_written == 0 && !file_has("conf", ""));
	assert_refused(shell("lcdterm --setup -c no/such/conf"), "cannot write no/such/conf",
		       "--config");
	assert_refused(shell("lcdterm --setup -c conf -b sim"), "needs a real display",
		       "--bus i2c");
}

#define FOUND                                                                                     \
	"module = hd44780-16x2\nbus = i2c:/dev/i2c-1@0x27\nbackpack = pcf8574\nrom = jt\nview = " \
	"read\nstatus-pages = summary\nremember = 24\n"

Test(setup, an_existing_file_is_copied_and_its_other_settings_stay)
{
	static const char *const cases[][2] = {
		{ "\xef\xbb\xbf# mine\r\nBus: gpio\r\npins = " FOUR_BIT_PINS "\r\nheal = 5",
		  FOUND "# mine\r\n# Bus: gpio\r\n# pins = " FOUR_BIT_PINS "\r\nheal = 5\n" },
		{ "heal = 5\n[Default]\nbus = sim\n[back]\nbus = sim\n",
		  "heal = 5\n[Default]\n" FOUND "# bus = sim\n[back]\nbus = sim\n" },
		{ "[front]\nbackpack = adafruit-rgb\nbuttons = backpack\nheal = 5\n",
		  "[front]\n" FOUND "# backpack = adafruit-rgb\n# buttons = backpack\nheal = 5\n" },
		{ "not a configuration\n", FOUND },
		{ "bus = i2c\npins = " PCF8574_PINS "\n[back]\nheal = 1\n", FOUND },
	};
	struct stat status;

	mkdir("real", 0700);
	cr_assert_eq(symlink("real/conf", "conf"), 0);
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct player player = { 0 };
		char backup[32];

		file_write("conf", "w", cases[i][0]);
		chmod("conf", 0640);
		wire_backpack("hd44780-16x2", "pcf8574");
		cr_assert_eq(player_run(&player, "-c conf"), 0);
		cr_assert(strstr(player.said, strcmp(cases[i][1], FOUND) != 0
						      ? "still hold"
						      : "cannot be carried over"));
		cr_assert_str_eq(file_read("real/conf").text, cases[i][1], "%s",
				 file_read("conf").text);
		snprintf(backup, sizeof(backup), "real/conf.old%.0zu", i);
		cr_assert_str_eq(file_read(backup).text, cases[i][0]);
		cr_assert(stat("conf", &status) == 0 && (status.st_mode & 0777) == 0640);
		assert_file_drives("-m 16x2", "kept");
	}
}

Test(setup, a_time_to_remember_that_the_file_has_is_kept)
{
	file_write("conf", "w", "remember = 2\n");
	wire_backpack("hd44780-16x2", "pcf8574");
	cr_assert_eq(player_run(&(struct player){ 0 }, "-c conf"), 0);
	cr_assert(file_has("conf", "\nremember = 2\n") && !file_has("conf", "remember = 24"));
}

Test(setup, enter_alone_only_asks_again_and_each_try_is_named_and_counted)
{
	struct player player = { .presses_enter_first = true };

	wire_backpack("hd44780-16x2", "mjkdz");
	cr_assert_eq(player_run(&player, "-c conf"), 0, "%s", player.said);
	cr_assert(file_has("conf", "backpack = mjkdz"));
	cr_assert(strstr(player.said, "Try 3 of 5: a backpack of the kind \"mjkdz\""), "%s",
		  player.said);
}

Test(setup, a_link_to_a_file_that_is_not_there_yet_stays_a_link)
{
	struct stat status;

	shell("mkdir etc real; ln -s ../real/conf etc/conf");
	wire_backpack("hd44780-16x2", "pcf8574");
	cr_assert_eq(player_run(&(struct player){ 0 }, "-c etc/conf"), 0);
	cr_assert(lstat("etc/conf", &status) == 0 && S_ISLNK(status.st_mode));
	cr_assert_str_eq(file_read("real/conf").text, FOUND);
}

Test(setup, a_named_display_gets_its_own_section)
{
	file_write("conf", "w", "[front]\nbus = sim\n[rear]\nbus = sim\n");
	wire_backpack("hd44780-16x2", "pcf8574");
	for (int run = 0; run < 2; run++) {
		cr_assert_eq(player_run(&(struct player){ 0 }, "-c conf -d rear"), 0);
		cr_assert_str_eq(file_read("conf").text,
				 "[front]\nbus = sim\n[rear]\n" FOUND "# bus = sim\n");
	}
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -c conf -d rear --pace 1 -- echo rear"), "");
	cr_assert(fake_shows(0, "rear"));
}

Test(setup, what_cannot_go_with_the_status_pages_gives_way_to_them)
{
	char old[] = "command = date\nevery = 5\npage = uptime\n";
	struct bytes merged;

	cr_assert(merge_settings((struct bytes){ old, strlen(old) }, "bus = sim\nstatus = yes\n",
				 NULL, &merged));
	cr_assert_str_eq(merged.data,
			 "bus = sim\nstatus = yes\n# command = date\n# every = 5\npage = uptime\n");
	free(merged.data);
}

Test(setup, broken_off_at_any_question_it_changes_nothing)
{
	mkdir("etc", 0700);
	file_write("etc/conf", "w", "heal = 5\n");
	for (int question = 1; question <= 4; question++) {
		wire_backpack("hd44780-16x2", "adafruit-rgb");
		cr_assert_eq(player_run(&(struct player){ .stop_at = question }, "-c etc/conf"),
			     128 + SIGINT);
		cr_assert_eq(fake->expander.registers[0][IOCON], 0);
		assert_screen(shell("ls -A etc; cat etc/conf"), "conf\nheal = 5");
	}
	cr_assert_eq(
		shell("printf '1\\nZ\\nD3\\n1\\n' | " ON_FAKE_KERNEL "lcdterm --setup -c etc/conf")
			.status,
		125);
	cr_assert(file_has("err", "nothing was changed"));
	assert_screen(shell("ls -A etc; cat etc/conf"), "conf\nheal = 5");
}
