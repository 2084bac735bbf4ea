#include "fonts/word_layout.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

/* A word, or the part of one between characters that keep their cells. */
struct word {
	const struct font *font;
	const struct cell *cells;
	struct placed_glyph *glyphs;
	int len;
};

static bool is_ascii_sign(uint32_t ch)
{
	return ch <= '~' && !ascii_is_digit(ch) && ((ch | ' ') < 'a' || (ch | ' ') > 'z');
}

/* Figures, borders and bars line up with the rows around them. From the arrows on, Unicode has
 * drawings and East Asian scripts, and a repeated sign is a bar or a rule. */
static bool keeps_cell(const struct cell *cells, int count, int at)
{
	const uint32_t ch = cells[at].ch;
	const bool is_repeated =
		(at > 0 && cells[at - 1].ch == ch) || (at + 1 < count && cells[at + 1].ch == ch);

	return ch == ' ' || ch == U'\u00A0' || ch == '|' || ch >= U'←' || ascii_is_digit(ch) ||
	       (cells[at].flags & CELL_WIDE) || (is_repeated && is_ascii_sign(ch));
}

/* A space that begins a highlight or an underline is an edge, which has to stay in its column. */
static bool can_lend_dots(const struct cell *last_letter, const struct cell *next)
{
	return (next->ch == ' ' || next->ch == U'\u00A0') &&
	       !(next->flags & ~last_letter->flags & (CELL_REVERSE | CELL_UNDERLINE));
}

/* The dots by which the character's widest variant is wider than a cell, with a `sign` of 1. With
 * -1, those by which its narrowest is narrower. */
static int most_change(struct word word, int at, int sign)
{
	int dots = FONT_MOST_CHANGE;

	while (dots && !font_variant(word.font, word.cells[at].ch, sign * dots))
		dots--;
	return dots;
}

/* Gives the character its variant of this `change`, if it has one and the word grows by no more
 * than `room`. Returns the growth. */
static int reshape(struct word word, int at, int change, int room)
{
	const uint8_t *columns = font_variant(word.font, word.cells[at].ch, change);
	struct placed_glyph *glyph = &word.glyphs[at];
	const int growth = font_width(word.font) + change - glyph->width;

	if (!columns || growth > room)
		return 0;
	glyph->width += growth;
	memset(glyph->columns, 0, sizeof(glyph->columns));
	memcpy(glyph->columns, columns, (size_t)glyph->width);
	return growth;
}

/* Each wide letter first gets the least of its variants. The widest letters choose first, as they
 * are the hardest to read in one cell. What room is left then gives them their true shapes. */
static int widen(struct word word, int room)
{
	int growth = 0;

	for (int widest = FONT_MOST_CHANGE; widest > 0; widest--) {
		for (int at = 0; at < word.len; at++) {
			const int least =
				font_variant(word.font, word.cells[at].ch, 1) ? 1 : widest;

			if (most_change(word, at, 1) == widest)
				growth += reshape(word, at, least, room - growth);
		}
	}
	/* A word's capital comes last, as its lesser shape is clearer than a small letter's. */
	for (int at = word.len - 1; at >= 0; at--)
		growth += reshape(word, at, FONT_MOST_CHANGE, room - growth);
	return growth;
}

/* Uses the variants of this `change` until the word's excess is `allowed`. Returns what is left. */
static int narrow(struct word word, int change, int excess, int allowed)
{
	for (int at = 0; at < word.len && excess > allowed; at++)
		excess += reshape(word, at, change, 0);
	return excess;
}

/* Returns how many of the `lendable` dots of the space after it the word has taken. */
static int share_dots(struct word word, int lendable)
{
	int room = lendable;

	for (int at = 0; at < word.len; at++)
		room += most_change(word, at, -1);

	int excess = widen(word, room);

	/* A letter of one stem loses nothing by being narrow, so it gives before the space does.
	 * The others lose some of their shape, so they give after it. Only as a last resort does a
	 * letter give more than is needed. */
	excess = narrow(word, -FONT_MOST_CHANGE, excess, FONT_MOST_CHANGE - 1);
	excess = narrow(word, -1, excess, lendable);
	excess = narrow(word, -FONT_MOST_CHANGE, excess, lendable);
	word.glyphs[word.len - 1].width += MAX(-excess, 0);
	return MAX(excess, 0);
}

void word_layout_place(const struct font *font, const struct cell *cells, int count,
		       struct placed_glyph *glyphs)
{
	memset(glyphs, 0, (size_t)count * sizeof(*glyphs));
	for (int at = 0; at < count; at += cell_width(&cells[at])) {
		glyphs[at].width = cell_width(&cells[at]) * font_width(font);
		font_glyph(font, cells[at].ch, cell_width(&cells[at]), glyphs[at].columns);
	}
	for (int from = 0, to = 0; from < count; from = ++to) {
		while (to < count && !keeps_cell(cells, count, to))
			to++;
		if (to == from)
			continue;

		const struct word word = { font, cells + from, glyphs + from, to - from };

		if (to < count && can_lend_dots(&cells[to - 1], &cells[to]))
			glyphs[to].width -= share_dots(word, font_width(font) / 2);
		else
			share_dots(word, 0);
	}
	for (int at = 1; at < count; at++)
		glyphs[at].left = glyphs[at - 1].left + glyphs[at - 1].width;
}
