#include "term/view/zoom/paragraphs.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/bars.h"

/* A longer run of one script is surely several words. */
enum { LONGEST_KATAKANA_WORD = 8, LONGEST_KANJI_WORD = 4 };

enum script { SCRIPT_OTHER, SCRIPT_HIRAGANA, SCRIPT_KATAKANA, SCRIPT_KANJI };

static bool is_drawing(uint32_t ch)
{
	return (ch >= U'─' && ch <= U'▟') || (ch >= U'⠀' && ch <= U'⣿');
}

/* An indent, a gap, a highlighted space, or a piece of a bar or a frame. */
static bool has_own_spacing(const struct cell *cells, int cols)
{
	for (int at = 0, len = cells_ink_end(cells, cols); at < len; at++)
		if (is_drawing(cells[at].ch) ||
		    (cell_is_space(&cells[at]) && (!at || cell_is_space(&cells[at - 1]))))
			return true;
	return bars_in_line(cells, cols);
}

static bool is_blank_row(const struct page *page, int row)
{
	return !cells_ink_end(page->frame.cells[row], page->frame.cols);
}

static bool is_one_row_line(const struct page *page, int row)
{
	return row >= 0 && row < page->rows && page->origins[row].is_as_written &&
	       !page->origins[row].is_double_height && !is_blank_row(page, row);
}

/* One line with spacing of its own is enough, as its neighbours may be aligned with it. */
static bool is_in_fixed_block(const struct page *page, int row)
{
	if (!is_one_row_line(page, row))
		return false;
	while (is_one_row_line(page, row - 1))
		row--;
	for (; is_one_row_line(page, row); row++)
		if (has_own_spacing(page->frame.cells[row], page->frame.cols))
			return true;
	return false;
}

static enum paragraph_kind kind_of_row(const struct page *page, int row)
{
	if (page->origins[row].marquee)
		return PARAGRAPH_MARQUEE;
	if (page->origins[row].is_record)
		return PARAGRAPH_FIELDS;
	if (page->origins[row].is_table || is_in_fixed_block(page, row))
		return PARAGRAPH_FIXED;
	/* In a line that was wrapped, only a bar has spacing. */
	return !page->origins[row].is_as_written &&
			       has_own_spacing(page->frame.cells[row], page->frame.cols)
		       ? PARAGRAPH_FIXED
		       : PARAGRAPH_WORDS;
}

static enum script script_of(uint32_t ch)
{
	if (ch >= U'ぁ' && ch <= U'ゟ')
		return SCRIPT_HIRAGANA;
	if ((ch >= U'ァ' && ch <= U'ヾ' && ch != U'・') || (ch >= U'ｦ' && ch <= U'ﾟ'))
		return SCRIPT_KATAKANA;
	return unicode_is_kanji(ch) ? SCRIPT_KANJI : SCRIPT_OTHER;
}

/* Japanese has no spaces, but a run of katakana or kanji is mostly one word, and a hiragana after
 * it is its ending or its particle. */
static void keep_japanese_words(const struct cell *cells, int len, bool *may_break)
{
	for (int from = 0, to; from < len; from = to) {
		const enum script script = script_of(cells[from].ch);
		const int longest =
			script == SCRIPT_KANJI ? LONGEST_KANJI_WORD : LONGEST_KATAKANA_WORD;
		int count = 0;

		for (to = from; to < len && script_of(cells[to].ch) == script; count++)
			to += cell_width(&cells[to]);
		if (script < SCRIPT_KATAKANA || count > longest)
			continue;
		for (int at = from + 1; at < to; at++)
			may_break[at] = false;
		if (to < len && script_of(cells[to].ch) == SCRIPT_HIRAGANA)
			may_break[to] = false;
	}
}

/* As in "40 %" and "21.5 °C". */
static bool starts_unit(const struct cell *cells, int at)
{
	return at > 1 && ascii_is_digit(cells[at - 2].ch) &&
	       (cells[at].ch == '%' || cells[at].ch == U'°');
}

static void find_breaks(struct paragraphs *text, const struct paragraph *paragraph)
{
	const struct cell *cells = text->cells + paragraph->cells.from;
	const int len = paragraph->cells.to - paragraph->cells.from;
	bool *may_break = text->may_break + paragraph->cells.from;
	struct wrap wrap;

	memset(may_break, false, (size_t)len);
	if (paragraph->kind == PARAGRAPH_WORDS)
		wrap_init(&wrap, cells, len, len);
	for (int at = 1; at < len && paragraph->kind < PARAGRAPH_FIXED; at++) {
		if (cell_is_space(&cells[at]))
			continue;
		if (paragraph->kind == PARAGRAPH_WORDS)
			may_break[at] =
				wrap_glue(&wrap, at) == GLUE_NONE && !starts_unit(cells, at);
		else
			may_break[at] = at > 1 && cell_is_space(&cells[at - 1]) &&
					cell_is_space(&cells[at - 2]);
	}
	keep_japanese_words(cells, len, may_break);
}

static int indent_of(const struct page *page, int row)
{
	int indent = 0;

	while (indent < page->frame.cols && !cells_ink_end(page->frame.cells[row] + indent, 1))
		indent++;
	return indent;
}

/* The margin that all rows share is left out, as it would only make the text smaller. */
void paragraphs_of_page(struct paragraphs *text, const struct page *page, int cols, uint64_t step)
{
	int margin = page->frame.cols;
	int len = 0;

	for (int row = 0; row < page->rows; row++)
		margin = MIN(margin, page->origins[row].marquee ? 0 : indent_of(page, row));
	text->count = 0;
	for (int row = 0; row < page->rows; row++) {
		const struct row_origin *origin = &page->origins[row];
		const enum paragraph_kind kind = kind_of_row(page, row);
		const int left = kind == PARAGRAPH_FIXED ? margin : indent_of(page, row);
		const struct cell *cells = page->frame.cells[row] + left;
		const int count = cells_ink_end(cells, page->frame.cols - left);

		if (origin->marquee) {
			layout_marquee_row(page->layout, origin->marquee, step, cols,
					   text->cells + len);
			text->list[text->count++] =
				(struct paragraph){ kind, false, { len, len + cols } };
			len += cols;
			continue;
		}
		if (!text->count && !count)
			continue;
		if (!text->count || !origin->continues || kind == PARAGRAPH_FIXED ||
		    kind != text->list[text->count - 1].kind) {
			text->list[text->count++] =
				(struct paragraph){ kind, origin->is_double_height, { len, len } };
		} else {
			cells_blank(text->cells + len, origin->spaces_before);
			len += origin->spaces_before;
		}
		memcpy(text->cells + len, cells, (size_t)count * sizeof(*cells));
		text->list[text->count - 1].cells.to = len += count;
	}
	while (text->count && span_is_empty(text->list[text->count - 1].cells))
		text->count--;
	for (int i = 0; i < text->count; i++)
		find_breaks(text, &text->list[i]);
}

int paragraph_break(const struct paragraphs *text, const struct paragraph *paragraph, int cols,
		    struct span *rows, int most)
{
	const int end = paragraph->cells.to;
	int from = paragraph->cells.from;
	int count = 0;

	do {
		int next = MIN(from + cols, end);

		while (next < end && cell_is_space(&text->cells[next]))
			next++;
		while (next > from && next < end && !text->may_break[next])
			next--;
		if (count == most || (next == from && next < end))
			return -1;
		rows[count++] = (struct span){ from, from + cells_ink_end(text->cells + from,
									  MIN(next - from, cols)) };
		from = next;
	} while (from < end);
	return count;
}
