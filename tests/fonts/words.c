/* Words whose letters share their dots in 4x6, judged by the dots in the controller model. */
#include <criterion/criterion.h>
#include <string.h>
#include <uchar.h>

#include "term/text/unicode.h"
#include "tests/support/dot_reader.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(words, .timeout = HUNG_AFTER);

enum { COLS = 32, ROWS = 10, CELL = 4, HEIGHT = 6, SCREENS = 200, TEXT_SIZE = 2048 };

#define HIDE_CURSOR "\033[?25l"

static const char32_t signs[] = U".,:;-_/()[]@#!'=";
static const char32_t fixtures[] = U"0123456789|│─┼█";
static const char32_t *const alphabets[] = {
	U"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZmwmwil",
	U"абвгдеёжзийклмнопрстуфхцчшщъыьэюяАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
};

struct text {
	char utf8[TEXT_SIZE];
};

static void append(struct text *text, const char32_t *chars, size_t count)
{
	char *end = text->utf8 + strlen(text->utf8);

	for (size_t i = 0; i < count; i++)
		end += utf8_encode(chars[i], end);
	*end = '\0';
}

static size_t length_of(const char32_t *chars)
{
	size_t len = 0;

	while (chars[len])
		len++;
	return len;
}

static bool is_fixture(char32_t ch)
{
	return memmem(fixtures, sizeof(fixtures), &ch, sizeof(ch)) != NULL;
}

static char32_t pick(const char32_t *chars, uint64_t *seed)
{
	return chars[random_below(seed, (uint32_t)length_of(chars))];
}

static char32_t random_character(const char32_t *letters, uint64_t *seed)
{
	const uint32_t kind = random_below(seed, 20);

	if (kind < 4)
		return ' ';
	return pick(kind < 6 ? signs : kind < 7 ? fixtures : letters, seed);
}

struct page_of_text {
	char32_t rows[ROWS][COLS];
};

static struct page_of_text show_random(struct rig *rig, const char32_t *letters, uint64_t *seed)
{
	struct page_of_text page;
	struct text text = { HIDE_CURSOR "\033[H" };

	for (int row = 0; row < ROWS; row++) {
		for (int col = 0; col < COLS; col++)
			page.rows[row][col] = random_character(letters, seed);
		append(&text, page.rows[row], COLS);
	}
	rig_show(rig, text.utf8);
	return page;
}

static struct dot_screen read_screen(const struct rig *rig, const char32_t *letters)
{
	const struct readback readback = display_readback(rig->display);
	struct text alphabet = { "" };

	append(&alphabet, letters, length_of(letters));
	append(&alphabet, signs, length_of(signs));
	append(&alphabet, fixtures, length_of(fixtures));
	return dots_read_screen(&readback, alphabet.utf8);
}

/* Returns how many of the row's characters are not as wide as a cell. */
static int check_row(const char32_t *chars, const struct dot_glyph *glyphs)
{
	struct text text = { "" };
	int reshaped = 0;

	append(&text, chars, COLS);
	for (int col = 0; col < COLS; col++) {
		const struct dot_glyph *glyph = &glyphs[col];
		const bool starts_word =
			!col || chars[col - 1] == ' ' || is_fixture(chars[col - 1]);

		cr_assert_eq(glyph->ch, chars[col], "column %d of '%s'", col, text.utf8);
		if (starts_word || is_fixture(chars[col]))
			cr_assert_eq(glyph->left, col * CELL, "column %d of '%s'", col, text.utf8);
		if (is_fixture(chars[col]))
			cr_assert_eq(glyph->width, CELL, "column %d of '%s'", col, text.utf8);
		/* The reader takes only blank dots for a space. */
		if (chars[col] == ' ')
			cr_assert_geq(glyph->width, CELL / 2, "column %d of '%s'", col, text.utf8);
		else
			reshaped += glyph->width != CELL;
	}
	return reshaped;
}

Test(words, random_screens_are_all_there_and_in_line)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < 2 * ARRAY_LEN(alphabets); i++) {
		const bool is_fixed = i % 2;
		struct rig *rig = rig_new("-m wg12864e --font %s", is_fixed ? "4x6-fixed" : "4x6");
		int reshaped = 0;

		for (int round = 0; round < SCREENS; round++) {
			const struct page_of_text page = show_random(rig, alphabets[i / 2], &seed);
			const struct dot_screen screen = read_screen(rig, alphabets[i / 2]);

			for (int row = 0; row < ROWS; row++)
				reshaped += check_row(page.rows[row], screen.glyphs[row]);
		}
		cr_assert(is_fixed ? !reshaped : reshaped > SCREENS * ROWS, "%d", reshaped);
		rig_free(rig);
	}
}

/* `wanted` has a digit for each character: the dots that it takes. */
static void expect_widths(const char *output, const char32_t *letters, const char *wanted)
{
	struct rig *rig = rig_new("-m wdg0151");
	char widths[COLS + 1] = "";

	rig_feed(rig, HIDE_CURSOR);
	rig_show(rig, output);

	const struct dot_screen screen = read_screen(rig, letters);

	for (size_t col = 0; col < strlen(wanted); col++)
		widths[col] =
			(char)(screen.glyphs[0][col].ch ? '0' + screen.glyphs[0][col].width : '?');
	cr_expect_str_eq(widths, wanted, "%s has %s", output, widths);
	rig_free(rig);
}

Test(words, wide_letters_take_what_their_word_can_spare)
{
	expect_widths("free -m", alphabets[0], "44444462");
	expect_widths("Mem: network", alphabets[0], "6462244464442");
	expect_widths("him home", alphabets[0], "426444642");
	expect_widths("command", alphabets[0], "34564442");
	expect_widths("Мы нашли ошибку", alphabets[1], "5524464424644442");
	expect_widths("ψ ω φ Μ", U"ψωφΜ", "62626262");
}

Test(words, a_letter_that_finds_no_room_keeps_its_shape)
{
	expect_widths("5w30 |w|", alphabets[0], "44444444");
	expect_widths("wow", alphabets[0], "6442");
}

Test(words, bars_and_words_without_wide_letters_keep_their_cells)
{
	expect_widths("[####....] little, 1.5", alphabets[0], "4444444444444444444444");
}

/* Returns the columns in which the first row's dots differ. */
static struct span difference(const char *before, const char *after)
{
	struct rig *rigs[] = { rig_new("-m wg12864e"), rig_new("-m wg12864e") };
	struct span changed = { FRAME_DOT_COLS, 0 };

	rig_show(rigs[0], before);
	rig_show(rigs[1], after);

	const struct readback a = display_readback(rigs[0]->display);
	const struct readback b = display_readback(rigs[1]->display);

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (int y = 0; y <= HEIGHT; y++)
			if (readback_dot(&a, x, y) != readback_dot(&b, x, y))
				changed = (struct span){ MIN(changed.from, x), x + 1 };
	rig_free(rigs[0]);
	rig_free(rigs[1]);
	return changed;
}

static void expect_marked(const char *output, int from, int to)
{
	const struct span marked = difference(HIDE_CURSOR "amd x", output);

	cr_expect(marked.from == from && marked.to == to, "%d to %d", marked.from, marked.to);
}

Test(words, the_cursor_underline_and_reverse_video_follow_the_letters)
{
	expect_marked("amd x\033[2G", 4, 10);
	expect_marked("amd x\033[3G", 10, 14);
	expect_marked("amd x\033[4G", 14, 16);
	expect_marked(HIDE_CURSOR "a\033[4mm\033[md x", 4, 10);
	expect_marked(HIDE_CURSOR "am\033[7md\033[m x", 10, 14);
	expect_marked(HIDE_CURSOR "\033[7mamd \033[mx", 0, 16);
}

Test(words, a_highlight_after_a_word_starts_in_its_own_column)
{
	const struct span bar = difference(HIDE_CURSOR "now|", HIDE_CURSOR "now\033[7m  ");

	cr_expect(bar.from == 3 * CELL && bar.to == 5 * CELL, "%d to %d", bar.from, bar.to);
}

static uint64_t bytes_for(struct rig *rig, int row, int col, char32_t ch)
{
	struct text text = { "" };

	text_append(text.utf8, sizeof(text.utf8), "\033[%d;%dH", row + 1, col + 1);
	append(&text, &ch, 1);

	const struct display_stats cost = rig_show(rig, text.utf8);

	return cost.data_bytes + cost.commands;
}

/* The cells between the spaces on both sides of `col`, and the space after them. */
static int cells_of_word(const char32_t *chars, int col)
{
	struct span word = { col, col + 1 };

	while (word.from && chars[word.from - 1] != ' ')
		word.from--;
	while (word.to < COLS && chars[word.to] != ' ')
		word.to++;
	return word.to - word.from + 1;
}

/* A row may lie across two pages and two chips, and each part needs a page and a column set. */
Test(words, a_changed_digit_costs_its_cell_and_a_letter_at_most_its_word)
{
	struct rig *rig = rig_new("-m wg12864e");
	uint64_t seed = 1;

	for (int round = 0; round < SCREENS; round++) {
		const char32_t *letters = alphabets[round % 2];
		const struct page_of_text page = show_random(rig, letters, &seed);
		const int row = (int)random_below(&seed, ROWS);
		const int col = (int)random_below(&seed, COLS);
		const int word = cells_of_word(page.rows[row], col);

		cr_assert_leq(bytes_for(rig, row, col, pick(letters, &seed)),
			      2 * (word * CELL + 4));
		bytes_for(rig, row, col, '1');
		cr_assert_leq(bytes_for(rig, row, col, '2' + round % 8), 2 * (CELL + 2));
	}
	rig_free(rig);
}
