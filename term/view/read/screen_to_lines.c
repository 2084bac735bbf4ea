#include "term/view/read/screen_to_lines.h"

#include "lib/util.h"

struct joined {
	int first_row; /* in the grid */
	int end_row;
	bool is_cut;	/* it goes on, but is too long for one line */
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

static void join(const struct screen *screen, int row, struct joined *line)
{
	const struct grid *grid = screen->grid;
	int end;

	line->first_row = row;
	line->cursor_col = -1;
	line->len = 0;
	do {
		grid_read_row(grid, row, line->cells + line->len);
		if (row == screen->cursor.row)
			line->cursor_col = line->len + screen->cursor.col;
		end = wrap_end(line->cells + line->len, grid->cols);
		line->len += end ? end : grid->cols;
		line->is_cut = end && line->len + grid->cols > LINE_MAX_CELLS;
	} while (++row < grid->rows && end && !line->is_cut);
	line->end_row = row;
	if (!line->is_cut)
		line->len = cells_text_end(line->cells, line->len);
}

/* Ids start at 1, which leaves room for a line above them all. */
static uint64_t id_of(const struct grid *grid, int row)
{
	return grid->scrolled + (uint64_t)(int64_t)row + 1;
}

/* Returns the flags of the line after it. */
static unsigned add(struct document *document, const struct grid *grid, const struct joined *line,
		    unsigned flags)
{
	if (line->len || line->cursor_col >= 0)
		document_add(document, id_of(grid, line->first_row), line->cells, line->len, flags);
	if (line->is_cut)
		return LINE_CONTINUES;
	return line->len ? 0 : LINE_STARTS_BLOCK;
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
		transcript->next_flags =
			add(transcript->document, grid, &line, transcript->next_flags);
		transcript->next_row = id_of(grid, line.end_row) - 1;
	}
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

	unsigned flags = transcript->next_flags;
	int row = first_new_row(transcript, grid);

	document->screen_id = id_of(grid, row);
	document->clears = screen->clears;
	for (; row < grid->rows; row = line.end_row) {
		join(screen, row, &line);
		if (line.cursor_col >= 0) {
			document->cursor_id = id_of(grid, row);
			document->cursor =
				(struct cursor){ 0, line.cursor_col, screen->cursor.shape };
		}
		flags = add(document, grid, &line, flags | LINE_LIVE);
	}
}
