#include "term/view/read/table_words.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { LONGEST_UNIT = 3, SHORTEST_RULE = 3, TAB_WIDTH = 8 };

bool is_vertical_bar(uint32_t ch)
{
	return ch == '|' || ch == U'│' || ch == U'┃' || ch == U'║';
}

int count_vertical_bars(struct text_line line)
{
	int count = 0;

	for (int at = 0; at < line.len; at++)
		count += is_vertical_bar(line.cells[at].ch);
	return count;
}

struct words words_of(struct text_line line, bool parts_at_bars)
{
	struct words words;
	bool is_in_word = false;

	words.cells = line.cells;
	words.count = 0;
	for (int at = 0; at < line.len; at++) {
		const bool was_in_word = is_in_word;

		is_in_word = !cell_is_space(&line.cells[at]) &&
			     !(parts_at_bars && is_vertical_bar(line.cells[at].ch));
		if (is_in_word && !was_in_word && words.count < MAX_WORDS)
			words.list[words.count++].from = at;
		if (is_in_word)
			words.list[words.count - 1].to = at + 1;
	}
	return words;
}

struct words words_in_span(const struct cell *cells, struct span span)
{
	return words_of((struct text_line){ cells + span.from, span.to - span.from }, false);
}

bool follows_one_space(const struct words *words, int index)
{
	return index > 0 && index < words->count &&
	       words->list[index].from == words->list[index - 1].to + 1;
}

bool are_at_tab_stops(const struct words *words)
{
	for (int i = 0; i < words->count; i++)
		if (words->list[i].from % TAB_WIDTH)
			return false;
	return true;
}

struct span span_union(struct span a, struct span b)
{
	return span_is_empty(a) ? b : (struct span){ MIN(a.from, b.from), MAX(a.to, b.to) };
}

struct span span_trimmed(const struct cell *cells, struct span span)
{
	while (span.from < span.to && cell_is_space(&cells[span.from]))
		span.from++;
	while (span.from < span.to && cell_is_space(&cells[span.to - 1]))
		span.to--;
	return span;
}

struct span span_without_signs(const struct cell *cells, struct span span)
{
	while (span.from < span.to && !unicode_is_alphanumeric(cells[span.from].ch))
		span.from++;
	while (span.from < span.to && !unicode_is_alphanumeric(cells[span.to - 1].ch))
		span.to--;
	return span;
}

bool spans_read_alike(const struct cell *a, struct span in_a, const struct cell *b,
		      struct span in_b)
{
	bool same = in_a.to - in_a.from == in_b.to - in_b.from;

	for (int i = 0; same && i < in_a.to - in_a.from; i++)
		same = a[in_a.from + i].ch == b[in_b.from + i].ch;
	return same;
}

bool is_figure(const struct cell *cells, struct span span)
{
	const uint32_t sign = span_is_empty(span) ? 0 : cells[span.from].ch;
	const int first = span.from + (sign == '-' || sign == '+' || sign == '.');
	int letters = 0;

	for (int at = first; at < span.to && letters <= LONGEST_UNIT; at++)
		letters = unicode_is_alphanumeric(cells[at].ch) && !ascii_is_digit(cells[at].ch)
				  ? letters + 1
				  : 0;
	return first < span.to && ascii_is_digit(cells[first].ch) && letters <= LONGEST_UNIT;
}

bool has_letter_or_digit(const struct cell *cells, struct span span)
{
	return !span_is_empty(span_without_signs(cells, span));
}

int count_figures(const struct words *words)
{
	int count = 0;

	for (int i = 0; i < words->count; i++)
		count += is_figure(words->cells, words->list[i]);
	return count;
}

bool has_padding(struct text_line line, bool counts_indent)
{
	const struct words words = words_of(line, false);

	for (int i = !counts_indent; i < words.count; i++)
		if (i ? !follows_one_space(&words, i) : words.list[i].from > 0)
			return true;
	return false;
}

bool is_rule(struct text_line line)
{
	int run = 0;
	int longest = 0;

	for (int at = 0; at < line.len; at++) {
		const uint32_t ch = line.cells[at].ch;
		const bool is_box = ch >= U'─' && ch <= U'╿';

		if (!is_box && (ch > '~' || !strchr(" -=+|:", (int)ch)))
			return false;
		run = ch == ' ' || ch == ':' || is_vertical_bar(ch) ? 0 : run + 1;
		longest = MAX(longest, run);
	}
	return longest >= SHORTEST_RULE;
}
