#include "term/view/read/table_headings.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { ROWS_BEYOND_CHANCE = 4, SHORTEST_STEM = 8 };

/* What the rows have at a single space between two words of the header. */
struct votes {
	int across; /* one word that is under both */
	int apart;  /* a word under each, with several spaces between them */
	int close;  /* a word lined up under each, with one space between them */
	int close_figures;
	int after_figures;
	int crooked; /* a word under each, but not lined up */
};

struct header {
	struct words words;
	struct votes votes[MAX_WORDS]; /* for the gap before each word */
	bool is_used[MAX_WORDS];       /* some row has a word under it */
	bool is_tight;		       /* a single space is known to part columns here */
	bool is_in_capitals;
};

static bool has_narrow_gap(const struct words *words, int index)
{
	return index > 0 && index < words->count &&
	       words->list[index].from == words->list[index - 1].to + 1;
}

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

/* A word that starts exactly where its heading does, unless it is a unit of bytes. */
static bool starts_own_column(const struct words *row, int index, struct span heading)
{
	const struct span word = row->list[index];

	return word.from == heading.from && has_narrow_gap(row, index) &&
	       row->cells[word.to - 1].ch != 'B';
}

static void vote(struct header *header, const struct words *row)
{
	const struct words *words = &header->words;
	const int last = words->count - 1;
	const bool has_figure_for_each =
		row->count == words->count && count_figures(row) == row->count;
	const bool is_pushed = has_figure_for_each && row->list[last].from > words->list[last].to;

	header->is_tight |= has_figure_for_each;
	for (int i = 0; i < words->count; i++) {
		const int right = word_under(row, words->list[i], false);
		const int left = i ? word_under(row, words->list[i - 1], true) : -1;
		struct votes *votes = &header->votes[i];

		header->is_used[i] |= right >= 0;
		if (left < 0 || right < 0)
			continue;
		/* The rest of a row that has been pushed along says nothing of the headings. */
		if ((is_pushed || !has_narrow_gap(words, i)) &&
		    (left == right || (row->list[left].from < words->list[i - 1].from &&
				       row->list[left].to > words->list[i - 1].to &&
				       is_figure(row->cells, row->list[left])))) {
			header->is_tight |= row->count >= words->count;
			if (row->count >= words->count ||
			    (left == right && is_figure(row->cells, row->list[left])))
				return;
		}
		if (!has_narrow_gap(words, i))
			continue;
		if (left == right)
			votes->across++;
		else if (row->list[right].from > row->list[left].to + 1)
			votes->apart++;
		else if (!shares_edge(row->list[right], words->list[i]) &&
			 !(is_figure(row->cells, row->list[left]) &&
			   row->list[left].to > words->list[i - 1].to))
			votes->crooked++;
		else
			votes->close++;
		votes->after_figures += is_figure(row->cells, row->list[left]);
		votes->close_figures += left != right && is_figure(row->cells, row->list[left]) &&
					(is_figure(row->cells, row->list[right]) ||
					 starts_own_column(row, right, words->list[i]));
	}
}

static bool surely_parts(const struct votes *votes)
{
	return votes->apart + votes->close_figures + (votes->apart > 0) > votes->across;
}

/* Words that happen to line up in some rows are one value, under one heading. */
static bool always_lines_up(const struct votes *votes)
{
	return votes->close >= (votes->after_figures ? 1 : ROWS_BEYOND_CHANCE) && !votes->across &&
	       !votes->crooked;
}

/* Another heading may have run into the end of one of them. */
static bool is_repeated(const struct words *words, int index)
{
	for (int i = 0; i < words->count; i++) {
		struct span a = words->list[i];
		struct span b = words->list[index];
		const int len = MAX(MIN(a.to - a.from, b.to - b.from), SHORTEST_STEM);

		a.to = MIN(a.to, a.from + len);
		b.to = MIN(b.to, b.from + len);
		if (i != index && has_narrow_gap(words, i) &&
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

	if (!has_narrow_gap(words, index) || surely_parts(votes) ||
	    !cell_is_space(&words->cells[words->list[index].from - 1]) ||
	    words->cells[words->list[index - 1].to - 1].ch == ':')
		return false;
	if (votes->across > votes->close + votes->crooked || (votes->across && !header->is_tight))
		return true;

	const bool is_lower = unicode_is_lower_case(words->cells[words->list[index].from].ch);
	const bool follows_lower =
		unicode_is_lower_case(words->cells[words->list[index - 1].from].ch);

	if (header->is_used[index - 1] && header->is_used[index])
		return !header->is_tight;
	/* Two columns are not both called "Address:Port". */
	return !header->is_tight || (is_lower && !follows_lower && !header->is_used[index]) ||
	       (!header->is_used[index - 1] && is_repeated(words, index));
}

struct words table_headings(const struct table_sample *sample)
{
	struct header header = { .words = words_of(sample->header, true), .is_in_capitals = true };
	struct words headings = { .cells = sample->header.cells };

	for (int at = 0; at < sample->header.len; at++)
		header.is_in_capitals &= !unicode_is_lower_case(sample->header.cells[at].ch);
	for (int i = 0; i < sample->count; i++) {
		const struct words row = words_of(sample->rows[i], false);

		vote(&header, &row);
	}
	for (int i = 1; i < header.words.count; i++)
		header.is_tight |= surely_parts(&header.votes[i]) ||
				   (header.is_in_capitals && always_lines_up(&header.votes[i]));
	for (int i = 0; i < header.words.count; i++) {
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

static struct span without_signs(const struct cell *cells, struct span span)
{
	while (span.from < span.to && !unicode_is_alphanumeric(cells[span.from].ch))
		span.from++;
	while (span.from < span.to && !unicode_is_alphanumeric(cells[span.to - 1].ch))
		span.to--;
	return span;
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
	return without_signs(above.cells, reach);
}

void table_find_groups(struct table *table, struct text_line above)
{
	const int bars = count_vertical_bars(above);
	const bool is_wrapped_header = table->kind == TABLE_BARRED && bars == table->bars;

	if (above.len > TABLE_MAX_WIDTH || is_rule(above) ||
	    !(is_wrapped_header || has_repeated_heading(table)))
		return;
	for (int i = 0; i < table->count; i++) {
		struct column *column = &table->columns[i];

		if (span_is_empty(column->heading))
			continue;
		column->group =
			group_over(above, bars, (column->heading.from + column->heading.to) / 2);
		table->has_groups |= !span_is_empty(column->group);
	}
	if (table->has_groups)
		memcpy(table->groups, above.cells, (size_t)above.len * sizeof(*above.cells));
}
