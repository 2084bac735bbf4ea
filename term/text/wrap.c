#include "term/text/wrap.h"

#include <linebreak.h>
#include <string.h>

#include "lib/kana.h"
#include "lib/util.h"
#include "term/text/unicode.h"

enum break_quality {
	BREAK_NEVER, /* inside a wide character, or before a voicing mark */
	BREAK_BAD,
	BREAK_POOR, /* inside a number, or a word of kana */
	BREAK_AFTER_PUNCTUATION,
	BREAK_BETWEEN_WORDS,
};

static bool is_one_of(uint32_t ch, const char *set)
{
	return ch && ch < 0x80 && strchr(set, (int)ch);
}

/* These scripts put no spaces between words. */
static bool runs_on(uint32_t ch)
{
	return (ch >= 0xff61 && ch <= 0xff9f) || unicode_classify(ch) == CHAR_WIDE;
}

/* libunibreak 1.1 takes U+FFFF for the end of the text, and its table of pairs has no row for the
 * regional indicators, which spell flags. Either one fails an assertion. */
static bool aborts_library(uint32_t ch)
{
	return ch == 0xffff || (ch >= U'🇦' && ch <= U'🇿');
}

/* A character that breaks as this one should: older libraries take half-width kana for Latin
 * letters, and newer ones let a small kana start a row. */
static uint32_t stand_in(uint32_t ch)
{
	uint32_t half[2] = { ch };

	if (aborts_library(ch))
		return 'A';
	kana_to_halfwidth(ch, half);
	if (half[0] >= U'ｧ' && half[0] <= U'ｰ')
		return U'ゝ';
	return ch >= U'ｦ' && ch <= U'ﾝ' ? U'ア' : ch;
}

static enum break_quality judge(uint32_t before, uint32_t after, bool allowed)
{
	if (before == ' ' || after == ' ' || (allowed && (runs_on(before) || runs_on(after))))
		return BREAK_BETWEEN_WORDS;
	if (after == 0xff9e || after == 0xff9f)
		return BREAK_NEVER;
	if ((is_one_of(after, "([{<") && unicode_is_alphanumeric(before)) ||
	    (is_one_of(before, ",;:") && is_one_of(after, "\"'{[")))
		return BREAK_AFTER_PUNCTUATION;
	if (!allowed &&
	    (!is_one_of(before, "./:,;=-_\\|@&?+)]}") || !unicode_is_alphanumeric(after)))
		return BREAK_BAD;
	return BREAK_AFTER_PUNCTUATION;
}

static void find_allowed_breaks(const utf32_t *characters, size_t count, char *allowed)
{
	static bool ready;

	if (!ready)
		init_linebreak();
	ready = true;
	set_linebreaks_utf32(characters, count, NULL, allowed);
}

void wrap_init(struct wrap *wrap, const struct cell *cells, int len, int cols)
{
	utf32_t characters[WRAP_MAX_CELLS];
	char allowed[WRAP_MAX_CELLS];
	size_t count = 0;

	wrap->cells = cells;
	wrap->len = len = MIN(len, WRAP_MAX_CELLS);
	wrap->cols = cols;
	if (!len)
		return;
	for (int at = 0; at < len; at += cell_width(&cells[at]))
		characters[count++] = stand_in(cells[at].ch);
	find_allowed_breaks(characters, count, allowed);

	memset(wrap->breaks, BREAK_NEVER, (size_t)len);
	wrap->breaks[len] = BREAK_BETWEEN_WORDS;
	count = 1;
	for (int at = cell_width(cells); at < len; at += cell_width(&cells[at]), count++) {
		const utf32_t *next = characters + count;

		wrap->breaks[at] =
			(uint8_t)judge(next[-1], *next, allowed[count - 1] == LINEBREAK_ALLOWBREAK);
		if (wrap->breaks[at] == BREAK_BETWEEN_WORDS && (cells[at].flags & CELL_IN_WORD))
			wrap->breaks[at] = BREAK_POOR;
		if (wrap->breaks[at] == BREAK_AFTER_PUNCTUATION && count > 1 &&
		    ascii_is_digit(next[-2]) && next[-1] != '/' && ascii_is_digit(*next))
			wrap->breaks[at] = BREAK_POOR;
	}
}

/* The last break in (`from`, `limit`] that is at least this good, or `from`. */
static int last_break(const struct wrap *wrap, int from, int limit, enum break_quality quality)
{
	while (limit > from && wrap->breaks[limit] < quality)
		limit--;
	return limit;
}

/* The first after `from`, looking no further than a few rows. */
static int next_break(const struct wrap *wrap, int from, enum break_quality quality)
{
	const int limit = MIN(wrap->len, from + 8 * wrap->cols);

	do
		from++;
	while (from < limit && wrap->breaks[from] < quality);
	return from;
}

/* Within a word that is too long. A break is no use if what follows has to be cut anyway, or if
 * it leaves nothing but punctuation behind. Returns `from` when there is none. */
static int break_long_word(const struct wrap *wrap, int from, int limit)
{
	int first_letter = from;

	while (first_letter < limit && !unicode_is_alphanumeric(wrap->cells[first_letter].ch))
		first_letter++;
	for (enum break_quality quality = BREAK_AFTER_PUNCTUATION; quality >= BREAK_POOR;
	     quality--) {
		const int at = last_break(wrap, first_letter, limit, quality);

		if (at > first_letter && next_break(wrap, at, BREAK_POOR) - at <= wrap->cols)
			return at;
	}
	return from;
}

static int cut_long_word(const struct wrap *wrap, int from, int limit)
{
	const int at = break_long_word(wrap, from, limit);
	const int cut = last_break(wrap, from, limit, BREAK_BAD);

	if (at > from)
		return at;
	return cut > from ? cut : from + cell_width(&wrap->cells[from]);
}

static int rows_of_word(const struct wrap *wrap, int from, int end)
{
	int rows = 1;

	for (; end - from > wrap->cols; rows++)
		from = cut_long_word(wrap, from, from + wrap->cols);
	return rows;
}

enum glue wrap_glue(const struct wrap *wrap, int at)
{
	if (!at || wrap->breaks[at] == BREAK_BETWEEN_WORDS)
		return GLUE_NONE;
	return wrap->breaks[at] == BREAK_AFTER_PUNCTUATION ? GLUE_WEAK : GLUE_STRONG;
}

int wrap_row_end(const struct wrap *wrap, int from, int room)
{
	const int limit = from + room;

	if (wrap->len <= limit)
		return wrap->len;

	const int word = last_break(wrap, from, limit, BREAK_BETWEEN_WORDS);
	const int word_end = next_break(wrap, word, BREAK_BETWEEN_WORDS);

	if (word == from)
		return cut_long_word(wrap, from, limit);
	if (word == limit || word_end - word <= wrap->cols || wrap_glue(wrap, from))
		return word;

	/* A long word starts in this row only at a break of its own, and where that saves a row. */
	const int at = break_long_word(wrap, word, limit);

	return rows_of_word(wrap, at, word_end) < rows_of_word(wrap, word, word_end) ? at : word;
}

int wrap_next_row(const struct wrap *wrap, int end)
{
	while (end < wrap->len && cell_is_space(&wrap->cells[end]))
		end++;
	return end;
}
