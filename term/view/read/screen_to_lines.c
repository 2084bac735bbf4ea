#include "term/view/read/screen_to_lines.h"

#include "lib/util.h"

struct joined {
	int end_row; /* in the grid */
	bool is_cut; /* it goes on, but is too long for one line */
	bool is_double_height;
	int cursor_col; /* -1 when it is elsewhere */
	int len;
	struct cell cells[LINE_MAX_CELLS];
};

int transcript_scrollback(int cols)
{
	return TRANSCRIPT_FEED_BYTES + LINE_MAX_CELLS / cols;
}

/* Where the text of a row that wrapped ends: a wide character may have left a column over. */
static int wrap_end(const struct cell *cells, int cols)
{
	for (int col = cols - 1; col >= MAX(cols - 3, 0); col--)
		if (cells[col].flags & CELL_WRAPS)
			return col + cell_width(&cells[col]);
	return 0;
}

/* A colour that runs to the edge of the screen comes from erasing, and is no bar. */
static int without_erased_end(const struct joined *line, int blank_from)
{
	int len = MIN(line->len, blank_from);

	while (len && cell_is_space(&line->cells[len - 1]) &&
	       line->cells[len - 1].background == line->cells[line->len - 1].background &&
	       line->cells[len - 1].flags == line->cells[line->len - 1].flags)
		len--;
	return len;
}

/* The lower half repeats the upper one. While it is being written, it is only its start. */
static bool is_lower_half(const struct grid *grid, int row, const struct joined *upper)
{
	struct cell cells[TERM_MAX_COLS];

	if (row >= grid->rows || grid_line_size(grid, row) != LINE_BOTTOM_HALF)
		return false;
	grid_read_row(grid, row, cells);
	for (int col = cells_text_end(cells, grid->cols) - 1; col >= 0; col--)
		if (col >= upper->len || cells[col].ch != upper->cells[col].ch)
			return false;
	return true;
}

static void join(const struct screen *screen, int row, struct joined *line)
{
	const struct grid *grid = screen->grid;
	int blank_from;
	int end;

	line->cursor_col = -1;
	line->len = 0;
	line->is_double_height = grid_line_size(grid, row) == LINE_TOP_HALF;
	do {
		blank_from = line->len + grid_read_row(grid, row, line->cells + line->len);
		if (row == screen->cursor.row)
			line->cursor_col = line->len + screen->cursor.col;
		end = wrap_end(line->cells + line->len, grid->cols);
		line->len += end ? end : grid->cols;
		line->is_cut = end && line->len + grid->cols > LINE_MAX_CELLS;
	} while (++row < grid->rows && end && !line->is_cut);
	if (line->is_double_height && is_lower_half(grid, row, line)) {
		if (row == screen->cursor.row)
			line->cursor_col = screen->cursor.col;
		row++;
	}
	line->end_row = row;
	if (!line->is_cut)
		line->len = cells_ink_end(line->cells, without_erased_end(line, blank_from));
}

/* Ids start at 1, which leaves room for a line above them all. */
static uint64_t id_of(const struct grid *grid, int row)
{
	return grid->scrolled + (uint64_t)(int64_t)row + 1;
}

/* Returns how the line after it starts. */
static struct line_start add(struct document *document, uint64_t id, const struct joined *line,
			     struct line_start start, unsigned flags)
{
	flags |= (start.continues ? LINE_CONTINUES : 0) | (start.blanks ? LINE_STARTS_BLOCK : 0) |
		 (line->is_double_height ? LINE_DOUBLE_HEIGHT : 0);
	if (line->len || line->cursor_col >= 0)
		document_add(document, id, line->cells, line->len, flags)->blanks_before =
			start.blanks;
	return (struct line_start){ .continues = line->is_cut,
				    .blanks =
					    line->len ? 0 : MIN(start.blanks + 1, TERM_MAX_ROWS) };
}

static int first_new_row(const struct transcript *transcript, const struct grid *grid)
{
	return -(int)MIN(grid->scrolled - transcript->next_row, (uint64_t)grid->history);
}

void transcript_keep_up(struct transcript *transcript, const struct screen *screen)
{
	const struct grid *grid = screen->grid;
	struct joined line;

	if (screen->alternate)
		return;
	if (transcript->wipes != grid->wipes)
		document_clear(transcript->document);
	transcript->wipes = grid->wipes;
	for (int row = first_new_row(transcript, grid); row < 0; row = line.end_row) {
		join(screen, row, &line);
		if (line.end_row > 0)
			break;
		document_retract(transcript->document);
		transcript->next =
			add(transcript->document, id_of(grid, row), &line, transcript->next, 0);
		transcript->next_row = id_of(grid, line.end_row) - 1;
	}
}

static void note_cursor(struct document *document, uint64_t id, const struct joined *line,
			const struct screen *screen)
{
	if (line->cursor_col < 0)
		return;
	document->cursor_id = id;
	document->cursor = (struct cursor){ 0, line->cursor_col, screen->cursor.shape };
}

void transcript_update(struct transcript *transcript, const struct screen *screen)
{
	struct document *document = transcript->document;
	const struct grid *grid = screen->grid;
	struct joined line;

	if (screen->alternate)
		return;
	transcript_keep_up(transcript, screen);
	document_retract(document);

	struct line_start start = transcript->next;
	int row = first_new_row(transcript, grid);

	document->screen_id = id_of(grid, row);
	document->clears = screen->clears;
	for (const int end = transcript->ends_at_cursor ? screen->cursor.row + 1 : grid->rows;
	     row < end; row = line.end_row) {
		join(screen, row, &line);
		note_cursor(document, id_of(grid, row), &line, screen);
		start = add(document, id_of(grid, row), &line, start, LINE_LIVE);
	}
	/* Lines that are written again are to be read again, even those that are as they were. */
	if (transcript->rewinds != screen->rewind.count)
		document->changed_id = MIN(document->changed_id, id_of(grid, screen->rewind.row));
	transcript->rewinds = screen->rewind.count;
}
