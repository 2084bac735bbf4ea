#include "term/view/read/table.h"

#include <stdlib.h>

#include "lib/util.h"

/* The words of a row, put into the columns that they stand in. */
struct placing {
	struct table_row row;
	int columns[MAX_WORDS]; /* of each word */
	int count;		/* of the words before the first that closes a gutter */
};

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

static void add_word(struct table_row *row, int column, struct span word)
{
	if (span_is_empty(row->values[column]))
		row->values[column].from = word.from;
	row->values[column].to = word.to;
}

/* A bar in a value is text, if the table's own bars are where the header has them. */
static bool split_at_bars(const struct table *table, struct text_line line, struct table_row *row)
{
	const bool is_counted = count_vertical_bars(line) == table->bars;
	int column = is_vertical_bar(table->header[table->columns[0].gutter.from].ch) ? -1 : 0;
	int bars = 0;

	for (int at = 0, from = 0; at <= line.len; at++) {
		if (at < line.len && (!is_vertical_bar(line.cells[at].ch) ||
				      (!is_counted && (at >= table->header_len ||
						       !is_vertical_bar(table->header[at].ch)))))
			continue;

		const struct span value = span_trimmed(line.cells, (struct span){ from, at });

		if (column >= 0 && column < table->count)
			row->values[column] = value;
		else if (!span_is_empty(value))
			return false;
		bars += at < line.len;
		from = at + 1;
		column++;
	}
	return bars == table->bars;
}

/* A wide figure may reach back under the heading before its own, if that has its value already. */
static bool is_right_aligned_in(const struct table *table, const struct words *words, int index,
				int column)
{
	return index && words->list[index].to == table->columns[column].heading.to &&
	       words->list[index - 1].from == table->columns[column - 1].heading.from &&
	       is_figure(words->cells, words->list[index]) && words->count >= table->count;
}

/* Returns -1 for a word that closes a gutter, or that could belong to either side of one. */
static int column_of(const struct table *table, const struct words *words, int index)
{
	const struct span word = words->list[index];
	int column = 0;

	for (; column + 1 < table->count; column++) {
		const struct span gutter = table->columns[column + 1].gutter;

		if (word.from >= gutter.to || (word.from > gutter.from && word.to >= gutter.to))
			continue;
		if (word.to >= gutter.to && is_right_aligned_in(table, words, index, column + 1))
			continue;
		if (word.to >= gutter.to)
			return -1;
		if (word.from <= gutter.from ||
		    (index && words->list[index - 1].to + 1 == word.from))
			break;
		if (index + 1 == words->count || words->list[index + 1].from != word.to + 1)
			return -1;
	}
	return column;
}

static void place(const struct table *table, const struct words *words, struct placing *placing)
{
	placing->row = (struct table_row){ 0 };
	for (placing->count = 0; placing->count < words->count; placing->count++) {
		const int column = column_of(table, words, placing->count);

		if (column < 0)
			return;
		placing->columns[placing->count] = column;
		add_word(&placing->row, column, words->list[placing->count]);
	}
}

static bool is_lined_up(struct span value, struct span heading)
{
	const int left = heading.from - value.from;
	const int right = value.to - heading.to;

	return span_is_empty(heading) || !left || !right || (left < 0 && right < 0) ||
	       abs(left - right) <= 1;
}

/* Only a value that is too wide, or one that such a value has pushed along, ends up like this. */
static bool sticks_out(struct span value, struct span heading)
{
	return !span_is_empty(heading) && value.to > heading.to && value.from != heading.from;
}

/* Two values in one cell mean that the row is out of place, or that a heading is missing. */
static bool is_one_value(const struct table *table, int column, const struct cell *cells,
			 struct span value)
{
	const struct words words =
		words_of((struct text_line){ cells + value.from, value.to - value.from }, false);
	const bool is_free_text = column + 1 == table->count && !table->columns[column].has_figures;

	if (words.count < 2 || table->kind != TABLE_SPACED || is_free_text || !column)
		return true;
	for (int i = 1; i < words.count; i++)
		if (words.list[i].from > words.list[i - 1].to + 1)
			return false;
	return table->columns[column].has_phrases || !table->columns[column].has_figures;
}

static bool suits_column(const struct column *column, const struct cell *cells, struct span value)
{
	return !column->has_figures || is_figure(cells, value) ||
	       !has_letter_or_digit(cells, value);
}

static bool is_in_place(const struct table *table, const struct cell *cells,
			const struct table_row *row)
{
	for (int i = 0; i < table->count; i++)
		if (!span_is_empty(row->values[i]) &&
		    (!is_one_value(table, i, cells, row->values[i]) ||
		     (table->kind == TABLE_SPACED &&
		      !is_lined_up(row->values[i], table->columns[i].heading))))
			return false;
	return true;
}

/* Figures may be lined up at their decimal points, and addresses at their colons. */
static bool is_nearly_in_place(const struct table *table, const struct cell *cells,
			       const struct table_row *row)
{
	bool is_pushed = false;
	bool has_hole = false;

	for (int i = 0; i < table->count; i++) {
		const struct column *column = &table->columns[i];
		const struct span value = row->values[i];

		has_hole |= is_pushed && span_is_empty(value);
		if (span_is_empty(value))
			continue;
		if (has_hole || !is_one_value(table, i, cells, value) ||
		    !suits_column(column, cells, value))
			return false;
		if (!span_is_empty(column->heading) && !spans_overlap(value, column->heading) &&
		    (!column->has_figures || value.from >= column->heading.to))
			return false;
		is_pushed |= sticks_out(value, column->heading);
	}
	return true;
}

/* A value that is too wide pushes the rest of its row to the right, but not out of order. So from
 * there on each word takes the next column, if there is one for each. */
static bool split_by_order(const struct table *table, const struct words *words,
			   const struct placing *placing, struct table_row *row)
{
	const int last = table->count - 1;
	int first = 0;

	*row = (struct table_row){ 0 };
	for (; first < placing->count; first++) {
		const int column = placing->columns[first];

		if (span_is_empty(row->values[column]) &&
		    sticks_out(words->list[first], table->columns[column].heading))
			break;
		add_word(row, column, words->list[first]);
	}
	if (first == words->count)
		return false;

	int column = first < placing->count ? placing->columns[first] : 0;

	/* A word that closes gutters belongs to the column that it starts in. */
	while (first == placing->count && column < last &&
	       words->list[first].from > table->columns[column + 1].gutter.from)
		column++;
	if (!span_is_empty(row->values[column]) || words->count - first < table->count - column ||
	    (words->count - first > table->count - column && table->columns[last].has_figures))
		return false;
	for (int i = first, push = 0; i < words->count; i++, column++) {
		const struct span word = words->list[i];
		const struct column *own = &table->columns[MIN(column, last)];
		const bool has_spare_words =
			words->count - first > table->count - (column - (i - first));

		if (column <= last &&
		    (word.to <= own->heading.from || !suits_column(own, words->cells, word) ||
		     (has_spare_words && i > first && word.from >= own->heading.to + push)))
			return false;
		push = MAX(push, word.to - own->heading.to);
		add_word(row, MIN(column, last), word);
	}
	return true;
}

static bool split_by_count(const struct table *table, const struct words *words,
			   struct table_row *row)
{
	for (int i = 0; i < MIN(table->count, words->count); i++)
		row->values[i] = words->list[i];
	return words->count == table->count && 2 * count_figures(words) > words->count;
}

/* A lone value has no neighbours to bear it out, and a header that comes again is no row. */
static bool is_row(const struct table *table, const struct cell *cells, const struct table_row *row)
{
	int filled = 0;
	int repeated = 0;
	int figures = 0;
	int misfits = 0;

	for (int i = 0; i < table->count; i++) {
		const struct column *column = &table->columns[i];
		const struct span value = row->values[i];

		if (span_is_empty(value))
			continue;
		filled++;
		repeated += spans_read_alike(cells, value, table->header, column->heading);
		figures += is_figure(cells, value);
		misfits += !suits_column(column, cells, value);
	}
	return 2 * repeated < filled &&
	       (table->kind != TABLE_SPACED || (filled > 1 && (figures || misfits < 3)));
}

bool table_split(const struct table *table, struct text_line line, struct table_row *row)
{
	*row = (struct table_row){ 0 };
	if (is_rule(line))
		return false;
	if (table->kind == TABLE_BARRED)
		return split_at_bars(table, line, row) && is_row(table, line.cells, row);

	const struct words words = words_of(line, false);
	struct placing placing;

	if (table->kind == TABLE_UNALIGNED)
		return split_by_count(table, &words, row) && is_row(table, line.cells, row);
	place(table, &words, &placing);

	const bool is_placed = placing.count == words.count;

	placing.row.is_lined_up = is_placed && is_in_place(table, line.cells, &placing.row);
	if (!placing.row.is_lined_up) {
		if (split_by_order(table, &words, &placing, row))
			return is_row(table, line.cells, row);
		if (!is_placed || !is_nearly_in_place(table, line.cells, &placing.row))
			return false;
	}
	*row = placing.row;
	return is_row(table, line.cells, row);
}

int table_narrow(const struct table *table, struct text_line line, int cols, struct cell *out)
{
	int width = 0;

	if (table->width > TABLE_MAX_WIDTH || line.len > TABLE_MAX_WIDTH || table->has_groups ||
	    table->kind == TABLE_UNALIGNED)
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
