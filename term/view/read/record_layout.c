#include "term/view/read/record_layout.h"

#include <stdio.h>
#include <string.h>

#include "lib/util.h"

enum { FIELD_GAP = 2, SHORTEST_STEM = 2, SHORT_FIELD_ROWS = 3, FEWEST_ROWS_FOR_TITLE = 4 };

struct record {
	struct layout *layout;
	const struct table *table;
	const struct cell *cells;
	struct table_row row;
	uint32_t number;
	bool is_first;
	bool needs_mark;  /* It is chosen, and no field has been given the mark yet. */
	int first_column; /* the one that is taken out of its order, or 0 */
	bool may_follow;  /* another field may go into the last row */
};

struct field {
	struct phrase text;
	int heading_len; /* with the space after it */
	bool is_known;
};

static void add_words(const struct record *record, struct phrase *phrase, const struct cell *cells,
		      struct span span)
{
	phrase_spell(phrase, record->layout, &CELL_BLANK, 1);
	phrase_spell(phrase, record->layout, cells + span.from, span.to - span.from);
	phrase_squeeze(phrase);
}

static void spell_heading(const struct record *record, int column, struct phrase *heading)
{
	const struct table *table = record->table;

	heading->len = 0;
	if (table->has_groups)
		add_words(record, heading, table->groups, table->columns[column].group);
	add_words(record, heading, table->header, table->columns[column].heading);
}

/* Whether no other heading begins with the first `len` cells of this one. */
static bool is_distinct(const struct record *record, int column, const struct phrase *heading,
			int len)
{
	const struct span stem = { 0, len };
	struct phrase other;

	for (int i = 0; i < record->table->count; i++) {
		spell_heading(record, i, &other);
		if (i != column && other.len >= len &&
		    spans_read_alike(heading->cells, stem, other.cells, stem))
			return false;
	}
	return true;
}

/* A full stop marks the cut. Returns false if what is left could be another heading. */
static bool shorten(const struct record *record, int column, struct phrase *heading, int len)
{
	int stem = len - 1;

	if (stem < SHORTEST_STEM)
		return false;
	stem = cells_text_end(heading->cells, stem - !!(heading->cells[stem].flags & CELL_TAIL));
	if (!is_distinct(record, column, heading, stem))
		return false;
	heading->cells[stem] = (struct cell){ .ch = '.' };
	heading->len = stem + 1;
	return true;
}

/* Whether the heading has no space to wrap at, and a cut to `len` would leave some of each word. */
static bool may_be_cut(const struct phrase *heading, int len)
{
	for (int at = 0; at < heading->len; at++)
		if (cell_is_space(&heading->cells[at]) ||
		    (at >= len - 2 && at + 1 < heading->len &&
		     !(heading->cells[at].flags & CELL_TAIL) &&
		     !has_letter_or_digit(heading->cells, (struct span){ at, at + 1 })))
			return false;
	return true;
}

static bool is_known(const struct record *record, int column)
{
	return record->number > MAX(record->table->columns[column].first_value_row, 1);
}

/* Headings are cut only where rows are scarce. One that has been read gives way to its value. */
static void fit_heading(const struct record *record, int column, struct phrase *heading,
			int value_len)
{
	const int cols = record->layout->cols;
	const bool may_give_way = is_known(record, column);

	if (record->layout->page_rows > 2)
		return;
	if (may_give_way && heading->len + 1 + value_len > cols &&
	    shorten(record, column, heading, cols - 1 - value_len))
		return;
	if (heading->len > cols && (may_give_way || may_be_cut(heading, cols)))
		shorten(record, column, heading, cols);
}

/* A name needs its heading only once, and a caption never is one. */
static bool has_heading(const struct record *record, int column)
{
	return column ||
	       (!record->table->has_caption &&
		(!is_known(record, 0) || is_figure(record->cells, record->row.values[0])));
}

/* Returns false for an empty cell, unless its heading would never be shown otherwise. */
static bool make_field(const struct record *record, int column, struct field *field)
{
	const struct span span = record->row.values[column];
	struct phrase value;

	value.len = field->text.len = 0;
	add_words(record, &value, record->cells, span);
	if (has_heading(record, column))
		spell_heading(record, column, &field->text);
	if (!value.len) {
		if (!record->is_first || record->table->columns[column].first_value_row ||
		    !field->text.len)
			return false;
		value.cells[value.len++] = (struct cell){ .ch = '-' };
	}
	if (field->text.len) {
		fit_heading(record, column, &field->text, value.len);
		field->text.cells[field->text.len++] = CELL_BLANK;
	}
	field->heading_len = field->text.len;
	field->is_known = is_known(record, column);
	value.len = MIN(value.len, WRAP_MAX_CELLS - field->text.len);
	memcpy(field->text.cells + field->text.len, value.cells,
	       (size_t)value.len * sizeof(*value.cells));
	field->text.len += value.len;
	return true;
}

static void add_field(struct record *record, const struct field *field)
{
	struct layout *layout = record->layout;
	const struct phrase *text = &field->text;
	const int known_len = field->is_known ? field->heading_len : 0;
	const int first = layout->count;

	if (record->may_follow && !layout_needs_glyphs(layout, text->cells, text->len) &&
	    layout->rows[first - 1].len + FIELD_GAP + text->len <= layout->cols) {
		struct laid_row *row = &layout->rows[first - 1];

		row->len += FIELD_GAP;
		row_extend(row, text->cells, text->len);
		row->new_characters++;
		row_discount(row, known_len);
		return;
	}
	layout_add_wrapped(layout, text, known_len);
	if (first && first < layout->count) {
		layout->rows[first].continues = true;
		layout->rows[first].spaces_before = FIELD_GAP;
	}
	/* A short field stays on one page, and a short value with the end of its heading. */
	for (int row = first + 1; row < layout->count; row++)
		if (layout->count - first <= MIN(layout->page_rows, SHORT_FIELD_ROWS) ||
		    (row == layout->count - 1 && text->len - field->heading_len <= layout->cols))
			layout->rows[row].glue = GLUE_STRONG;
	record->may_follow = layout->count - first == 1;
}

/* On two rows, a field of one row is moved up into the row that a longer one would leave blank. */
static int next_column(const struct record *record, uint32_t done, struct field *field)
{
	const struct layout *layout = record->layout;
	bool has_free_row = false;
	int first = -1;

	for (int row = 0; layout->page_rows == 2 && row < layout->count; row++)
		has_free_row = !has_free_row && layout->rows[row].glue != GLUE_STRONG;
	if (!done && record->first_column && make_field(record, record->first_column, field))
		return record->first_column;
	for (int column = 0; column < record->table->count; column++) {
		if ((done >> column & 1) || !make_field(record, column, field))
			continue;
		if (!has_free_row || field->text.len <= layout->cols)
			return column;
		first = first < 0 ? column : first;
	}
	if (first >= 0)
		make_field(record, first, field);
	return first;
}

/* Returns the column of process numbers, or an early one of identifiers or names, or -1. */
static int find_id_column(const struct table *table)
{
	int found = -1;

	for (int column = table->count - 1; column >= 0; column--) {
		const struct span span = table->columns[column].heading;
		const struct cell *heading = table->header + span.from;
		const int len = span.to - span.from;

		if (cells_are(heading, len, "PID"))
			return column;
		if (column == 1 &&
		    (cells_are(heading, len, "Name") || cells_are(heading, len, "NAME")))
			found = column;
		if (column < 2 && table->columns[column].has_figures &&
		    (cells_are(heading, len, "id") ||
		     (len >= 2 && cells_are(heading + len - 2, 2, "ID"))))
			found = column;
	}
	return found;
}

/* An identifier says best whose record it is, then a name, and failing both its number. */
static void spell_title(const struct record *record, struct phrase *title)
{
	const struct table *table = record->table;
	const struct span *values = record->row.values;
	const int id = find_id_column(table);
	char text[16];

	title->len = 0;
	if (id >= 0 && !span_is_empty(values[id])) {
		spell_heading(record, id, title);
		add_words(record, title, record->cells, values[id]);
	}
	if (!title->len && (table->has_caption || !is_figure(record->cells, values[0])))
		add_words(record, title, record->cells, values[0]);
	if (!title->len && table->has_caption)
		add_words(record, title, table->header, table->columns[0].heading);
	if (!title->len) {
		title->len = snprintf(text, sizeof(text), "#%u", (unsigned)record->number);
		cells_from_ascii(title->cells, text, (size_t)title->len, CELL_BLANK);
	}
}

static void set_title(const struct record *record)
{
	struct layout *layout = record->layout;
	struct laid_row *row = &layout->title;
	struct phrase title;

	spell_title(record, &title);
	if (title.len > layout->cols - 2) {
		title.len = layout->cols - 2;
		title.cells[title.len - 1] = (struct cell){ .ch = '.' };
		cells_drop_halves(title.cells, title.len);
	}
	if (layout_needs_glyphs(layout, title.cells, title.len))
		return;
	cells_blank(row->cells, layout->cols);
	row_extend(row, &(struct cell){ .ch = '(' }, 1);
	row_extend(row, title.cells, title.len);
	row_extend(row, &(struct cell){ .ch = ')' }, 1);
}

/* A list of processes starts with figures, and says only at the end what they are about. */
static int find_name_column(const struct record *record)
{
	const struct span *values = record->row.values;
	const int last = record->table->count - 1;

	return is_figure(record->cells, values[0]) && !record->table->columns[last].has_figures
		       ? last
		       : 0;
}

static void mark_if_chosen(struct record *record, struct field *field)
{
	const struct phrase *text = &field->text;

	if (!record->needs_mark || !cell_is_highlighted(&text->cells[text->len - 1]))
		return;
	phrase_insert_mark(&field->text, 0, CHOSEN_MARK, record->layout->cols);
	record->needs_mark = false;
}

void layout_add_record(struct layout *layout, const struct line *line)
{
	const struct table *table = line->table;
	/* The chosen row has its headings in full, as the first one has. */
	const uint32_t number = line->flags & LINE_CHOSEN ? 1 : line->row_number;
	struct record record = { .layout = layout,
				 .table = table,
				 .cells = line->cells,
				 .number = number,
				 .is_first = number == 1,
				 .needs_mark = line->flags & LINE_CHOSEN };
	struct field field;
	uint32_t done = 0;

	table_split(table, line_text(line), &record.row);
	layout->is_record = true;
	layout->follows_record = line->row_number > 1;
	if (line->flags & LINE_NAME_FIRST)
		record.first_column = find_name_column(&record);
	if (table->has_caption && record.is_first &&
	    !spans_read_alike(table->header, table->columns[0].heading, line->cells,
			      record.row.values[0])) {
		field.text.len = field.heading_len = 0;
		field.is_known = false;
		add_words(&record, &field.text, table->header, table->columns[0].heading);
		add_field(&record, &field);
	}
	for (int column; (column = next_column(&record, done, &field)) >= 0; done |= 1U << column) {
		mark_if_chosen(&record, &field);
		add_field(&record, &field);
	}
	if (layout->count > layout->page_rows && layout->page_rows >= FEWEST_ROWS_FOR_TITLE)
		set_title(&record);
}
