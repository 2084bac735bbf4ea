#include "term/view/read/table_columns.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/table_headings.h"

/* With two and no rule, it could as well be a list of names and values. */
enum { FEWEST_COLUMNS = 3 };

static bool ends_in(const struct cell *cells, struct span word, const char *set)
{
	return cells[word.to - 1].ch < 0x80 && strchr(set, (int)cells[word.to - 1].ch);
}

/* "RX:" and "avg-cpu:" name their table, and sar's header begins with the time. */
static bool is_caption(const struct cell *cells, struct span word)
{
	return ends_in(cells, word, ":") || (is_figure(cells, word) && word.to - word.from > 4);
}

bool table_may_be_header(struct text_line line, bool is_underlined)
{
	const struct words words = words_of(line, true);

	if (words.count < 2 || line.len > TABLE_MAX_WIDTH || is_rule(line))
		return false;
	for (int i = is_caption(line.cells, words.list[0]); i < words.count && !is_underlined;
	     i++) {
		const struct span word = words.list[i];
		const uint32_t first = line.cells[word.from].ch;

		if (is_figure(line.cells, word) || ends_in(line.cells, word, ":,;") ||
		    !(unicode_is_alphanumeric(first) || first == '%' || first == '#' ||
		      (first == '(' && i)))
			return false;
	}
	return true;
}

static bool add_column(struct table *table, struct span heading, struct span gutter)
{
	if (table->count == TABLE_MAX_COLUMNS)
		return false;
	table->columns[table->count++] = (struct column){ .heading = heading, .gutter = gutter };
	return true;
}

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
		fits &= add_column(table, span_trimmed(header.cells, (struct span){ from, at }),
				   (struct span){ MAX(from - 1, text.from), from });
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
	for (int at = 0, gap_from = 0; at < rule.len;) {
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
		fits &= add_column(table, heading, (struct span){ gap_from, from });
		gap_from = at;
	}
	return fits && table->count > 1;
}

static bool has_ink(struct text_line line, int at)
{
	return at < line.len && !cell_is_space(&line.cells[at]);
}

/* The run of cells in the gap that the fewest rows write in: of several the widest, and the last.
 */
static struct span find_gutter(const struct table_sample *sample, const bool *is_pushed,
			       struct span gap)
{
	struct span gutter = { gap.to, gap.to };
	int fewest = SAMPLE_MAX_ROWS;

	for (int at = gap.from, from = at, before = -1; at < gap.to; at++) {
		int rows = 0;

		for (int i = 0; i < sample->count; i++)
			rows += !is_pushed[i] && has_ink(sample->rows[i], at);
		from = rows == before ? from : at;
		before = rows;
		if (rows < fewest || (rows == fewest && at + 1 - from >= gutter.to - gutter.from)) {
			gutter = (struct span){ from, at + 1 };
			fewest = rows;
		}
	}
	return gutter;
}

/* A value that closes the gutter, or sticks out on both sides of its heading, is too wide. */
static bool pushes_row(struct text_line row, struct span heading, struct span gutter)
{
	int start = heading.to;

	while (start > 0 && has_ink(row, start) && has_ink(row, start - 1))
		start--;
	return has_ink(row, gutter.from) || (start < heading.from && !span_is_empty(heading));
}

static bool find_spaced_columns(struct table *table, const struct table_sample *sample)
{
	const struct words headings = table_headings(sample);
	const struct words first = words_of(sample->rows[0], false);
	bool is_pushed[SAMPLE_MAX_ROWS] = { false };
	bool fits = true;
	int from = 0;

	table->kind = TABLE_SPACED;
	if (first.count && first.list[0].to < headings.list[0].from)
		add_column(table, (struct span){ 0 }, (struct span){ 0 });
	from = table->count ? first.list[0].to : 0;
	for (int i = 0; i < headings.count; i++) {
		fits &= add_column(table, headings.list[i],
				   (struct span){ from, headings.list[i].from });
		from = headings.list[i].to;
	}
	for (struct column *column = table->columns + 1; column < table->columns + table->count;
	     column++) {
		column->gutter = find_gutter(sample, is_pushed, column->gutter);
		for (int i = 0; i < sample->count; i++)
			is_pushed[i] |=
				pushes_row(sample->rows[i], column[-1].heading, column->gutter);
	}
	return fits;
}

/* Every row has to have as many words as the header, or an empty cell could shift the others. */
static bool find_unaligned_columns(struct table *table, const struct table_sample *sample)
{
	const struct words headings = words_of(sample->header, false);
	bool fits = headings.count > FEWEST_COLUMNS;

	table->kind = TABLE_UNALIGNED;
	for (int i = 0; i < sample->count; i++)
		fits &= words_of(sample->rows[i], false).count == headings.count;
	for (int i = 0; i < headings.count; i++)
		fits &= add_column(table, headings.list[i], (struct span){ 0 });
	return fits;
}

struct tally {
	int rows;
	int lined_up;
	int capitalized; /* values that begin with a capital */
	int values[TABLE_MAX_COLUMNS];
	int figures[TABLE_MAX_COLUMNS];
	int phrases[TABLE_MAX_COLUMNS];
	bool has_lower_case;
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
		const struct span value = row->values[i];
		const struct words words = words_of(
			(struct text_line){ line.cells + value.from, value.to - value.from },
			false);

		if (!has_letter_or_digit(line.cells, value))
			continue;
		tally->values[i]++;
		tally->capitalized += is_capital(line.cells[value.from].ch);
		tally->figures[i] += is_figure(words.cells, words.list[0]);
		tally->phrases[i] += words.count > 1;
	}
}

/* The first look learns what each column holds, so that the second can tell a footer from a row. */
static struct tally study_rows(struct table *table, const struct table_sample *sample)
{
	struct tally tally;
	struct table_row row;

	for (int look = 0; look < 2; look++) {
		tally = (struct tally){ 0 };
		for (int i = 0; i < sample->count; i++) {
			if (!table_split(table, sample->rows[i], &row))
				continue;
			tally_row(&tally, table, sample->rows[i], &row);
			if (!look)
				continue;
			note_ink(table, sample->rows[i]);
			for (int at = 0; at < table->count; at++)
				if (!table->columns[at].first_value_row &&
				    !span_is_empty(row.values[at]))
					table->columns[at].first_value_row = (uint32_t)tally.rows;
		}
		for (int i = 0; i < table->count; i++) {
			table->columns[i].has_figures = 2 * tally.figures[i] > tally.values[i];
			table->columns[i].has_phrases =
				tally.phrases[i] > 1 || 2 * tally.phrases[i] > tally.values[i];
		}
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

	const struct tally tally = study_rows(table, sample);

	return is_convincing(table, sample, &tally);
}

struct table *table_new(const struct table_sample *sample)
{
	struct table *table = xcalloc(1, sizeof(*table));

	if (count_vertical_bars(sample->header) && count_vertical_bars(sample->rows[0])
		    ? try_columns(table, sample, find_barred_columns)
		    : try_columns(table, sample, find_underlined_columns) ||
			      try_columns(table, sample, find_spaced_columns) ||
			      try_columns(table, sample, find_unaligned_columns)) {
		table_find_groups(table, sample->above);
		return table;
	}
	free(table);
	return NULL;
}
