#include "term/view/read/layout.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/text/wrap.h"
#include "term/view/read/table_finder.h"

enum { SHORTEST_RUN = 3, FIELD_GAP = 2 };

/* Words with one space between them. */
struct phrase {
	int len;
	struct cell cells[WRAP_MAX_CELLS];
};

void layout_release(struct layout *layout)
{
	free(layout->rows);
}

static void begin(struct layout *layout)
{
	layout->count = 0;
	layout->is_record = false;
	layout->cursor = (struct cursor){ 0 };
}

static void extend_row(struct laid_row *row, const struct cell *cells, int len)
{
	for (int i = 0; i < len; i++)
		row->cells[row->len++] = cell_monochrome(cells[i], 0, false);
}

static void add_row(struct layout *layout, const struct cell *cells, int len)
{
	if (layout->count == layout->capacity) {
		layout->capacity = 2 * layout->capacity + FRAME_MAX_ROWS;
		layout->rows =
			xrealloc(layout->rows, (size_t)layout->capacity * sizeof(*layout->rows));
	}

	struct laid_row *row = &layout->rows[layout->count++];

	row->len = 0;
	row->glued = false;
	cells_blank(row->cells, layout->cols);
	extend_row(row, cells, len);
}

static void append(const struct layout *layout, struct phrase *phrase, const struct cell *cells,
		   int len)
{
	struct cell *const spelled = phrase->cells + phrase->len;
	const int count = spelling_apply(&layout->spelling, cells, len, spelled,
					 WRAP_MAX_CELLS - phrase->len);

	for (const struct cell *cell = spelled; cell < spelled + count; cell++) {
		const struct cell shown = cell->flags & CELL_HIDDEN ? CELL_BLANK : *cell;

		if (!cell_is_space(&shown) ||
		    (phrase->len && !cell_is_space(&phrase->cells[phrase->len - 1])))
			phrase->cells[phrase->len++] = shown;
	}
}

static void append_span(const struct layout *layout, struct phrase *phrase,
			const struct cell *cells, struct span span)
{
	append(layout, phrase, &CELL_BLANK, 1);
	append(layout, phrase, cells + span.from, span.to - span.from);
}

static bool has_letters(const struct cell *cells, int len)
{
	for (int at = 0; at < len && !cell_is_space(&cells[at]); at++)
		if (unicode_is_alphanumeric(cells[at].ch))
			return true;
	return false;
}

/* A rule or a bar says no more for taking several rows. */
static void shorten_runs(struct phrase *phrase, int cols)
{
	bool in_word = has_letters(phrase->cells, phrase->len);
	int kept = 0;

	for (int at = 0, run; at < phrase->len; at += run) {
		const uint32_t ch = phrase->cells[at].ch;

		if (cell_is_space(&phrase->cells[at]))
			in_word = has_letters(phrase->cells + at + 1, phrase->len - at - 1);
		for (run = 1; at + run < phrase->len && phrase->cells[at + run].ch == ch;)
			run++;

		const int len = run > cols && !in_word ? MAX(cols / 2, SHORTEST_RUN) : run;

		memmove(phrase->cells + kept, phrase->cells + at,
			(size_t)len * sizeof(struct cell));
		kept += len;
	}
	phrase->len = cells_text_end(phrase->cells, kept);
}

/* A row is cut short where a page that began with the last such cut would need a ninth glyph. */
static void add_phrase(struct layout *layout, const struct phrase *phrase)
{
	struct glyph_set used = { 0 };
	struct wrap wrap;
	int rows = 0;

	wrap_init(&wrap, phrase->cells, phrase->len, layout->cols);
	for (int at = 0; at < phrase->len;) {
		const int len = MIN(layout->cols, phrase->len - at);
		struct glyph_set trial = used;
		const int room =
			spelling_claim_glyphs(&layout->spelling, &trial, phrase->cells + at, len);
		const int end =
			room ? wrap_row_end(&wrap, at, room < len ? room : layout->cols) : at;

		if (room) {
			add_row(layout, phrase->cells + at,
				cells_text_end(phrase->cells + at, end - at));
			layout->rows[layout->count - 1].glued = wrap_splits_word(&wrap, at);
			spelling_claim_glyphs(&layout->spelling, &used, phrase->cells + at,
					      end - at);
			at = wrap_next_row(&wrap, end);
		}
		if (room < len || ++rows == layout->page_rows)
			used.count = rows = 0;
	}
}

static bool needs_glyphs(const struct layout *layout, const struct cell *cells, int len)
{
	struct glyph_set full = { .count = ROM_SLOTS };

	return spelling_claim_glyphs(&layout->spelling, &full, cells, len) < len;
}

/* The end of a word that was cut where a very long line was. It is shown with its start. */
static int carried_len(const struct line *line)
{
	int len = 0;

	if (!line || !line->prev || !(line->flags & LINE_CONTINUES))
		return 0;
	while (len < line->len && !cell_is_space(&line->cells[len]))
		len++;
	return len <= FRAME_MAX_COLS ? len : 0;
}

static void add_text(struct layout *layout, const struct line *line)
{
	const int carried = carried_len(line);
	struct phrase phrase;

	phrase.len = line->skipped ? cells_skip_mark(phrase.cells, line->skipped, layout->cols) : 0;
	append(layout, &phrase, line->cells + carried, line->len - carried);
	if (line->next)
		append(layout, &phrase, line->next->cells, carried_len(line->next));
	shorten_runs(&phrase, layout->cols);
	add_phrase(layout, &phrase);
}

static bool is_one_word(const struct phrase *phrase, int len)
{
	while (len && !cell_is_space(&phrase->cells[len - 1]))
		len--;
	return !len;
}

/* A heading that is cut anyway is cut short, if that puts its figure on the same page. */
static bool add_packed(struct layout *layout, const struct phrase *field, int heading_len)
{
	const int cols = layout->cols;
	const int whole_rows = heading_len / cols;
	struct phrase rest;

	if (!whole_rows || needs_glyphs(layout, field->cells, field->len) ||
	    whole_rows >= layout->page_rows || field->len - whole_rows * cols > cols)
		return false;
	for (int row = 1; row <= whole_rows; row++)
		if (field->cells[row * cols - 1].flags & CELL_WIDE)
			return false;
	for (int row = 0; row < whole_rows; row++)
		add_row(layout, field->cells + row * cols, cols);
	rest.len = 0;
	append(layout, &rest, field->cells + whole_rows * cols, field->len - whole_rows * cols);
	add_phrase(layout, &rest);
	return true;
}

/* Returns whether another field may follow it in its row. */
static bool add_field(struct layout *layout, const struct phrase *field, int heading_len,
		      bool is_figure, bool may_follow)
{
	const int first = layout->count;

	if (may_follow && !needs_glyphs(layout, field->cells, field->len) &&
	    layout->rows[first - 1].len + FIELD_GAP + field->len <= layout->cols) {
		layout->rows[first - 1].len += FIELD_GAP;
		extend_row(&layout->rows[first - 1], field->cells, field->len);
		return true;
	}
	add_phrase(layout, field);
	if (layout->count - first > layout->page_rows && is_one_word(field, heading_len)) {
		layout->count = first;
		if (!add_packed(layout, field, heading_len))
			add_phrase(layout, field);
	}

	/* If it does not fit a page, a figure still goes with the end of its heading. */
	for (int row = first + 1; row < layout->count; row++)
		layout->rows[row].glued |= layout->count - first <= layout->page_rows ||
					   (is_figure && row == layout->count - 1);
	return layout->count - first == 1;
}

static void add_record(struct layout *layout, const struct line *line)
{
	const struct table *table = line->table;
	const bool first = line->role == ROLE_FIRST_ROW;
	struct table_row row;
	struct phrase field;

	table_split(table, line->cells, line->len, &row);
	layout->is_record = true;
	field.len = 0;
	append_span(layout, &field, line->cells, row.label);

	bool may_follow = field.len && add_field(layout, &field, 0, false, false);

	for (int column = 0; column < table->columns; column++) {
		const bool filled = row.filled >> column & 1;
		/* After the first record, a name needs no heading. */
		const bool is_name = !column && !first && !(row.figures & 1) && !row.label.to;

		if (!filled && (!first || (table->filled >> column & 1)))
			continue;
		field.len = 0;
		if (!is_name)
			append_span(layout, &field, table->header, table->headings[column]);

		const int heading_len = field.len;

		if (filled)
			append_span(layout, &field, line->cells, row.values[column]);
		else
			append_span(layout, &field, &(struct cell){ .ch = '-' },
				    (struct span){ 0, 1 });
		may_follow = add_field(layout, &field, heading_len, row.figures >> column & 1,
				       may_follow);
	}
}

/* A table that fits stays one, under its header on each page. */
static bool add_table_row(struct layout *layout, const struct line *line, bool opens_page)
{
	const struct table *table = line->table;
	struct cell header[FRAME_MAX_COLS];
	struct cell row[FRAME_MAX_COLS];
	const int len = table_narrow(table, line->cells, line->len, layout->cols, row);

	if (len < 0 || layout->page_rows < 2 || needs_glyphs(layout, row, len) ||
	    needs_glyphs(layout, table->header, table->len))
		return false;
	if (opens_page || line->role == ROLE_FIRST_ROW)
		add_row(layout, header,
			table_narrow(table, table->header, table->len, layout->cols, header));
	add_row(layout, row, len);
	return true;
}

void layout_line(struct layout *layout, struct line *line, bool opens_page)
{
	begin(layout);
	tables_find(line);
	if (line->role == ROLE_TEXT)
		add_text(layout, line);
	else if (line->role != ROLE_HEADER && !add_table_row(layout, line, opens_page))
		add_record(layout, line);
}

void layout_as_typed(struct layout *layout, const struct line *line, struct cursor cursor)
{
	const int cols = layout->cols;

	begin(layout);
	for (int at = 0, len; at < line->len || at <= cursor.col; at += len) {
		const int text = clamp(line->len - at, 0, cols);
		const bool splits = text == cols && (line->cells[at + text - 1].flags & CELL_WIDE);

		len = cols - splits;
		if (cursor.col >= at && cursor.col < at + len)
			layout->cursor =
				(struct cursor){ layout->count, cursor.col - at, cursor.shape };
		add_row(layout, line->cells + MIN(at, line->len), text - splits);
	}

	const int first = clamp(layout->count - layout->page_rows, 0, layout->cursor.row);

	layout->count = MIN(layout->count - first, layout->page_rows);
	layout->cursor.row -= first;
	memmove(layout->rows, layout->rows + first, (size_t)layout->count * sizeof(*layout->rows));
}

void layout_add_cursor(struct layout *layout, const struct line *line, struct cursor cursor)
{
	if (!layout->count || cursor.col < line->len)
		return;

	const int col = layout->rows[layout->count - 1].len + (cursor.col > line->len);

	if (col < layout->cols)
		layout->cursor = (struct cursor){ layout->count - 1, col, cursor.shape };
}
