/* Pages drawn as large as they fit, judged by the dots in the controller model. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "term/text/unicode.h"
#include "tests/support/dot_reader.h"
#include "tests/support/limit.h"
#include "tests/support/log_rig.h"
#include "tests/support/pages.h"

TestSuite(zoom, .timeout = HUNG_AFTER);

#define OLED "-m ssd1306-128x64 -r"

enum { MOST_WORDS = 12, TEXT_SIZE = 512, ROUNDS = 150 };

static struct dot_text read_rig(const struct rig *rig, const char *alphabet)
{
	const struct readback readback = display_readback(rig->display);
	struct dot_text text;

	cr_assert(dots_read(&readback, alphabet, &text), "cannot read '%s'",
		  cells_text(rig->frame.cells[0], rig->frame.cols).text);
	return text;
}

static struct dot_text show(const char *arguments, const char *output, const char *alphabet)
{
	struct rig *rig = rig_new("%s", arguments);

	rig_show(rig, output);

	const struct dot_text text = read_rig(rig, alphabet);

	rig_free(rig);
	return text;
}

/* Each line as its height, a colon, its text and a bar. */
static void expect_lines(struct dot_text text, const char *wanted)
{
	char got[TEXT_SIZE] = "";

	for (int i = 0; i < text.count; i++)
		text_append(got, sizeof(got), "%d:%s|", text.lines[i].face.height,
			    text.lines[i].text);
	cr_expect_str_eq(got, wanted, "got %s, wanted %s", got, wanted);
}

struct language {
	const char *gap; /* between words */
	const char *words[16];
};

/* A Japanese word has its particle, as a line is not to be broken before that. */
static const struct language languages[] = {
	{ " ",
	  { "backup", "done", "a", "Disk", "is", "nearly", "full", "temperature", "Wim", "quickly",
	    "job", "42", "of", "unavailable", "misconfiguration", "eth2" } },
	{ " ",
	  { "копия", "готова", "и", "Диск", "почти", "заполнен", "температура", "щётка", "в",
	    "жёлтый", "42", "сеть", "Ошибка", "предупреждение", "шлюз", "объём" } },
	{ "",
	  { "温度は", "バックアップが", "完了", "ディスクの", "残量が", "電源を", "ファンが",
	    "音楽と", "雨が", "接続に", "メールを", "警告は", "プリンタで", "時計の", "窓を",
	    "サーバが" } },
};

static int cells_of(const char *text)
{
	int cells = 0;

	for (int32_t ch; *text; cells += utf8proc_charwidth(ch))
		text += utf8proc_iterate((const uint8_t *)text, -1, &ch);
	return cells;
}

static bool has_all(struct typeface face, const char *text)
{
	uint32_t columns[TYPEFACE_MAX_COLUMNS];
	bool has = true;

	for (int32_t ch; *text;) {
		text += utf8proc_iterate((const uint8_t *)text, -1, &ch);
		has &= typeface_glyph(face, font_find("4x6"), (uint32_t)ch, utf8proc_charwidth(ch),
				      columns) &&
		       (face.height >= FONT_KANJI_HEIGHT || !unicode_is_kanji((uint32_t)ch));
	}
	return has;
}

static bool would_fit(struct typeface face, int height, const char *const *words, int count,
		      const char *gap)
{
	const int cols = FRAME_DOT_COLS / face.width;
	int rows = 1;

	for (int i = 0, used = 0; i < count; i++) {
		const int cells = cells_of(words[i]);

		if (cells > cols || !has_all(face, words[i]))
			return false;
		used += (i ? cells_of(gap) : 0) + cells;
		if (used > cols) {
			rows++;
			used = cells;
		}
	}
	return rows * face.height <= height;
}

/* Returns the face in which the page was drawn. */
static int check_random_page(const char *module, int height, const struct language *language,
			     uint64_t *seed)
{
	const int count = 1 + (int)random_below(seed, 1 + random_below(seed, height / 6));
	const char *words[MOST_WORDS];
	char text[TEXT_SIZE] = "";
	char seen[TEXT_SIZE] = "";
	struct rig *rig = rig_new("-m %s -r", module);

	for (int i = 0; i < count; i++) {
		/* Two words of kanji in a row would be one word. */
		do
			words[i] = language->words[random_below(seed, ARRAY_LEN(language->words))];
		while (i < count - 1 && strcmp(words[i], "完了") == 0);
		text_append(text, sizeof(text), "%s%s", i ? language->gap : "", words[i]);
	}
	rig_feed(rig, text);
	rig_show(rig, "\r\n");

	const struct dot_text page = read_rig(rig, text);
	const int index = page.lines[0].face.index;

	for (int i = 0; i < page.count; i++) {
		cr_assert_eq(page.lines[i].face.index, index, "%s", text);
		text_append(seen, sizeof(seen), "%s%s", i ? language->gap : "", page.lines[i].text);
	}
	cr_assert_str_eq(seen, text, "%s shows '%s' for '%s'", module, seen, text);
	for (int larger = index + 1; larger < TYPEFACE_COUNT; larger++)
		cr_assert(!would_fit(typeface_at(larger), height, words, count, language->gap),
			  "%s could show '%s' %d dots high", module, text,
			  typeface_at(larger).height);
	rig_free(rig);
	return index;
}

Test(zoom, random_text_is_all_there_in_the_largest_face_that_fits)
{
	uint64_t seed = 1;
	unsigned faces_seen = 0;

	for (int round = 0; round < ROUNDS; round++) {
		for (size_t i = 0; i < ARRAY_LEN(languages); i++) {
			faces_seen |=
				1U << check_random_page(round % 2 ? "ssd1306-128x64" : "wg12864e",
							64, &languages[i], &seed);
			faces_seen |=
				1U << check_random_page("ssd1306-128x32", 32, &languages[i], &seed);
		}
	}
	cr_assert_geq(__builtin_popcount(faces_seen), 9);
}

Test(zoom, a_short_message_fills_the_display_and_is_centred)
{
	const struct dot_text text = show(OLED, "backup done\r\n", NULL);

	expect_lines(text, "32:backup|32:done|");
	for (int i = 0; i < text.count; i++)
		cr_expect_eq(text.lines[i].left, FRAME_DOT_COLS - text.lines[i].right);
}

Test(zoom, a_block_whose_spacing_matters_is_enlarged_whole)
{
	const struct dot_text text = show(OLED, "in   21.5\r\nout   4.0\r\n", NULL);

	expect_lines(text, "28:in   21.5|28:out   4.0|");
	cr_expect_eq(text.lines[0].right, text.lines[1].right);
}

Test(zoom, a_bar_keeps_its_figure_beside_it)
{
	expect_lines(show(OLED, "CPU [####......] 40%\r\nMem [#######...] 70%\r\n", NULL),
		     "12:CPU [####......] 40%|12:Mem [#######...] 70%|");
}

Test(zoom, a_face_that_lacks_a_character_is_passed_over)
{
	expect_lines(show(OLED, "42\r\n", NULL), "32:42|");
	expect_lines(show(OLED, "雨\r\n", "雨"), "24:雨|");
}

Test(zoom, the_font_is_the_smallest_face)
{
	const char *word = "abcdefghijklmnopqrstuvw\r\n";

	expect_lines(show(OLED, word, NULL), "7:abcdefghijklmnopqrstuvw|");
	cr_expect_eq(show(OLED " --font 6x8", word, NULL).lines[0].face.width, 6);
}

Test(zoom, a_full_screen_is_enlarged_unless_its_line_is_being_edited)
{
	for (int has_cursor = 0; has_cursor < 2; has_cursor++) {
		struct rig *rig = rig_new(OLED);

		rig_show(rig, has_cursor ? "\033[?1049hok" : "\033[?1049h\033[?25lok");
		rig_settle(rig);
		cr_assert_eq(rig->frame.has_dots, !has_cursor);
		if (!has_cursor)
			expect_lines(read_rig(rig, NULL), "32:ok|");
		rig_free(rig);
	}
}

Test(zoom, a_window_and_a_typed_line_stay_in_the_font)
{
	struct rig *rig = rig_new(OLED);

	expect_lines(show("-m ssd1306-128x64", "ok\r\n\033[?25l", NULL), "6:ok|");
	expect_lines(show(OLED " --zoom off", "ok\r\n", NULL), "6:ok|");
	rig_show(rig, "\033[?25l$ ");
	rig_press(rig, (struct key){ .code = 'l' });
	rig_show(rig, "l");
	expect_lines(read_rig(rig, NULL), "6:$ l|");
	rig_free(rig);
}

Test(zoom, a_double_height_line_is_shown_once_and_large)
{
	expect_lines(show(OLED, "Kitchen\r\n\033#321.5\r\n\033#421.5\r\n", NULL),
		     "16:Kitchen|32:21.5|");
}

Test(zoom, pages_end_where_they_would_without_it)
{
	struct pages pages[2];

	for (int i = 0; i < 2; i++) {
		struct rig *rig = rig_new(OLED " --zoom %s", i ? "on" : "off");

		for (int line = 0; line < 23; line++)
			rig_feed(rig,
				 line % 4 ? "ok\r\n" : "a line that is longer than one row is\r\n");
		pages[i] = pages_read(rig);
		rig_free(rig);
	}
	cr_expect_gt(pages[0].count, 2);
	cr_expect_str_eq(pages[0].text, pages[1].text);
	free(pages[0].text);
	free(pages[1].text);
}

static int height_of_value(struct rig *rig, const char *value, int seconds_later)
{
	rig->now_ns += (uint64_t)seconds_later * NS_PER_S;
	rig_feed(rig, "\033[H\033[2J");
	rig_feed(rig, value);
	rig_show(rig, "\r\n");
	return read_rig(rig, NULL).lines[0].face.height;
}

Test(zoom, the_size_holds_while_a_value_changes)
{
	struct rig *rig = rig_new(OLED);

	cr_expect_eq(height_of_value(rig, "rate 999kbit/s", 0), 28);
	for (int i = 0; i < 20; i++)
		cr_expect_eq(height_of_value(rig, i % 2 ? "rate 5kbit/s" : "rate 1000kbit/s", 5),
			     24);
	cr_expect_eq(height_of_value(rig, "rate 6kbit/s", 30), 24);
	cr_expect_eq(height_of_value(rig, "rate 7kbit/s", 31), 32);
	rig_free(rig);
}

Test(zoom, the_size_of_a_running_log_does_not_go_back_and_forth)
{
	struct log_rig *log = log_rig_new(OLED " --brief");
	int height = FRAME_DOT_ROWS;

	for (int i = 0; i < 40; i++) {
		log_rig_add(log, "INFO", i % 5 ? "ok %d" : "job %d has been put into the queue", i);
		log_rig_wait(log, 4 * NS_PER_S);

		const int now = read_rig(log->rig, NULL).lines[0].face.height;

		cr_assert_leq(now, height, "line %d", i);
		height = now;
	}
	log_rig_free(log);
}

static void expect_characters(const char *arguments, const char *output, const char *wanted)
{
	struct rig *rig = rig_new("-r %s", arguments);
	char rows[TEXT_SIZE] = "";

	rig_show(rig, output);

	const struct readback readback = display_readback(rig->display);

	for (int row = 0; row < rig->frame.rows; row++)
		text_append(rows, sizeof(rows), "%s|",
			    readback_row_text(&readback, &rig->frame, row).text);
	cr_expect_str_eq(rows, wanted, "%s", rows);
	rig_free(rig);
}

Test(zoom, four_rows_of_characters_draw_a_short_figure_in_large_digits)
{
	const char *large = "      Kitchen|  ▀▀█ ▀█    █▀▀|  █▀▀  █    ▀▀█ C|  ▀▀▀ ▀▀▀ ▀ ▀▀▀|";

	expect_characters("--zoom on", "Kitchen 21.5 C\r\n", large);
	expect_characters("", "Kitchen\r\n\033#321.5 C\r\n\033#421.5 C\r\n", large);
	expect_characters("", "Kitchen 21.5 C\r\n", "Kitchen 21.5 C||||");
	expect_characters("--zoom on", "Seen 12345678 times\r\n", "Seen 12345678 times||||");
}
