/* Japanese and Russian as real programs write them, and signs: none is to be a question mark. */
#include <uchar.h>
#include <utf8proc.h>

#include "fonts/substitute.h"
#include "src/settings/kanji_dictionary.h"
#include "term/text/unicode.h"
#include "tests/support/program_suite.h"

#define SENTENCE "'接続に失敗しました 再試行中'"

PROGRAM_SUITE(scripts);

static int count_lost(const struct rig *rig)
{
	const struct readback readback = display_readback(rig->display);
	int lost = 0;

	for (int row = 0; row < rig->frame.rows; row++) {
		for (int col = 0; col < rig->frame.cols; col++) {
			uint32_t narrow[2];

			substitute_fold(rig->frame.cells[row][col].ch, narrow);
			lost += readback_cell(&readback, row, col).code == '?' && narrow[0] != '?';
		}
	}
	return lost;
}

static void assert_nothing_lost(struct rig *rig, const char *message)
{
	rig_show(rig, message);
	do
		cr_assert_eq(count_lost(rig), 0, "%s: %s", rig->options.module->name, message);
	while (rig_next_page(rig));
}

/* Several messages to a page, as they would come in a log. Returns how many there were. */
static int read_catalogue(const char *path, const char *options)
{
	static uint32_t words[1 << 19];
	FILE *file = fopen(path, "r");
	const size_t size = file ? fread(words, 1, sizeof(words) - 1, file) : 0;
	struct rig *rig = rig_new("-r %s", options);
	char batch[8192] = "";
	int count = 0;

	if (file)
		fclose(file);
	/* A .mo file: the count at 8, and at 16 where the lengths and places of translations are.
	 */
	for (uint32_t i = 1; size && i < words[2]; i++) {
		const char *text = (const char *)words + words[words[4] / 4 + 2 * i + 1];

		for (const char *line = text; *line; line += strspn(line, "\n")) {
			text_append(batch, sizeof(batch), "%.*s\r\n", (int)strcspn(line, "\n"),
				    line);
			line += strcspn(line, "\n");
		}
		if (++count % 3 == 0 || i + 1 == words[2]) {
			assert_nothing_lost(rig, batch);
			*batch = '\0';
		}
	}
	rig_free(rig);
	return count;
}

static void read_catalogues(const char *language, const char *kanji)
{
	static const char *const modules[] = { "wh2004a-jt", "wh2004a-ct", "wh0802a-ct" };
	static const char *const packages[] = { "apt",	"libapt-pkg6.0", "libapt-pkg7.0",
						"bash", "dpkg",		 "make",
						"sed" };

	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		char options[64];
		char path[128];
		int count = 0;

		snprintf(options, sizeof(options), "-m %s --kanji %s", modules[module], kanji);
		for (size_t i = 0; i < ARRAY_LEN(packages) && count < 1200; i++) {
			snprintf(path, sizeof(path), "/usr/share/locale/%s/LC_MESSAGES/%s.mo",
				 language, packages[i]);
			count += read_catalogue(path, options);
		}
		need(count >= 1000, "a thousand translated messages");
	}
}

static void need_dictionary(void)
{
	struct error err;

	need(dictionary_check(&err) == 0, "MeCab's dictionary");
}

Test(scripts, japanese_messages_with_glyphs)
{
	read_catalogues("ja", "glyph");
}

Test(scripts, japanese_messages_with_readings)
{
	need_dictionary();
	read_catalogues("ja", "reading");
}

Test(scripts, russian_messages)
{
	read_catalogues("ru", "auto");
}

Test(scripts, readings_are_the_default_on_a_kana_rom_and_leave_the_rest_alone)
{
	need_dictionary();
	assert_screen(shell("lcdterm -r --pace 1 -- echo 電源 ON: 12V, 5千円"),
		      "ﾃﾞﾝｹﾞﾝ ON: 12V, 5千\n円");
	assert_screen(shell("lcdterm -r --pace 1 -- echo " SENTENCE), "ｾﾂｿﾞｸﾆｼｯﾊﾟｲｼﾏｼﾀ ｻｲ\nｼｺｳﾁｭｳ");
	assert_screen(shell("lcdterm -r --pace 1 -- echo 龠"), "龠");
	assert_screen(shell("lcdterm -r --pace 1 -m wh2004a-ct -- echo 電源"), "電源");
	assert_screen(shell("lcdterm -r --pace 1 --kanji reading -- echo 2026年12月"),
		      "2026ﾈﾝ12ｶﾞﾂ");
	assert_screen(shell("lcdterm -r --pace 1 -m wdg0151 --kanji reading -- echo 電源"),
		      "デンゲン");
}

Test(scripts, the_dictionary_is_not_loaded_before_a_kanji_comes)
{
	need_dictionary();
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid =
		shell_start("mkfifo in; exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "-r -f in");

	WAIT_FOR(access("in", F_OK) == 0);
	file_write("in", "w", "かな\n");
	WAIT_FOR(fake_shows(0, "ｶﾅ"));
	cr_assert_neq(shell("grep -q mecab /proc/%d/maps", pid).status, 0);
	file_write("in", "w", "電源\n");
	WAIT_FOR(fake_shows(1, "ﾃﾞﾝｹﾞﾝ"));
	cr_assert_eq(shell("grep -q mecab /proc/%d/maps", pid).status, 0);
}

Test(scripts, without_the_dictionary_kanji_are_glyphs)
{
	setenv("LCDTERM_DICTIONARY", "nowhere", 1);
	assert_screen(shell("lcdterm -r --pace 1 -- echo 電源"), "電源");
	assert_refused(shell("lcdterm -r --kanji reading -- touch ran"), "needs a dictionary",
		       "mecab-ipadic-utf8");
}

Test(scripts, the_other_views_count_what_they_lose_and_warn_once)
{
	const struct outcome run =
		shell("lcdterm --stats stats -- printf '%%s\\n' " SENTENCE " ok");

	cr_assert(strstr(run.err.text, "add -r") && !strchr(run.err.text, '\n')[1], "%s",
		  run.err.text);
	cr_assert(strstr(run.out.text, "接続に失敗しました"));
	cr_assert_eq(stats_number("characters_lost"), 4);
	assert_screen(shell("lcdterm --stats stats -- echo 'what? 한'"), "what? 한");
	cr_assert_eq(stats_number("characters_lost"), 1);
}

static bool is_lost(const char *rom, uint32_t ch)
{
	const int width = unicode_classify(ch) == CHAR_WIDE ? 2 : 1;
	struct rom_choice choice;

	rom_choose(rom_find(rom), ch, width, &choice);
	return !choice.cells[0].custom && choice.cells[0].code == '?';
}

/* As far as what it is made of can be drawn: not Arabic or Hangul. */
Test(scripts, each_sign_has_a_glyph_or_a_substitute)
{
	int signs = 0;

	for (uint32_t ch = 0xa0; ch < 0x20000; ch++) {
		uint32_t parts[SUBSTITUTE_MAX_PARTS];
		const int count = utf8proc_get_property((int)ch)->decomp_type
					  ? substitute_parts(ch, parts)
					  : 0;
		bool drawable = count && unicode_classify(ch) != CHAR_MARK;

		for (int i = 0; i < count; i++)
			drawable &= !is_lost("jt", parts[i]);
		signs += drawable;
		if (drawable && (is_lost("jt", ch) || is_lost("ct", ch)))
			cr_expect_fail("U+%04X", ch);
	}
	cr_assert_gt(signs, 1500);
	for (const char32_t *ch = U"✔✖✅❌⚠●★▶♪🔥ℹ⏳➜⣾↻"; *ch; ch++) {
		struct rom_choice choice;

		rom_choose(rom_find("jt"), *ch, (int)unicode_classify(*ch), &choice);
		cr_expect_neq(rom_substitute(&choice, 0), '?', "U+%04X", *ch);
	}
}
