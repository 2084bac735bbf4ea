#include "term/view/read/table.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"

/* With two, it could as well be a list of names and values. */
enum { FEWEST_COLUMNS = 3, MAX_WORDS = 2 * TABLE_MAX_COLUMNS, LONGEST_UNIT = 3 };

struct words {
	const struct cell *cells;
	int count;
	struct span list[MAX_WORDS]; /* the last takes in any beyond it */
};

static struct words find_words(const struct cell *cells, int len)
{
	struct words words = { .cells = cells };

	for (int at = 0; at < len; at++) {
		if (cell_is_space(&cells[at]))
			continue;
		if ((!at || cell_is_space(&cells[at - 1])) && words.count < MAX_WORDS)
			words.list[words.count++].from = at;
		words.list[words.count - 1].to = at + 1;
	}
	return words;
}

/* A number, maybe with a sign or a unit: 22G and 00:01 are, and 1K-blocks is not. */
static bool is_figure(const struct cell *cells, struct span span)
{
	const uint32_t sign = cells[span.from].ch;
	const int first = span.from + (sign == '-' || sign == '+' || sign == '.');
	int letters = 0;

	for (int at = first; at < span.to && letters <= LONGEST_UNIT; at++)
		letters = unicode_is_alphanumeric(cells[at].ch) && !ascii_is_digit(cells[at].ch)
				  ? letters + 1
				  : 0;
	return first < span.to && ascii_is_digit(cells[first].ch) && letters <= LONGEST_UNIT;
}

static bool is_number(const struct cell *cells, struct span span)
{
	while (span.from < span.to && ascii_is_digit(cells[span.from].ch))
		span.from++;
	return span.from == span.to;
}

static int count_figures(const struct words *words)
{
	int count = 0;

	for (int i = 0; i < words->count; i++)
		count += is_figure(words->cells, words->list[i]);
	return count;
}

bool table_line_has_figure(const struct cell *cells, int len)
{
	const struct words words = find_words(cells, len);

	return count_figures(&words) > 0;
}

bool table_line_is_rule(const struct cell *cells, int len)
{
	for (int at = 0; at < len; at++)
		if (cells[at].ch != ' ' && cells[at].ch != '-' && cells[at].ch != '=' &&
		    cells[at].ch != U'─')
			return false;
	return len > 0;
}

static bool overlap(struct span a, struct span b)
{
	return a.from < b.to && b.from < a.to;
}

static bool is_lined_up(struct span value, struct span heading)
{
	return value.from == heading.from || value.to == heading.to ||
	       (value.from > heading.from && value.to < heading.to);
}

/* The one heading that a word is under: -1 for none, and `columns` for several. */
static int column_above(const struct table *table, struct span word)
{
	int found = -1;

	for (int column = 0; column < table->columns; column++)
		if (overlap(word, table->headings[column]))
			found = found < 0 ? column : table->columns;
	return found;
}

static void add_word(struct table_row *row, int column, struct span word)
{
	if (!(row->filled >> column & 1))
		row->values[column].from = word.from;
	row->values[column].to = word.to;
	row->filled |= 1U << column;
}

/* Returns how many words are the label. */
static int take_label(const struct table *table, const struct words *words, struct table_row *row)
{
	int count = 0;

	*row = (struct table_row){ 0 };
	for (; count < words->count && words->list[count].to < table->headings[0].from; count++)
		row->label = (struct span){ words->list[0].from, words->list[count].to };
	return count;
}

/* A value that goes on in another word is text, and starts under the start of its heading. */
static bool may_go_on(const struct table *table, const struct words *words,
		      const struct table_row *row, int column, struct span word)
{
	const struct span value = row->values[column];

	if (value.from != table->headings[column].from)
		return false;
	if (is_figure(words->cells, value) && is_figure(words->cells, word))
		return false;
	return word.from == value.to + 1 ||
	       (column == table->columns - 1 && !is_figure(words->cells, value));
}

static bool split_by_position(const struct table *table, const struct words *words,
			      struct table_row *row)
{
	int column = -1;

	for (int i = take_label(table, words, row); i < words->count; i++) {
		const int above = column_above(table, words->list[i]);

		if (above == table->columns || (above < 0 && column < 0))
			return false;
		if (above <= column && !may_go_on(table, words, row, column, words->list[i]))
			return false;
		column = MAX(column, above);
		add_word(row, column, words->list[i]);
	}
	for (column = 0; column < table->columns; column++) {
		const bool pushes = column + 1 < table->columns &&
				    row->values[column].to >= table->headings[column + 1].from &&
				    !(row->filled >> (column + 1) & 1);

		if ((row->filled >> column & 1) &&
		    (pushes || !is_lined_up(row->values[column], table->headings[column])))
			return false;
	}
	return 2 * __builtin_popcount(row->filled) >= table->columns;
}

/* A value that is too wide pushes the rest of its row to the right, but not out of order. */
static bool split_by_order(const struct table *table, const struct words *words,
			   struct table_row *row)
{
	const int first = take_label(table, words, row);
	const int last = table->columns - 1;

	if (words->count - first < table->columns ||
	    (words->count - first > table->columns &&
	     is_figure(words->cells, words->list[first + last])))
		return false;
	for (int i = first; i < words->count; i++) {
		if (words->list[i].to <= table->headings[MIN(i - first, last)].from)
			return false;
		add_word(row, MIN(i - first, last), words->list[i]);
	}
	return true;
}

static void mark_figures(const struct table *table, const struct cell *cells, struct table_row *row)
{
	for (int column = 0; column < table->columns; column++)
		if ((row->filled >> column & 1) && is_figure(cells, row->values[column]))
			row->figures |= 1U << column;
}

static bool repeats_a_heading(const struct table *table, const struct cell *cells,
			      const struct table_row *row)
{
	for (int column = 0; column < table->columns; column++) {
		const struct span heading = table->headings[column];
		const struct span value = row->values[column];
		bool same = value.to - value.from == heading.to - heading.from;

		for (int i = 0; same && i < value.to - value.from; i++)
			same = cells[value.from + i].ch == table->header[heading.from + i].ch;
		if (same)
			return true;
	}
	return false;
}

bool table_split(const struct table *table, const struct cell *cells, int len,
		 struct table_row *row)
{
	const struct words words = find_words(cells, len);
	const bool placed = split_by_position(table, &words, row);
	struct table_row counted;
	bool ordered = split_by_order(table, &words, &counted);

	mark_figures(table, cells, row);
	mark_figures(table, cells, &counted);
	/* Order alone counts only where the figures bear it out. */
	ordered = ordered && __builtin_popcount(counted.figures) >= 2 &&
		  counted.figures == (table->first.filled ? table->first.figures : counted.filled);
	if (placed && ordered && memcmp(row->values, counted.values, sizeof(row->values)) != 0)
		return false;
	if (!placed)
		*row = counted;
	return (placed || ordered) && (row->figures || !table->first.figures) &&
	       !repeats_a_heading(table, cells, row);
}

static bool could_be_headings(const struct words *words)
{
	for (int i = 0; i < words->count; i++) {
		const uint32_t first = words->cells[words->list[i].from].ch;
		const uint32_t last = words->cells[words->list[i].to - 1].ch;

		if (last == ':' || last == ',' ||
		    !(unicode_is_alphanumeric(first) || first == '%' || first == '#'))
			return false;
	}
	return words->count <= TABLE_MAX_COLUMNS && !count_figures(words);
}

/* "Mounted on" and "CONTAINER ID" are one heading each, and "Use% Mounted" is two. */
static bool is_one_heading(const struct words *header, struct span left, struct span right,
			   const struct words *row)
{
	bool bridged = false;

	if (right.from != left.to + 1 || unicode_is_lower_case(header->cells[left.from].ch))
		return false;
	for (const struct span *word = row->list; word < row->list + row->count; word++) {
		if (word->from == left.from && word->to > right.from &&
		    !is_number(row->cells, *word))
			bridged = true;
		else if (overlap(*word, right))
			return false;
	}
	return bridged || unicode_is_lower_case(header->cells[right.from].ch);
}

static void find_headings(struct table *table, const struct words *header, const struct words *row)
{
	for (int i = 0; i < header->count; i++) {
		if (i && is_one_heading(header, table->headings[table->columns - 1],
					header->list[i], row))
			table->headings[table->columns - 1].to = header->list[i].to;
		else
			table->headings[table->columns++] = header->list[i];
	}
}

/* The less the first line looks like headings, the more the second must look like figures. */
static bool is_convincing(const struct table *table, const struct table_row *row)
{
	bool capitals = true;
	bool capitalized = true;

	for (int at = 0; at < table->len; at++)
		capitals &= !unicode_is_lower_case(table->header[at].ch);
	for (int column = 0; column < table->columns; column++)
		capitalized &=
			!unicode_is_lower_case(table->header[table->headings[column].from].ch);
	if (!capitalized)
		return row->figures == row->filled &&
		       __builtin_popcount(row->figures) >= FEWEST_COLUMNS;
	return capitals ||
	       __builtin_popcount(row->figures) >= (table->columns > FEWEST_COLUMNS ? 1 : 2);
}

static bool has_padding(const struct words *words)
{
	for (int i = 0; i < words->count; i++)
		if (words->list[i].from > (i ? words->list[i - 1].to + 1 : 0))
			return true;
	return false;
}

struct table *table_new(const struct cell *header, int header_len, const struct cell *row,
			int row_len)
{
	const struct words headings = find_words(header, header_len);
	const struct words values = find_words(row, row_len);
	struct table_row first;

	if (header_len > TABLE_MAX_WIDTH || !could_be_headings(&headings) ||
	    !(has_padding(&headings) || has_padding(&values)))
		return NULL;

	struct table *table = xcalloc(1, sizeof(*table));

	table->users = 1;
	table->len = header_len;
	memcpy(table->header, header, (size_t)header_len * sizeof(*header));
	find_headings(table, &headings, &values);
	if (table->columns < FEWEST_COLUMNS || !table_split(table, row, row_len, &first) ||
	    !is_convincing(table, &first)) {
		free(table);
		return NULL;
	}
	table->first = first;
	table_note_row(table, header, header_len, &first);
	return table;
}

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

void table_note_row(struct table *table, const struct cell *cells, int len,
		    const struct table_row *row)
{
	table->filled |= row->filled;
	table->overlong |= len > TABLE_MAX_WIDTH;
	for (int at = 0; at < MIN(len, TABLE_MAX_WIDTH); at++)
		table->inked[at] |= !cell_is_space(&cells[at]);
}

int table_narrow(const struct table *table, const struct cell *cells, int len, int cols,
		 struct cell *out)
{
	int width = 0;

	if (table->overlong || len > TABLE_MAX_WIDTH)
		return -1;
	for (int at = 0; at < TABLE_MAX_WIDTH; at++) {
		const struct cell cell = at < len ? cells[at] : CELL_BLANK;

		if (table->inked[at] ? width >= cols : !cell_is_space(&cell))
			return -1;
		if (width < cols && (table->inked[at] || (at && table->inked[at - 1])))
			out[width++] = cell;
	}
	return cells_text_end(out, width);
}
