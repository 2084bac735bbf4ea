/* What scripts and stored files rely on. A release's folder holds its files, and never changes. */
#include "keymaps/keymap.h"
#include "src/settings/config_files.h"
#include "src/settings/option_table.h"
#include "term/log/level.h"
#include "term/log/log_screen.h"
#include "tests/support/program_suite.h"

#define FIRST SOURCE_DIR "/tests/released/a3b5770/"
#define SECOND SOURCE_DIR "/tests/released/92f8b47/"
#define THIRD SOURCE_DIR "/tests/released/fda239f/"

PROGRAM_SUITE(released);

static long count_accepted(const char *arguments)
{
	const struct outcome run =
		shell("while read -r arguments; do lcdterm $arguments --version >/dev/null && "
		      "echo; done <%s | wc -l",
		      arguments);

	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	return strtol(run.out.text, NULL, 10);
}

Test(released, every_option_value_and_module_name_is_still_taken)
{
	cr_assert_eq(count_accepted(FIRST "arguments"), 121);
	cr_assert_eq(count_accepted(SECOND "arguments"), 181);
	cr_assert_eq(count_accepted(THIRD "arguments"), 198);
}

static struct options load(const char *path, const char *section)
{
	const struct file_text file = file_read(path);
	struct options options;
	struct error err;

	options_init(&options);
	cr_assert_eq(
		settings_read_text(&options, path, file.text, strlen(file.text), section, &err), 0,
		"%s", err.text);
	return options;
}

Test(released, the_example_configurations_mean_the_same)
{
	struct options options = load(FIRST "gpio.conf", NULL);

	cr_assert_str_eq(options.pins,
			 "rs=25,e=24,d4=23,d5=17,d6=18,d7=22,red=16,green=20,blue=21");
	cr_assert_str_eq(options.buttons, "up=5,down=6,select=13");
	cr_assert_str_eq(options.alert.items[0], "(error|fail)=red");
	cr_assert(options.alert.count == 2 && options.backlight_timeout_ms == 300000);
	options_release(&options);

	fake_wire("wh2004a-ct", PCF8574_PINS);
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm -c " FIRST "i2c.conf -- echo wired").status, 0);
	cr_assert(fake_shows(0, "wired"));

	options = load(FIRST "two-displays.conf", "front");
	cr_assert_str_eq(options.module->name, "wh0802a-ct");
	cr_assert(options.long_lines == LONG_LINES_MARQUEE && options.pace_ms == 1500 &&
		  options.on_exit == ON_EXIT_CLEAR);
	options_release(&options);
	assert_screen(shell("lcdterm -c " FIRST "two-displays.conf -d console -b sim stty size"),
		      "24 80");
}

Test(released, every_key_of_a_configuration_means_the_same)
{
	struct options o = load(FIRST "every-key.conf", "files");
	const char *const texts[][2] = {
		{ o.module->name, "wg12864e" },
		{ o.bus, "gpio:gpiochip0" },
		{ o.font, "6x8" },
		{ o.encoding, "KOI8-R" },
		{ o.term, "vt100" },
		{ o.match.items[1], "two" },
		{ o.alert.items[0], "fail=red" },
		{ o.prefix, "ctrl-a" },
		{ o.keyboard, "auto" },
		{ o.layout, "us,ru" },
		{ o.layout_switch, "caps" },
		{ o.buttons, "up=13" },
		{ o.button_chip, "gpiochip1" },
		{ o.keymap, "menu" },
		{ o.dump, "screen.txt" },
		{ o.snapshot, "glass.png" },
		{ o.stats, "stats.json" },
		{ o.follow.items[1], "b.log" },
	};

	for (size_t i = 0; i < ARRAY_LEN(texts); i++)
		cr_expect_str_eq(texts[i][0], texts[i][1]);
	cr_expect(o.respawn && o.compact_kana && o.trim && o.busy_flag && o.wait_for_device &&
		  o.preview);
	cr_expect(o.size.cols == 80 && o.size.rows == 24 && o.scrollback == 50 &&
		  o.i2c_hz == 400000 && o.fps == 5);
	cr_expect(o.pace_ms == 250 && o.alert_time_ms == 2500 && o.backlight_timeout_ms == 60000 &&
		  o.heal_ms == 0);
	cr_expect(o.view_mode == VIEW_SQUEEZE && o.engine_kind == ENGINE_TSM &&
		  o.long_lines == LONG_LINES_CUT && o.on_exit == ON_EXIT_OFF &&
		  o.timing == TIMING_SLOW && o.backlight == LIGHT_GREEN);
	options_release(&o);

	o = load(FIRST "every-key.conf", "console");
	cr_expect_eq(o.console, 2);
	options_release(&o);

	o = load(FIRST "every-key.conf", "link");
	cr_expect(!strcmp(o.rom, "a02") && !strcmp(o.backpack, "mjkdz") &&
		  !strcmp(o.link, "/run/lcd") && o.link_access == ACCESS_GROUP);
	options_release(&o);
}

Test(released, every_key_of_the_second_release_means_the_same)
{
	struct options o = load(SECOND "every-key.conf", "pages");
	const char *const texts[][2] = {
		{ o.module->name, "ssd1306-128x32" },
		{ o.bus, "i2c" },
		{ o.font, "5x7" },
		{ o.share_group, "users" },
		{ o.share_folder, "/run/panel" },
		{ o.status_pages, "clock,net" },
		{ o.page.items[0], "uptime -p" },
		{ o.page.items[1], "echo '#1'" },
		{ o.unit.items[1], "ssh.service" },
		{ o.journal_folder, "/var/log/journal/remote" },
		{ o.exclude.items[0], "healthcheck" },
	};

	for (size_t i = 0; i < ARRAY_LEN(texts); i++)
		cr_expect_str_eq(texts[i][0], texts[i][1]);
	cr_expect(o.no_simulator && o.share && o.status && o.journal && o.brief && o.rotate);
	cr_expect(o.contrast == 80 && o.screensaver_ms == 60000 && o.linger_ms == 2500);
	cr_expect(o.view_mode == VIEW_READ && o.kanji == KANJI_GLYPH &&
		  o.priority == LEVEL_WARNING && o.long_lines == LONG_LINES_WORDS);
	options_release(&o);

	o = load(SECOND "every-key.conf", "command");
	cr_expect(!strcmp(o.command_text, "df -h /") && o.every_ms == 5000 && o.or_journal);
	options_release(&o);

	o = load(SECOND "every-key.conf", "wired");
	cr_expect(!strcmp(o.module->name, "wg12864e") && !strcmp(o.follow.items[0], "a.log") &&
		  o.pace_ms == 250 && o.respawn && o.view_mode == VIEW_SQUEEZE);
	options_release(&o);
}

Test(released, every_key_of_the_third_release_means_the_same)
{
	struct options o = load(THIRD "every-key.conf", "pages");

	cr_expect_str_eq(o.status_pages, "summary,traffic,clock");
	cr_expect_str_eq(o.clock_format, "%a %H:%M");
	cr_expect_eq(o.zoom, ZOOM_ON);
	cr_expect(o.night.start == 22 * 60 + 30 && o.night.end == 7 * 60 && o.night.percent == 10);
	options_release(&o);

	o = load(THIRD "every-key.conf", "link");
	cr_expect(!strcmp(o.link, "/run/lcd") && o.link_access == ACCESS_GROUP);
	options_release(&o);
}

Test(released, a_file_that_setup_wrote_still_drives_its_display)
{
	struct options o = load(SECOND "setup.conf", NULL);

	cr_expect(o.rotate && o.status && o.view_mode == VIEW_READ &&
		  o.backlight_timeout_ms == 300000);
	options_release(&o);
	fake_wire("ssd1306-128x64", NULL);
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -c " SECOND
					   "setup.conf --share-folder shared --pace 1 "
					   "--stats stats --dump - -- stty size"),
		      "24 80");
	cr_assert(stats_number("data_bytes") >= 1024 && stats_number("bus_errors") == 0);
}

Test(released, a_dump_is_the_last_page_of_the_read_view_and_the_last_rows_of_a_paced_log)
{
	static const char *const cases[][2] = {
		{ "lcdterm -r --pace 1 -- seq 6", "5\n6" },
		{ "printf 'a\\nERROR: b\\nc\\n' | lcdterm -r --pace 1", "a\nERROR: b\nc" },
		{ "printf 'a\\nERROR: b\\nc\\n' | lcdterm --pace 1", "a\nERROR: b\nc" },
		{ "printf 'a\\nb\\nb\\n' | lcdterm --brief", "a\nb x2" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_screen(shell("%s", cases[i][0]), cases[i][1]);
}

static void load_keymap(struct keymap *keymap, const char *path)
{
	const struct file_text file = file_read(path);
	struct error err;

	cr_assert_eq(keymap_read_text(keymap, path, file.text, strlen(file.text), &err), 0, "%s",
		     err.text);
}

Test(released, the_keymaps_mean_the_same)
{
	static struct keymap keys;
	static struct keymap menu;
	static struct keymap pan;

	load_keymap(&keys, FIRST "keys.keymap");
	load_keymap(&menu, FIRST "menu.keymap");
	load_keymap(&pan, FIRST "pan.keymap");
	cr_assert(keys.keys.count == 2 && keys.after_prefix.count == 11);
	cr_assert_eq(keymap_find(&keys.keys, (struct key){ TERM_KEY_PAGE_UP, MOD_SHIFT }).kind,
		     ACTION_PAGE_UP);
	cr_assert_eq(keymap_find(&keys.after_prefix, (struct key){ 'q' }).kind, ACTION_QUIT);
	cr_assert_eq(menu.buttons[BUTTON_SELECT][0].key.code, TERM_KEY_ENTER);
	cr_assert_eq(menu.buttons[BUTTON_SELECT][1].key.code, TERM_KEY_ESCAPE);
	cr_assert_eq(pan.buttons[BUTTON_LEFT][0].kind, ACTION_PAN_LEFT);
	cr_assert_eq(pan.buttons[BUTTON_SELECT][1].kind, ACTION_NEXT_VIEW);
	cr_assert_eq(pan.buttons[BUTTON_BACK][0].kind, ACTION_BACKLIGHT);
}

Test(released, commands_and_timed_holds_of_a_keymap_mean_the_same)
{
	static struct keymap map;
	static const int hold_ms[BUTTON_COUNT] = {
		[BUTTON_DOWN] = 1000, [BUTTON_LEFT] = 60000, [BUTTON_SELECT] = 3000
	};

	load_keymap(&map, THIRD "every-action.keymap");

	const struct {
		struct action action;
		const char *command;
	} runs[] = {
		{ map.buttons[BUTTON_UP][0], "date +%H:%M" },
		{ map.buttons[BUTTON_DOWN][0], "echo 'fan #2' ; uptime -p" },
		{ map.buttons[BUTTON_LEFT][1], "systemctl reboot" },
		{ map.buttons[BUTTON_SELECT][1], "systemctl poweroff" },
		{ map.keys.list[0].action, "df -h /" },
	};

	for (size_t i = 0; i < ARRAY_LEN(runs); i++) {
		cr_expect_eq(runs[i].action.kind, ACTION_RUN, "%s", runs[i].command);
		cr_expect_str_eq(runs[i].action.text, runs[i].command);
	}
	cr_expect_arr_eq(map.hold_ms, hold_ms, sizeof(hold_ms));
	cr_expect_eq(map.buttons[BUTTON_UP][1].kind, ACTION_PAN_UP);
	cr_expect_eq(map.buttons[BUTTON_DOWN][1].kind, ACTION_PAN_DOWN);
	cr_expect_eq(map.buttons[BUTTON_BACK][0].kind, ACTION_NONE);
	cr_expect(map.keys.count == 3 && map.after_prefix.count == 4);
	keymap_release(&map);
}

Test(released, exit_statuses)
{
	static const struct {
		const char *command;
		int status;
	} cases[] = {
		{ "lcdterm -- true", 0 },
		{ "echo log | lcdterm", 0 },
		{ "lcdterm -- sh -c 'exit 42'", 42 },
		{ "lcdterm --no-such-option", 125 },
		{ "lcdterm -m no-such-module", 125 },
		{ "lcdterm --dump no/folder -- true", 125 },
		{ "lcdterm -- /dev/null", 126 },
		{ "lcdterm -- no-such-program", 127 },
		{ "lcdterm -- sh -c 'kill $$'", 128 + SIGTERM },
		{ "lcdterm -r --pace 1 -- sh -c 'seq 9; exit 42'", 42 },
		{ "lcdterm --every 1 -- no-such-program", 127 },
		{ "lcdterm --every 1 -- sh -c 'kill $PPID'", 128 + SIGTERM },
		{ "lcdterm --page 'kill $PPID'", 128 + SIGTERM },
		{ "lcdterm --no-simulator -- true", 125 },
		{ "lcdterm --respawn -- sh -c 'kill -INT $PPID'", 128 + SIGINT },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		cr_expect_eq(shell("%s", cases[i].command).status, cases[i].status, "%s",
			     cases[i].command);
}

Test(released, a_dump_is_the_text_of_each_row_padded_and_without_substitutes)
{
	static const char *const cases[][2] = {
		{ "lcdterm -m wh0802a-ct --dump - -- printf 'Ёж\\n日本語'",
		  "Ёж      \n日本語  \n" },
		{ "lcdterm -m wh0802a-ct -- printf 'one two three four'", "three fo\nur      \n" },
		{ "lcdterm -m wh0802a-ct -- echo hi", "hi      \n        \n" },
		{ "lcdterm -m wh0802a-ct --on-exit clear --dump f printf hi >/dev/null; cat f",
		  "hi      \n        \n" },
		{ "seq 3 | lcdterm -m wh0802a-ct", "2       \n3       \n" },
		{ "lcdterm -m wdg0151 -- true | wc -lc | xargs", "10 330\n" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		cr_expect_str_eq(shell("%s", cases[i][0]).out.text, cases[i][1]);
}

Test(released, the_stats_are_one_object_of_whole_numbers)
{
	cr_assert_eq(shell("lcdterm --stats stats -- printf abc && "
			   "grep -qxE '[{](\"[a-z_]+\": [0-9]+(, )?)+[}]' stats")
			     .status,
		     0);
	cr_assert_eq(stats_number("bytes_read"), 3);
	cr_assert_geq(stats_number("frames_drawn"), 1);
	cr_assert_eq(stats_number("frames_dropped"), 0);
	cr_assert_gt(stats_number("commands"), 0);
	cr_assert_geq(stats_number("data_bytes"), 3);
	cr_assert_gt(stats_number("bus_calls"), stats_number("data_bytes"));
	cr_assert_eq(stats_number("bus_errors"), 0);
	cr_assert_eq(stats_number("timing_violations"), 0);
	cr_assert_eq(stats_number("characters_lost"), 0);

	fake_wire("wh2004a-jt", PCF8574_PINS);
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm" ON_I2C "--stats stats -- true").status, 0);
	cr_assert_eq(stats_number("timing_violations"), -1);
}
