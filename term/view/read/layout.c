#include "term/view/read/layout.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/marquee.h"
#include "term/text/unicode.h"
#include "term/view/read/bars.h"
#include "term/view/read/record_layout.h"
#include "term/view/read/table_finder.h"

static void begin(struct layout *layout)
{
	layout->count = layout->title.len = 0;
	layout->is_record = layout->follows_record = layout->is_as_written = layout->is_marquee =
		false;
	layout->keeps_spaces = false;
	layout->cursor = (struct cursor){ 0 };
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

/* Returns false if it does not fit one row. */
static bool add_as_written(struct layout *layout, const struct phrase *phrase)
{
	const int len = cells_text_end(phrase->cells, phrase->len);
	struct glyph_set glyphs = { 0 };

	if (len > layout->cols ||
	    spelling_claim_glyphs(&layout->spelling, &glyphs, phrase->cells, len) < len)
		return false;
	if (len)
		layout_add_row(layout, phrase->cells, len);
	layout->is_as_written = true;
	return true;
}

/* Above a header, the dashes on both sides of a word only show which columns it spans. */
static void drop_spanning_dashes(struct phrase *phrase)
{
	const struct words words =
		words_of((struct text_line){ phrase->cells, phrase->len }, false);

	for (int i = 0; i < words.count; i++) {
		struct cell *first = &phrase->cells[words.list[i].from];
		struct cell *last = &phrase->cells[words.list[i].to - 1];

		if (first->ch != '-' || last->ch != '-')
			continue;
		while (first <= last && first->ch == '-')
			*first++ = CELL_BLANK;
		while (last > first && last->ch == '-')
			*last-- = CELL_BLANK;
	}
}

static bool is_above_header(const struct line *line)
{
	if (!line->next || line->next->blanks_before)
		return false;
	tables_find(line->next);
	return line->next->role == ROLE_HEADER;
}

/* The other items of a list are indented, which shows where each of them starts. */
static void mark_choice(const struct layout *layout, const struct line *line, struct phrase *words)
{
	int at = 0;

	while (at < words->len &&
	       (cell_is_space(&words->cells[at]) || !cell_is_highlighted(&words->cells[at])))
		at++;
	if (line->flags & (LINE_CHOSEN | LINE_ITEM))
		phrase_insert_mark(words, at < words->len && !(line->flags & LINE_ITEM) ? at : 0,
				   line->flags & LINE_CHOSEN ? CHOSEN_MARK : BAR_SPACE,
				   layout->cols);
}

/* A button is not broken at the padding in its brackets, and buttons that have no brackets keep a
 * wider gap, or they would read as one phrase. */
static void space_buttons(struct phrase *phrase)
{
	struct cell *cells = phrase->cells;
	int kept = 0;

	for (int at = 0, end; at < phrase->len; at = end + 1) {
		for (end = at; end < phrase->len && cell_is_space(&cells[end]);)
			end++;
		if (end == phrase->len)
			break;

		const uint32_t left = kept ? cells[kept - 1].ch : ' ';
		const uint32_t right = cells[end].ch;
		const bool is_padding =
			((left == '[' || left == '<') && unicode_is_alphanumeric(right)) ||
			((right == ']' || right == '>') && unicode_is_alphanumeric(left));

		if (end > at && !is_padding)
			cells[kept++] = cells[at];
		if (end > at + 1 && unicode_is_alphanumeric(left) &&
		    unicode_is_alphanumeric(right) && !cell_is_highlighted(&cells[end]))
			cells[kept++] = (struct cell){ .ch = BAR_SPACE };
		cells[kept++] = cells[end];
	}
	phrase->len = kept;
}

static void add_text(struct layout *layout, const struct line *line)
{
	const int carried = carried_len(line);
	const bool is_squeezed = (line->flags & LINE_SQUEEZED) && line->role == ROLE_TEXT;
	struct phrase written;
	struct phrase words;

	written.len =
		line->skipped ? cells_skip_mark(written.cells, line->skipped, layout->cols) : 0;
	phrase_spell(&written, layout, line->cells + carried, line->len - carried);
	if (line->next)
		phrase_spell(&written, layout, line->next->cells, carried_len(line->next));
	bars_draw_highlights(written.cells, written.len);
	bars_empty_tracks(written.cells, written.len);
	if (!is_squeezed && !(line->flags & LINE_CONTINUES) && add_as_written(layout, &written))
		return;
	if (is_above_header(line))
		drop_spanning_dashes(&written);
	words.len = bars_fit(written.cells, written.len, layout->cols, words.cells, WRAP_MAX_CELLS);
	if ((line->flags & (LINE_CHOSEN | LINE_ITEM)) == LINE_CHOSEN)
		space_buttons(&words);
	phrase_squeeze(&words);
	mark_choice(layout, line, &words);
	layout->is_marquee = layout->scrolls && line->role == ROLE_TEXT &&
			     words.len > layout->cols && !bars_in_line(written.cells, written.len);
	if (layout->is_marquee)
		cells_drop_halves(layout_add_row(layout, words.cells, layout->cols)->cells,
				  layout->cols);
	else
		layout_add_wrapped(layout, &words, 0);
}

int layout_marquee_row(const struct layout *layout, const struct line *line, uint64_t step,
		       int cols, struct cell *row)
{
	struct phrase words;

	words.len = 0;
	phrase_spell(&words, layout, line->cells, line->len);
	phrase_squeeze(&words);

	const int overhang = MAX(words.len - cols, 0);

	cells_blank(row, cols);
	memcpy(row, words.cells + marquee_offset(overhang, step),
	       (size_t)MIN(words.len, cols) * sizeof(*row));
	cells_drop_halves(row, cols);
	return marquee_steps(overhang);
}

static struct text_line header_of(const struct table *table)
{
	return (struct text_line){ table->header, table->header_len };
}

/* Without a glyph to load, a page never has to end between a header and the row under it. */
static bool can_head_rows(const struct layout *layout, const struct line *line)
{
	return layout->page_rows > 1 && !layout_needs_glyphs(layout, line->cells, line->len) &&
	       !layout_needs_glyphs(layout, line->table->header, line->table->header_len);
}

static void add_header(struct layout *layout, struct text_line header, bool is_known)
{
	struct laid_row *row = layout_add_row(layout, header.cells, header.len);

	if (is_known)
		row_discount(row, header.len);
}

/* A table that fits without its spare gaps stays one, under its header on each page. */
static bool add_narrowed(struct layout *layout, const struct line *line, bool opens_page)
{
	const struct table *table = line->table;
	const int margin = line->flags & LINE_ITEM ? 1 : 0;
	struct cell header[FRAME_MAX_COLS] = { CELL_BLANK };
	struct cell row[FRAME_MAX_COLS] = { { .ch = line->flags & LINE_CHOSEN ? CHOSEN_MARK
									      : ' ' } };
	const int cols = layout->cols - margin;
	const int header_len = table_narrow(table, header_of(table), cols, header + margin);
	const int len = table_narrow(table, line_text(line), cols, row + margin);

	if (len < 0 || header_len < 0 || !can_head_rows(layout, line) ||
	    (!margin && (line->flags & LINE_CHOSEN)))
		return false;
	if (opens_page || line->row_number == 1 || (line->prev->flags & LINE_HIDDEN))
		add_header(layout, (struct text_line){ header, margin + header_len },
			   line->row_number > 1);
	layout_add_row(layout, row, margin + len);
	return true;
}

/* Whether a row comes next, so that the top of the table will be shown with it. */
static bool leads_to_row(struct line *line)
{
	for (; line->next && line->role != ROLE_ROW; line = line->next) {
		tables_find(line->next);
		/* The roles are listed in the order in which they come. */
		if (line->next->role < line->role + (line->role != ROLE_TOP))
			return false;
	}
	return line->role == ROLE_ROW;
}

static void add_table_line(struct layout *layout, struct line *line, bool opens_page)
{
	const struct table *table = line->table;

	if (MAX(table->width, line->len) <= layout->cols && !(line->flags & LINE_SQUEEZED)) {
		if (line->role == ROLE_ROW && opens_page && can_head_rows(layout, line))
			add_header(layout, header_of(table), true);
		add_text(layout, line);
	} else if (line->role == ROLE_ROW) {
		if (!add_narrowed(layout, line, opens_page))
			layout_add_record(layout, line);
	} else if (!is_rule(line_text(line)) && !leads_to_row(line)) {
		add_text(layout, line);
	}
}

void layout_line(struct layout *layout, struct line *line, bool opens_page)
{
	begin(layout);
	if (line->flags & LINE_HIDDEN)
		return;
	tables_find(line);
	if (line->role == ROLE_TEXT)
		add_text(layout, line);
	else
		add_table_line(layout, line, opens_page);
}

void layout_as_typed(struct layout *layout, const struct line *line, struct cursor cursor)
{
	struct phrase text;

	begin(layout);
	/* A reading may be longer than its kanji, and so moves the cursor. */
	text.len = 0;
	phrase_spell(&text, layout, line->cells, MIN(line->len, cursor.col));

	const int at = MIN(text.len + MAX(cursor.col - line->len, 0), WRAP_MAX_CELLS - 1);

	text.len = 0;
	phrase_spell(&text, layout, line->cells, line->len);
	while (text.len <= at)
		text.cells[text.len++] = CELL_BLANK;
	layout->keeps_spaces = true;
	layout_add_wrapped(layout, &text, 0);
	layout->is_as_written = layout->count == 1 && (line->flags & LINE_EDITED);
	for (int row = 0; row < layout->count && layout->rows[row].from <= at; row++)
		layout->cursor = (struct cursor){ row, at - layout->rows[row].from, cursor.shape };
}

void layout_keep_cursor_page(struct layout *layout)
{
	const int earliest = clamp(layout->count - layout->page_rows, 0, layout->cursor.row);
	struct glyph_set glyphs = { 0 };
	int first = layout->cursor.row;

	/* The rows above the cursor's stay only if there are glyphs for them too. */
	for (int row = first; row >= earliest; first = row--)
		if (spelling_claim_glyphs(&layout->spelling, &glyphs, layout->rows[row].cells,
					  layout->rows[row].len) < layout->rows[row].len)
			break;
	layout->count = MIN(layout->count - first, layout->page_rows);
	layout->cursor.row -= first;
	memmove(layout->rows, layout->rows + first, (size_t)layout->count * sizeof(*layout->rows));
}

void layout_put_skip_mark(struct layout *layout, uint64_t lines)
{
	struct cell cells[SKIP_MARK_MAX];
	const int len = MIN(cells_skip_mark(cells, lines, layout->cols), layout->cols);
	const struct laid_row mark = *layout_add_row(layout, cells, len);

	memmove(layout->rows + 1, layout->rows, (size_t)(layout->count - 1) * sizeof(mark));
	layout->rows[0] = mark;
	/* It is taken in at a glance, and time for it would only put the display further behind. */
	layout->rows[0].new_characters = 0;
	layout->cursor.row++;
}

void layout_add_cursor(struct layout *layout, const struct line *line, struct cursor cursor)
{
	if (!layout->count || cursor.col < line->len)
		return;

	const int col = layout->rows[layout->count - 1].len +
			(layout->is_as_written ? cursor.col - line->len : cursor.col > line->len);

	if (col < layout->cols)
		layout->cursor = (struct cursor){ layout->count - 1, col, cursor.shape };
}
