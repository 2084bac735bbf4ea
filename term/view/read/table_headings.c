#include "term/view/read/table_headings.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { STEM_LENGTH = 8 };

/* How many rows have each of these at a single space between two words of the header. */
struct votes {
	int across;	   /* A word is in the gap itself. */
	int apart;	   /* A word is under each, with several spaces between them. */
	int close;	   /* A word is under each, with one space between them. */
	int close_figures; /* Of two such words, the first is a number and a whole value. */
	int flush;	   /* The edge of a word is at the gap. */
	int ragged;	   /* A word is under only one, and has no edge at the gap. */
	int leading;	   /* Such a word starts where the first does, after a wide gap. */
	bool may_join;	   /* A word is in the gap, but perhaps only because it is too wide. */
};

struct header {
	struct words words;
	struct votes votes[MAX_WORDS]; /* They are for the gap before each word. */
	bool is_used[MAX_WORDS];       /* Some row has a word under it. */
	bool is_tight;		       /* A single space is known to separate columns here. */
};

static bool shares_edge(struct span a, struct span b)
{
	return a.from == b.from || a.to == b.to;
}

/* Returns the first or the last of the row's words that is under the heading, or -1. */
static int word_under(const struct words *row, struct span heading, bool is_last)
{
	int found = -1;

	for (int i = 0; i < row->count && (is_last || found < 0); i++)
		if (spans_overlap(row->list[i], heading))
			found = i;
	return found;
}

/* After a number, a word at the start of a heading is a value, unless it is a unit of bytes. */
static bool is_own_value(const struct cell *cells, struct span word, struct span heading)
{
	return is_figure(cells, word) ||
	       (word.from >= heading.from && word.from <= heading.from + 1 &&
		cells[word.to - 1].ch != 'B');
}

static bool is_at_heading(const struct words *headings, struct span word)
{
	for (int i = 0; i < headings->count; i++)
		if (shares_edge(word, headings->list[i]))
			return true;
	return false;
}

/* Whether a word that passes the end of its heading has pushed the rest of its row along: it is a
 * number that is out of line, or the value after the next wide gap is out of line. */
static bool is_too_wide(const struct words *headings, const struct words *row, int index,
			struct span heading)
{
	const struct span word = row->list[index];

	if (word.from < heading.from && is_figure(row->cells, word) &&
	    !is_at_heading(headings, word))
		return true;
	while (follows_one_space(row, index + 1))
		index++;
	return index + 1 < row->count && !is_at_heading(headings, row->list[index + 1]);
}

/* `left` and `right` are the row's words under the two sides of the gap. One of them may be -1. */
static void vote_on_gap(struct header *header, int gap, const struct words *row, int left,
			int right)
{
	const struct span *headings = header->words.list;
	const struct span word = row->list[left < 0 ? right : left];
	const bool is_number = is_figure(row->cells, word);
	struct votes *votes = &header->votes[gap];

	/* Numbers are usually aligned to the right, and text to the left. */
	if (left < 0 && word.from == headings[gap].from) {
		votes->flush += !is_number;
	} else if (right < 0 && word.to == headings[gap - 1].to) {
		votes->flush += is_number || word.from != headings[gap - 1].from;
	} else if (left < 0 || right < 0) {
		votes->ragged++;
		votes->leading += word.from == headings[gap - 1].from &&
				  !follows_one_space(&header->words, gap - 1);
	} else if (right != left + 1 || (gap == 1 && is_figure(header->words.cells, headings[0]))) {
		/* The time that begins sar's header may go on with AM or PM. */
		votes->across++;
	} else if (!follows_one_space(row, right)) {
		votes->apart++;
	} else {
		votes->close++;
		votes->flush += shares_edge(row->list[right], headings[gap]);
		votes->close_figures +=
			is_number && is_own_value(row->cells, row->list[right], headings[gap]);
	}
}

/* The rest of a row that has been pushed along says nothing of the headings. */
static void vote(struct header *header, const struct words *row)
{
	const struct words *words = &header->words;
	const bool has_word_for_each = row->count >= words->count;
	bool is_pushed = false;

	for (int i = 0; i < words->count; i++) {
		const int right = word_under(row, words->list[i], false);
		const int left = i ? word_under(row, words->list[i - 1], true) : -1;

		header->is_used[i] |= right >= 0;
		if (is_pushed || (left < 0 && right < 0))
			continue;
		is_pushed = left >= 0 && row->list[left].to > words->list[i - 1].to &&
			    is_too_wide(words, row, left, words->list[i - 1]);
		header->is_tight |= is_pushed && has_word_for_each;
		header->votes[i].may_join |= is_pushed && !has_word_for_each && left == right;
		if (follows_one_space(words, i) && !is_pushed)
			vote_on_gap(header, i, row, left, right);
	}
}

static bool surely_parts(const struct votes *votes)
{
	return votes->apart + votes->close_figures + (votes->apart > 0) > votes->across;
}

/* The rows would look just the same under one heading as under two. That is also so if the second
 * word is capitalized and has nothing under it, as in arp's "Flags Mask". */
static bool is_in_doubt(const struct header *header, int index)
{
	const struct votes *votes = &header->votes[index];
	const struct span word = header->words.list[index];
	const bool is_capitalized = !unicode_is_lower_case(header->words.cells[word.from].ch) &&
				    unicode_is_lower_case(header->words.cells[word.to - 1].ch);

	return !votes->across &&
	       (votes->ragged ? is_capitalized && !header->is_used[index] : votes->flush);
}

/* Only their starts are compared, as another heading may have run into the end of one. */
static bool is_repeated(const struct words *words, int index)
{
	for (int i = 0; i < words->count; i++) {
		struct span a = words->list[i];
		struct span b = words->list[index];

		a.to = MIN(a.to, a.from + STEM_LENGTH);
		b.to = MIN(b.to, b.from + STEM_LENGTH);
		if (i != index && follows_one_space(words, i) &&
		    spans_read_alike(words->cells, a, words->cells, b))
			return true;
	}
	return false;
}

/* Whether the word goes on with the heading before it. */
static bool goes_on(const struct header *header, int index)
{
	const struct words *words = &header->words;
	const struct votes *votes = &header->votes[index];

	if (!follows_one_space(words, index) || surely_parts(votes) ||
	    !cell_is_space(&words->cells[words->list[index].from - 1]) ||
	    words->cells[words->list[index - 1].to - 1].ch == ':')
		return false;
	if (votes->across + votes->may_join > votes->close || (votes->across && !header->is_tight))
		return true;

	const uint32_t first = words->cells[words->list[index].from].ch;
	const uint32_t before = words->cells[words->list[index - 1].from].ch;
	const bool is_lower = unicode_is_lower_case(first) || first == '(';

	if (header->is_used[index - 1] && header->is_used[index])
		return !header->is_tight;
	/* Two columns are not both called "Address:Port". */
	return !header->is_tight || (is_lower && !unicode_is_lower_case(before)) ||
	       (!header->is_used[index - 1] && is_repeated(words, index));
}

struct words table_headings(const struct table_sample *sample)
{
	struct header header = { .words = words_of(sample->header, true) };
	struct words headings = { .cells = sample->header.cells };

	for (int i = 0; i < sample->count; i++) {
		const struct words row = words_of(sample->rows[i], false);

		vote(&header, &row);
	}
	for (int i = 1; i < header.words.count; i++)
		header.is_tight |= surely_parts(&header.votes[i]);
	for (int i = 0; i < header.words.count; i++) {
		if ((goes_on(&header, i) || header.votes[i].leading) && is_in_doubt(&header, i))
			return (struct words){ 0 };
		if (!goes_on(&header, i))
			headings.list[headings.count++].from = header.words.list[i].from;
		headings.list[headings.count - 1].to = header.words.list[i].to;
	}
	return headings;
}

static bool has_repeated_heading(const struct table *table)
{
	for (int i = 0; i < table->count; i++)
		for (int other = 0; other < i; other++)
			if (!span_is_empty(table->columns[i].heading) &&
			    spans_read_alike(table->header, table->columns[i].heading,
					     table->header, table->columns[other].heading))
				return true;
	return false;
}

/* A group reaches from bar to bar, or as far as its dashes do. */
static struct span group_over(struct text_line above, bool has_bars, int middle)
{
	struct span reach = { MIN(middle, above.len), MIN(middle, above.len) };

	while (reach.from > 0 && (has_bars ? !is_vertical_bar(above.cells[reach.from - 1].ch)
					   : !cell_is_space(&above.cells[reach.from - 1])))
		reach.from--;
	while (reach.to < above.len && (has_bars ? !is_vertical_bar(above.cells[reach.to].ch)
						 : !cell_is_space(&above.cells[reach.to])))
		reach.to++;
	if (!has_bars && (span_is_empty(reach) || above.cells[reach.to - 1].ch != '-'))
		return (struct span){ 0 };
	return span_without_signs(above.cells, reach);
}

/* A line that gives the groups is not shown itself, so they must hold all of its words. */
static bool groups_have_all_words(const struct table *table, struct text_line above)
{
	for (int at = 0; at < above.len; at++) {
		bool is_kept = !unicode_is_alphanumeric(above.cells[at].ch);

		for (int i = 0; i < table->count; i++)
			is_kept |=
				spans_overlap(table->columns[i].group, (struct span){ at, at + 1 });
		if (!is_kept)
			return false;
	}
	return has_letter_or_digit(above.cells, (struct span){ 0, above.len });
}

void table_find_groups(struct table *table, struct text_line above)
{
	const int bars = count_vertical_bars(above);
	const bool is_wrapped_header = table->kind == TABLE_BARRED && bars == table->bars;

	if (above.len > TABLE_MAX_WIDTH || !(is_wrapped_header || has_repeated_heading(table)))
		return;
	for (struct column *column = table->columns; column < table->columns + table->count;
	     column++)
		column->group =
			group_over(above, bars, (column->place.from + column->place.to) / 2);
	table->has_groups = groups_have_all_words(table, above);
	if (table->has_groups)
		memcpy(table->groups, above.cells, (size_t)above.len * sizeof(*above.cells));
}
