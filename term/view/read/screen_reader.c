#include "term/view/read/screen_reader.h"

#include "lib/util.h"
#include "term/view/read/screen_to_lines.h"
#include "term/view/read/table_finder.h"

#define ANSWER_NS NS_PER_S /* a program that takes longer has ignored the key */

enum { STATUS_ROWS = 3 }; /* nano asks in the row above its two rows of help */

void screen_reader_init(struct screen_reader *self, const struct page_format *format)
{
	document_init(&self->document, format->cols, format->rows, TERM_MAX_ROWS);
	reader_init(&self->reader, format, &self->document);
}

void screen_reader_release(struct screen_reader *self)
{
	reader_release(&self->reader);
	document_clear(&self->document);
}

static uint32_t hash_row(const struct grid *grid, int row)
{
	struct cell cells[TERM_MAX_COLS];
	uint32_t hash = 0;

	grid_read_row(grid, row, cells);
	for (int col = 0; col < grid->cols; col++)
		hash = hash * 31 + cells[col].ch;
	return hash;
}

/* Where the text begins that was not there at the last key, or -1. The last row is a pager's own.
 */
static int first_new_row(const struct screen_reader *self, const struct grid *grid)
{
	const uint32_t *old = self->rows_at_key;
	const int last = grid->rows - 1;
	uint32_t rows[TERM_MAX_ROWS];
	int first = -1;
	int changed = 0;

	for (int row = last; row >= 0; row--) {
		rows[row] = hash_row(grid, row);
		changed += rows[row] != old[row];
		first = rows[row] != old[row] ? row : first;
	}
	for (int shift = 1; first >= 0 && first < last && shift < last; shift++) {
		int same = 0;

		while (same + shift < last && rows[same] == old[same + shift])
			same++;
		if (same + shift == last && same > first)
			return same;
	}
	return 2 * changed > grid->rows ? 0 : first;
}

static bool is_printable(struct key key)
{
	return key.code > ' ' && key.code != TERM_KEY_BACKSPACE && key.code < TERM_KEY_UP &&
	       !(key.modifiers & (MOD_CTRL | MOD_ALT));
}

static bool has_echo(const struct screen_reader *self, const struct screen *screen)
{
	const struct cursor cursor = screen->cursor;
	struct cell cells[TERM_MAX_COLS];

	if (!is_printable(self->key) || cursor.shape == CURSOR_HIDDEN ||
	    hash_row(screen->grid, cursor.row) == self->rows_at_key[cursor.row])
		return false;
	grid_read_row(screen->grid, cursor.row, cells);

	const int end = cells_text_end(cells, cursor.col);

	return end && cells[end - 1 - (end > 1 && (cells[end - 1].flags & CELL_TAIL))].ch ==
			      self->key.code;
}

/* A status bar is highlighted from edge to edge, unlike a button or a selection. */
static bool is_on_status_bar(const struct screen *screen, uint8_t paper)
{
	const struct grid *grid = screen->grid;
	struct cell cells[TERM_MAX_COLS];
	int lit = 0;

	if (screen->cursor.row < grid->rows - STATUS_ROWS)
		return false;
	grid_read_row(grid, screen->cursor.row, cells);
	while (lit < grid->cols && (cell_monochrome(cells[lit], paper, false).flags & CELL_REVERSE))
		lit++;
	return lit >= grid->cols - 1;
}

static void copy_screen(struct screen_reader *self, const struct screen *screen, uint8_t paper)
{
	struct document *document = &self->document;

	screen_to_lines(document, screen, paper, self->reads_question);
	if (!self->reads_question && !self->is_echoed)
		document->cursor_id = NO_LINE;
}

static bool is_table_header(const struct screen_reader *self, int row)
{
	struct line *line = document_find(&self->document, (uint64_t)row + 1);

	if (line)
		tables_find(line);
	return line && line->role == ROLE_HEADER;
}

/* A header is highlighted as a menu's item is, but with its table under it. */
static bool has_menu(struct screen_reader *self, const struct screen *screen,
		     const struct focus *focus, uint8_t paper)
{
	if (focus->kind != FOCUS_SELECTION)
		return false;
	if (focus->highlights.rows[focus->row].arrived)
		return true;
	copy_screen(self, screen, paper);
	return !is_table_header(self, focus->row);
}

void screen_reader_choose(struct screen_reader *self, const struct screen *screen,
			  const struct focus *focus, uint8_t paper)
{
	const struct page_format *format = self->reader.format;
	const struct grid *grid = screen->grid;
	const bool was_active = self->is_active;
	const bool had_question = self->reads_question;
	const bool has_cursor = focus->kind == FOCUS_CURSOR;

	if (focus->settling)
		return;
	self->reads_question = has_cursor && is_on_status_bar(screen, paper);
	self->is_active = (grid->cols > format->cols || grid->rows > format->rows) &&
			  (has_cursor ? self->reads_question || focus->row == grid->rows - 1
				      : !has_menu(self, screen, focus, paper));
	if (was_active != self->is_active || had_question != self->reads_question) {
		reader_go_to(&self->reader, (struct place){ 0 });
		self->answer_row = -1;
		self->is_echoed = false;
	}
}

void screen_reader_stop(struct screen_reader *self)
{
	self->is_active = self->is_echoed = self->awaits_answer = false;
	self->key = (struct key){ 0 };
}

void screen_reader_update(struct screen_reader *self, const struct screen *screen, uint8_t paper)
{
	struct reader *reader = &self->reader;
	const int row = self->awaits_answer ? first_new_row(self, screen->grid) : -1;

	self->is_echoed |= self->awaits_answer && has_echo(self, screen);
	copy_screen(self, screen, paper);
	if (self->is_echoed) {
		prompt_note_key(&reader->prompt, &self->document);
		return;
	}
	reader->prompt = (struct prompt){ 0 };
	if (row >= 0 && row != self->answer_row) {
		self->answer_row = row;
		self->document.changed_id = reader->revisit_id = NO_LINE;
		reader_go_to(reader, (struct place){ screen_line_id(screen->grid, row), 0 });
	}
}

static bool is_early(const struct screen_reader *self, const struct screen *screen)
{
	return self->awaits_answer && self->reader.clock_ns - self->key_ns < ANSWER_NS &&
	       first_new_row(self, screen->grid) < 0;
}

/* Whether a space only turns a page. One that follows a key too soon to know what that did is
 * typed if the key may have started a line, and waits for the next screen if it was a space too. */
static bool takes_space(struct screen_reader *self, const struct screen *screen)
{
	struct reader *reader = &self->reader;

	if (!self->is_active || self->is_echoed || self->reads_question ||
	    (is_early(self, screen) && is_printable(self->key)))
		return false;
	if (!reader->page.more)
		return is_early(self, screen) && self->key.code == ' ' && self->document.first &&
		       reader->page.start.id > self->document.first->id;
	self->awaits_answer = false;
	reader_go_to(reader, reader->page.next);
	return true;
}

bool screen_reader_take_key(struct screen_reader *self, const struct screen *screen, struct key key)
{
	if (key_is_plain(key, ' ') && takes_space(self, screen))
		return false;
	if (key_ends_line(key) || key.code == TERM_KEY_ESCAPE)
		self->is_echoed = false;
	/* The echo to look for is still that of the letter before it. */
	if (key.code == ' ' && is_early(self, screen) && is_printable(self->key))
		return true;
	for (int row = 0; row < screen->grid->rows; row++)
		self->rows_at_key[row] = hash_row(screen->grid, row);
	self->key = key;
	self->key_ns = self->reader.clock_ns;
	self->awaits_answer = true;
	self->answer_row = -1;
	return true;
}
