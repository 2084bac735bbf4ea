#include "term/view/read/table.h"

#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { NO_COLUMN = -1, SEVERAL_COLUMNS = -2 };

struct table *table_share(struct table *table)
{
	if (table)
		table->users++;
	return table;
}

void table_release(struct table *table)
{
	if (table && !--table->users)
		free(table);
}

static bool split_at_bars(const struct table *table, struct text_line line, struct table_row *row)
{
	int column = table->columns[0].place.from ? -1 : 0;

	for (int at = 0, from = 0; at <= line.len; at++) {
		if (at < line.len && !is_vertical_bar(line.cells[at].ch))
			continue;

		const struct span value = span_trimmed(line.cells, (struct span){ from, at });

		if (column >= 0 && column < table->count)
			row->values[column] = value;
		else if (!span_is_empty(value))
			return false;
		from = at + 1;
		column++;
	}
	return count_vertical_bars(line) == table->bars;
}

/* A word with no heading above it is in the column where other rows have their values. */
static int column_of_word(const struct table *table, struct span word)
{
	int above = NO_COLUMN;
	int around = NO_COLUMN;

	for (int i = 0; i < table->count; i++) {
		if (spans_overlap(word, table->columns[i].place))
			above = above == NO_COLUMN ? i : SEVERAL_COLUMNS;
		if (spans_overlap(word, table->columns[i].extent))
			around = around == NO_COLUMN ? i : SEVERAL_COLUMNS;
	}
	return above == NO_COLUMN ? around : above;
}

/* Failing that, it goes with the words that single spaces join it to, unless they disagree. */
static int column_of(const struct table *table, const struct words *words, int index)
{
	int left = column_of_word(table, words->list[index]);
	int right = left;

	for (int i = index; left == NO_COLUMN && follows_one_space(words, i); i--)
		left = column_of_word(table, words->list[i - 1]);
	for (int i = index + 1; right == NO_COLUMN && follows_one_space(words, i); i++)
		right = column_of_word(table, words->list[i]);
	if (left == NO_COLUMN)
		return right;
	return right == NO_COLUMN || right == left ? left : SEVERAL_COLUMNS;
}

static bool split_by_position(const struct table *table, const struct words *words,
			      struct table_row *row)
{
	for (int i = 0, previous = 0; i < words->count; i++) {
		const int column = column_of(table, words, i);

		if (column < previous)
			return false;
		row->values[column] = span_union(row->values[column], words->list[i]);
		previous = column;
	}
	return true;
}

/* A value that is too wide pushes the rest of its row to the right, but not out of order. So each
 * heading counts as moved by as much as a value before it sticks out. Counting the words is safe
 * only if each column before the last always has exactly one. */
static bool split_by_order(const struct table *table, const struct words *words,
			   struct table_row *row)
{
	const int last = table->count - 1;

	if (words->count < table->count)
		return false;
	for (int i = 0, push = 0; i <= last; i++) {
		const struct column *column = &table->columns[i];
		const struct span moved = { column->place.from, column->place.to + push + 1 };

		if (!spans_overlap(words->list[i], moved) ||
		    (i < last && (column->has_phrases || column->has_blanks)))
			return false;
		row->values[i] = words->list[i];
		push = MAX(push, words->list[i].to - column->place.to);
	}
	row->values[last].to = words->list[words->count - 1].to;
	return true;
}

/* A row has to have as many words as the header, or an empty cell could shift the others. */
static bool split_at_tabs(const struct table *table, const struct words *words,
			  struct table_row *row)
{
	if (words->count != table->count || !are_at_tab_stops(words))
		return false;
	memcpy(row->values, words->list, (size_t)words->count * sizeof(*words->list));
	return true;
}

static bool is_lined_up(struct span value, struct span place)
{
	const int left = place.from - value.from;
	const int right = value.to - place.to;

	return !left || !right || (left < 0 && right < 0) || abs(left - right) <= 1;
}

static bool suits_column(const struct column *column, const struct cell *cells, struct span value)
{
	return !column->has_figures || is_figure(cells, value) ||
	       !has_letter_or_digit(cells, value);
}

static bool is_plain_number(const struct cell *cells, struct span word)
{
	while (word.from < word.to &&
	       (ascii_is_digit(cells[word.from].ch) || cells[word.from].ch == '.'))
		word.from++;
	return span_is_empty(word);
}

/* Whether no word in a cell that has a value could belong to another column. */
static bool belongs_to_column(const struct table *table, const struct cell *cells,
			      const struct table_row *row, int column)
{
	const struct column *own = &table->columns[column];
	const struct words words = words_in_span(cells, row->values[column]);
	const bool follows_blank = column && span_is_empty(row->values[column - 1]);
	const bool starts_with_number = is_plain_number(words.cells, words.list[0]);

	/* A wide gap separates values, unless only the branches of a tree come before it. */
	for (int i = 1; i < words.count; i++)
		if (!follows_one_space(&words, i) &&
		    has_letter_or_digit(words.cells, (struct span){ 0, words.list[i].from }))
			return false;
	/* A number, or a word left of the heading, may belong in an empty cell before this. */
	if (follows_blank &&
	    (words.count > 1 ? starts_with_number || row->values[column].from < own->place.from
			     : starts_with_number && own[-1].has_figures && !own->has_figures))
		return false;
	/* A number is a whole value if another follows, or if the heading could be two. */
	return words.count == 1 || !starts_with_number ||
	       (!is_plain_number(words.cells, words.list[1]) &&
		words.count != words_in_span(table->header, own->heading).count);
}

/* This is the check for every row whose values only spaces separate. In a row that is out of line,
 * a word may have been pushed into the next cell. So such a row must have one word in each cell, up
 * to its last value. Only free text in the last column may have more. */
static bool is_under_headings(const struct table *table, const struct cell *cells,
			      struct table_row *row)
{
	bool has_blank = false;
	bool is_countable = true;

	row->is_lined_up = true;
	for (int i = 0; i < table->count; i++) {
		const struct column *column = &table->columns[i];
		const struct span value = row->values[i];
		const bool is_free_text = i + 1 == table->count && value.from >= column->place.from;

		has_blank |= span_is_empty(value);
		if (span_is_empty(value))
			continue;
		if (!belongs_to_column(table, cells, row, i))
			return false;
		/* The value before the last may push it along by one cell, as w's do. */
		row->is_lined_up &= span_is_empty(column->heading) ||
				    is_lined_up(value, column->place) ||
				    (is_free_text && i && value.from == column->place.from + 1 &&
				     value.from == row->values[i - 1].to + 1);
		is_countable &= !has_blank && suits_column(column, cells, value) &&
				(is_free_text || words_in_span(cells, value).count == 1);
	}
	return row->is_lined_up || is_countable;
}

/* A lone value has no neighbours to bear it out, and a header that comes again is no row. Nor is
 * a footer, which has words where the rows have figures. */
static bool is_row(const struct table *table, const struct cell *cells, const struct table_row *row)
{
	int filled = 0;
	int repeated = 0;
	int misfits = 0;

	for (int i = 0; i < table->count; i++) {
		const struct column *column = &table->columns[i];
		const struct span value = row->values[i];

		if (span_is_empty(value))
			continue;
		filled++;
		repeated += spans_read_alike(cells, value, table->header, column->heading);
		misfits += !suits_column(column, cells, value);
	}
	return 2 * repeated < filled &&
	       (table->kind != TABLE_SPACED || (filled > 1 && misfits < MIN(filled, 3)));
}

bool table_split(const struct table *table, struct text_line line, struct table_row *row)
{
	const struct words words = words_of(line, false);
	bool is_split;

	*row = (struct table_row){ 0 };
	if (table->kind == TABLE_BARRED)
		is_split = split_at_bars(table, line, row);
	else if (table->kind == TABLE_TABBED)
		is_split = split_at_tabs(table, &words, row);
	else
		is_split = (split_by_position(table, &words, row) &&
			    is_under_headings(table, line.cells, row)) ||
			   (split_by_order(table, &words, row) &&
			    is_under_headings(table, line.cells, row));
	return is_split && !is_rule(line) && is_row(table, line.cells, row);
}

int table_narrow(const struct table *table, struct text_line line, int cols, struct cell *out)
{
	int width = 0;

	if (table->width > TABLE_MAX_WIDTH || line.len > TABLE_MAX_WIDTH || table->has_groups ||
	    table->kind == TABLE_TABBED)
		return -1;
	for (int at = 0; at < TABLE_MAX_WIDTH; at++) {
		const bool is_border = table->kind == TABLE_BARRED && at < line.len &&
				       is_vertical_bar(line.cells[at].ch);
		const struct cell cell = at < line.len && !is_border ? line.cells[at] : CELL_BLANK;

		if (table->inked[at] ? width >= cols || is_border : !cell_is_space(&cell))
			return -1;
		if (width < cols && (table->inked[at] || (at && table->inked[at - 1])))
			out[width++] = cell;
	}
	return cells_text_end(out, width);
}
