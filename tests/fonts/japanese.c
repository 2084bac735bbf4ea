/* Kanji on a graphic module get rows in which they can be read. */
#include "tests/support/dot_reader.h"
#include "tests/support/program_suite.h"
#include "tests/support/setup_user.h"

PROGRAM_SUITE(japanese);

/* The line fills a row, so that no larger font will do. */
#define LINE "電源装置が故障したため停止します"
#define LINES 24
#define OLED " -m ssd1306-128x64 -b i2c:/dev/i2c-1@0x3c "

static struct rig *show_lines(const char *arguments, const char *line)
{
	struct rig *rig = rig_new("-r %s", arguments);

	for (int i = 0; i < LINES; i++) {
		rig_feed(rig, line);
		rig_feed(rig, "\r\n");
	}
	schedule_end(rig->schedule);
	rig_draw(rig);
	return rig;
}

static void expect_rows(const char *arguments, const char *line, int rows, int height)
{
	struct rig *rig = show_lines(arguments, line);
	const struct readback readback = display_readback(rig->display);
	int lines = 0;

	do {
		struct dot_text text;

		cr_assert(dots_read(&readback, line, &text), "%s", arguments);
		cr_assert_eq(text.count, MIN(rows, LINES - lines), "%s", arguments);
		for (int i = 0; i < text.count; i++, lines++) {
			cr_assert_str_eq(text.lines[i].text, line);
			cr_assert_eq(text.lines[i].face.height, height, "%s", arguments);
		}
	} while (rig_next_page(rig));
	cr_assert_eq(lines, LINES);
	rig_free(rig);
}

Test(japanese, a_page_with_kanji_has_rows_of_eight_dots)
{
	expect_rows("-m wg12864e", LINE, 8, 8);
	expect_rows("-m wdg0151 --zoom off", LINE, 8, 8);
	expect_rows("-m ssd1306-128x32", LINE, 4, 8);
}

Test(japanese, other_pages_and_a_chosen_font_keep_rows_of_six)
{
	expect_rows("-m wg12864e --zoom off --font 4x6", LINE, 10, 6);
	expect_rows("-m wg12864e --zoom off", "バックアップがおわったのでとめる", 10, 6);
}

Test(japanese, large_type_passes_over_rows_of_seven_dots)
{
	struct rig *rig = rig_new("-m wg12864e -r");
	const struct readback readback = display_readback(rig->display);
	struct dot_text text;

	rig_show(rig, "電源  abcdefghijklmnopqrs\r\n");
	cr_assert(dots_read(&readback, "電源abcdefghijklmnopqrs", &text));
	cr_assert_eq(text.lines[0].face.height, 8);
	rig_free(rig);
}

Test(japanese, a_guests_page_has_them_too_and_its_dump_has_every_row)
{
	fake_wire("ssd1306-128x64", NULL);
	shell_start(ON_FAKE_KERNEL "lcdterm" OLED "--share --linger 3600 --page 'echo owner'");
	WAIT_FOR(fake_has("owner"));
	assert_screen(shell("lcdterm" OLED "-r --zoom off --dump dump -- echo " LINE), "");
	WAIT_FOR(fake_matches_with("-r --zoom off --font 4x8", LINE "\r\n"));
	assert_screen(shell("wc -l <dump"), "10");
}

Test(japanese, setup_proposes_rows_of_eight_dots_in_a_japanese_locale)
{
	static const struct {
		const char *lang;
		const char *lc_all;
		bool is_japanese;
	} locales[] = { { "ja_JP.UTF-8", "", true },
			{ "C.UTF-8", "ja_JP.eucJP", true },
			{ "ja_JP.UTF-8", "C.UTF-8", false },
			{ "jam_JM", "", false } };

	unsetenv("LC_MESSAGES");
	for (size_t i = 0; i < ARRAY_LEN(locales); i++) {
		setenv("LANG", locales[i].lang, 1);
		setenv("LC_ALL", locales[i].lc_all, 1);
		unlink("conf");
		fake_wire("ssd1309-128x64", NULL);
		fake->i2c_hz = 400000;
		cr_assert_eq(player_run(&(struct player){ 0 }, "-c conf -m ssd1309-128x64"), 0);
		cr_assert_eq(file_has("conf", "font = 4x8\n"), locales[i].is_japanese, "%s",
			     file_read("conf").text);
	}
}
