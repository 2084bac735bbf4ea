#include "term/view/read/table_columns.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/table_headings.h"

/* With two and no rule, it could as well be a list of names and values. */
enum { FEWEST_COLUMNS = 3 };

/* "RX:" and "avg-cpu:" name their table, and sar's header begins with the time. */
static bool is_caption(const struct cell *cells, struct span word)
{
	return cells_end_in(cells, word.to, ":") ||
	       (is_figure(cells, word) && word.to - word.from > 4);
}

bool table_may_be_header(struct text_line line, bool is_underlined)
{
	const struct words words = words_of(line, true);

	if (words.count < 2 || line.len > TABLE_MAX_WIDTH || is_rule(line))
		return false;
	for (int i = is_caption(line.cells, words.list[0]); i < words.count; i++) {
		const struct span word = words.list[i];
		const uint32_t first = line.cells[word.from].ch;
		const bool is_name = !is_figure(line.cells, word) &&
				     (unicode_is_alphanumeric(first) || first == '%' ||
				      first == '#' || (first == '(' && i));

		if (cells_end_in(line.cells, word.to, ":,;") || !(is_name || is_underlined))
			return false;
	}
	return true;
}

/* Only the names of the rows may lack a heading, or a value would seem part of the one before. */
static bool add_column(struct table *table, struct span heading, struct span place)
{
	if (table->count == TABLE_MAX_COLUMNS || (table->count && span_is_empty(heading)))
		return false;
	table->columns[table->count++] = (struct column){ .heading = heading, .place = place };
	return true;
}

/* A wide gap in a heading shows that there are more columns than the bars separate. */
static bool find_barred_columns(struct table *table, const struct table_sample *sample)
{
	const struct text_line header = sample->header;
	const struct span text = span_trimmed(header.cells, (struct span){ 0, header.len });
	int from = text.from + is_vertical_bar(header.cells[text.from].ch);
	bool fits = true;

	table->kind = TABLE_BARRED;
	table->bars = count_vertical_bars(header);
	for (int at = from; at <= text.to && from < text.to; at++) {
		if (at < text.to && !is_vertical_bar(header.cells[at].ch))
			continue;
		fits &= !has_padding((struct text_line){ header.cells + from, at - from }, false) &&
			add_column(table, span_trimmed(header.cells, (struct span){ from, at }),
				   (struct span){ from > text.from ? from : 0, at });
		from = at + 1;
	}
	return fits;
}

/* The dashes of a rule are parted by spaces, and dpkg's equals signs by a dash. */
static bool is_gap_of_rule(struct text_line rule, int at)
{
	const struct cell *cell = &rule.cells[at];

	return cell->ch == ' ' || (cell->ch == '-' && at + 1 < rule.len && cell[1].ch == '=');
}

static bool find_underlined_columns(struct table *table, const struct table_sample *sample)
{
	const struct text_line header = sample->header;
	const struct text_line rule = sample->rule;
	bool fits = true;

	table->kind = TABLE_UNDERLINED;
	for (int at = 0; at < rule.len;) {
		for (; at < rule.len && is_gap_of_rule(rule, at); at++)
			fits &= at >= header.len || cell_is_space(&header.cells[at]);

		const int from = at;

		while (at < rule.len && !is_gap_of_rule(rule, at))
			at++;

		struct span heading = span_trimmed(
			header.cells,
			(struct span){ from, at == rule.len ? header.len : MIN(at, header.len) });

		if (!has_letter_or_digit(header.cells, heading) && heading.to - heading.from > 1)
			heading.to = heading.from;
		fits &= add_column(table, heading, span_union(heading, (struct span){ from, at }));
	}
	return fits && table->count > 1;
}

/* The rows have names if the first one starts with words that are well clear of the headings. */
static bool find_spaced_columns(struct table *table, const struct table_sample *sample)
{
	const struct words headings = table_headings(sample);
	const struct words first = words_of(sample->rows[0], false);
	bool fits = true;
	int last = 0;

	table->kind = TABLE_SPACED;
	while (follows_one_space(&first, last + 1))
		last++;
	if (first.count && first.list[last].to < headings.list[0].from)
		add_column(table, (struct span){ 0 }, (struct span){ 0, first.list[last].to });
	for (int i = 0; i < headings.count; i++)
		fits &= add_column(table, headings.list[i], headings.list[i]);
	return fits;
}

static bool find_tabbed_columns(struct table *table, const struct table_sample *sample)
{
	const struct words headings = words_of(sample->header, false);
	bool fits = headings.count > FEWEST_COLUMNS && are_at_tab_stops(&headings);

	table->kind = TABLE_TABBED;
	for (int i = 0; i < headings.count; i++)
		fits &= add_column(table, headings.list[i], headings.list[i]);
	return fits;
}

struct tally {
	int rows;
	int lined_up;
	int capitalized; /* values that begin with a capital */
	int values[TABLE_MAX_COLUMNS];
	int figures[TABLE_MAX_COLUMNS];
	bool has_lower_case;
	struct column columns[TABLE_MAX_COLUMNS]; /* These have what the rows have shown of them. */
};

static bool is_capital(uint32_t ch)
{
	return unicode_is_alphanumeric(ch) && !ascii_is_digit(ch) && !unicode_is_lower_case(ch);
}

static bool has_lower_case(struct text_line line)
{
	for (int at = 0; at < line.len; at++)
		if (unicode_is_lower_case(line.cells[at].ch))
			return true;
	return false;
}

static void note_ink(struct table *table, struct text_line line)
{
	table->width = MAX(table->width, line.len);
	for (int at = 0; at < MIN(line.len, TABLE_MAX_WIDTH); at++)
		table->inked[at] |=
			!cell_is_space(&line.cells[at]) &&
			!(table->kind == TABLE_BARRED && is_vertical_bar(line.cells[at].ch));
}

static void tally_row(struct tally *tally, const struct table *table, struct text_line line,
		      const struct table_row *row)
{
	tally->rows++;
	tally->lined_up += row->is_lined_up;
	tally->has_lower_case |= has_lower_case(line);
	for (int i = 0; i < table->count; i++) {
		struct column *column = &tally->columns[i];
		const struct span value = row->values[i];
		const struct words words = words_in_span(line.cells, value);

		column->has_phrases |= words.count > 1;
		column->has_blanks |= !words.count;
		if (spans_overlap(value, column->place))
			column->extent = span_union(column->extent, value);
		if (!has_letter_or_digit(line.cells, value))
			continue;
		tally->values[i]++;
		tally->capitalized += is_capital(line.cells[value.from].ch);
		tally->figures[i] += is_figure(words.cells, words.list[0]);
		column->has_figures = 2 * tally->figures[i] > tally->values[i];
	}
}

/* The first pass learns what each column holds, so that the second can decide on more rows. */
static struct tally study_rows(struct table *table, const struct table_sample *sample,
			       bool is_first_pass)
{
	struct tally tally = { 0 };
	struct table_row row;

	memcpy(tally.columns, table->columns, sizeof(tally.columns));
	for (int i = 0; i < sample->count; i++) {
		if (!table_split(table, sample->rows[i], &row))
			continue;
		tally_row(&tally, table, sample->rows[i], &row);
		if (is_first_pass)
			continue;
		note_ink(table, sample->rows[i]);
		/* No heading is left to a record that comes after text, which may end the table. */
		for (int at = 0; at < table->count && tally.rows == i + 1; at++)
			if (!table->columns[at].first_value_row && !span_is_empty(row.values[at]))
				table->columns[at].first_value_row = (uint32_t)tally.rows;
	}
	return tally;
}

/* The less the first line looks like headings, the more the others must look like values. */
static bool is_convincing(const struct table *table, const struct table_sample *sample,
			  const struct tally *tally)
{
	const bool is_in_capitals = !has_lower_case(sample->header);
	bool is_capitalized = true;
	int of_figures = 0;
	int values = 0;
	struct table_row row;

	for (int i = 0; i < table->count; i++) {
		const struct span heading = table->columns[i].heading;

		is_capitalized &= span_is_empty(heading) ||
				  !unicode_is_lower_case(table->header[heading.from].ch);
		of_figures += tally->figures[i] >= clamp(tally->values[i], 1, 2) &&
			      3 * tally->figures[i] >= tally->values[i] &&
			      !span_is_empty(heading) && !(table->has_caption && !i);
		values += tally->values[i];
	}
	if (sample->rule.len)
		return tally->rows && table->count > 1;
	/* Under a header of two lines, such as curl's, each number has two headings. */
	if (of_figures >= FEWEST_COLUMNS && table_may_be_header(sample->rows[0], false))
		return false;
	if (!table_split(table, sample->rows[0], &row) &&
	    2 * tally->rows + (words_of(sample->rows[0], false).count == 1) <= sample->count)
		return false;
	if (table->kind != TABLE_BARRED && !has_padding(sample->header, true) &&
	    !has_padding(sample->rows[0], true))
		return false;
	if (table->kind == TABLE_SPACED && !tally->lined_up && of_figures < FEWEST_COLUMNS)
		return false;
	if (table->has_caption)
		return of_figures >= FEWEST_COLUMNS;
	if (table->count == FEWEST_COLUMNS && span_is_empty(table->columns[0].heading))
		return of_figures == 2 && tally->lined_up == tally->rows;
	if (table->count < FEWEST_COLUMNS)
		return table->count > 1 && is_in_capitals && tally->rows > 1 &&
		       2 * tally->capitalized < values;
	if (is_in_capitals)
		return of_figures || tally->has_lower_case;
	if (is_capitalized && tally->rows > 1 && 3 * tally->capitalized < values)
		return true;
	return of_figures >=
	       (tally->rows > 1 || (is_capitalized && table->count > FEWEST_COLUMNS) ? 1 : 2);
}

typedef bool column_finder(struct table *table, const struct table_sample *sample);

static bool try_columns(struct table *table, const struct table_sample *sample,
			column_finder *find_columns)
{
	const struct text_line header = sample->header;

	*table = (struct table){ .users = 1, .header_len = header.len, .width = sample->rule.len };
	memcpy(table->header, header.cells, (size_t)header.len * sizeof(*header.cells));
	if (!find_columns(table, sample) || !table->count)
		return false;

	const struct span first = table->columns[0].heading;

	table->has_caption =
		!sample->rule.len && !span_is_empty(first) && is_caption(header.cells, first);
	note_ink(table, header);

	struct tally tally = study_rows(table, sample, true);

	memcpy(table->columns, tally.columns, (size_t)table->count * sizeof(*table->columns));
	tally = study_rows(table, sample, false);
	return is_convincing(table, sample, &tally);
}

struct table *table_new(const struct table_sample *sample)
{
	struct table *table = xcalloc(1, sizeof(*table));

	if (count_vertical_bars(sample->header) && count_vertical_bars(sample->rows[0])
		    ? try_columns(table, sample, find_barred_columns)
		    : try_columns(table, sample, find_underlined_columns) ||
			      try_columns(table, sample, find_spaced_columns) ||
			      try_columns(table, sample, find_tabbed_columns)) {
		table_find_groups(table, sample->above);
		return table;
	}
	free(table);
	return NULL;
}
