#include "term/view/zoom/large_figure.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/status/large_digits.h"

enum { ROWS = 4, LONGEST_FIGURE = 8, DIGITS_IN_GROUP = 3 };

/* With a stroke a cell wide, the digits take only three of the eight glyphs. */
static const struct large_scale scale = { 2, 1 };

/* A row such as "Temp 21.5 °C". */
struct figure_row {
	struct span label;
	char figure[LONGEST_FIGURE + 1];
	bool is_comma[LONGEST_FIGURE]; /* The figure has a point in its place. */
	struct span unit;
};

static bool is_in_figure(const struct cell *cells, int at, int len)
{
	const uint32_t ch = cells[at].ch;

	return ascii_is_digit(ch) || ((ch == '.' || ch == ',' || ch == ':' || ch == '-') &&
				      at + 1 < len && ascii_is_digit(cells[at + 1].ch));
}

/* The digits are only a part of the number in 1'234 or 3/4, and may be so in 1 234. */
static bool is_whole_number(const struct cell *cells, int len, struct span figure)
{
	int digits = 0;

	for (int at = figure.to; at < len && !cell_is_space(&cells[at]); at++)
		if (ascii_is_digit(cells[at].ch))
			return false;
	while (figure.from + digits < figure.to && ascii_is_digit(cells[figure.from + digits].ch))
		digits++;
	return digits != DIGITS_IN_GROUP || figure.from < 2 ||
	       !ascii_is_digit(cells[figure.from - 2].ch);
}

/* The figure is the last word that begins with one. */
static bool read_row(const struct cell *cells, int cols, struct figure_row *row)
{
	const int len = cells_text_end(cells, cols);
	int from = len - 1;
	int count = 0;

	while (from >= 0 &&
	       !(is_in_figure(cells, from, len) && (!from || cell_is_space(&cells[from - 1]))))
		from--;
	for (; from >= 0 && from + count < len && is_in_figure(cells, from + count, len); count++) {
		if (count == LONGEST_FIGURE)
			return false;
		row->is_comma[count] = cells[from + count].ch == ',';
		row->figure[count] = (char)(row->is_comma[count] ? '.' : cells[from + count].ch);
	}
	if (!count || !is_whole_number(cells, len, (struct span){ from, from + count }))
		return false;
	row->figure[count] = '\0';
	row->label = (struct span){ 0, cells_text_end(cells, from) };
	row->unit = (struct span){ from + count, len };
	while (row->unit.from < len && cell_is_space(&cells[row->unit.from]))
		row->unit.from++;
	return true;
}

void large_figure_choose(const struct page *page, bool any_line, struct frame *frame)
{
	struct figure_row unused;
	int chosen = -1;

	if (frame->rows != ROWS || page->mark)
		return;
	for (int row = ROWS - 1; row >= 0; row--) {
		if (frame->sizes[row] != LINE_SINGLE)
			return;
		if (any_line && read_row(frame->cells[row], frame->cols, &unused))
			chosen = row;
	}
	for (int row = 0; row < ROWS; row++)
		if (page->origins[row].is_double_height)
			chosen = row;
	if (chosen >= 0)
		frame->sizes[chosen] = LINE_TOP_HALF;
}

static void put_cells(struct cell *row, const struct cell *cells, struct span span)
{
	memcpy(row, cells + span.from, (size_t)(span.to - span.from) * sizeof(*cells));
}

static void put_caption(struct frame *frame, int row, const struct cell *cells, struct span span)
{
	while (span.from < span.to && cell_is_space(&cells[span.from]))
		span.from++;
	put_cells(frame->cells[row] + (frame->cols - (span.to - span.from)) / 2, cells, span);
}

/* Returns the one other row that has text, -1 if there is none, or ROWS if there are more. */
static int find_caption(const struct frame *frame, int figure_at)
{
	int caption = -1;

	for (int row = 0; row < ROWS; row++) {
		const bool is_lower_half =
			row == figure_at + 1 && frame->sizes[row] == LINE_BOTTOM_HALF;

		if (row != figure_at && !is_lower_half &&
		    cells_text_end(frame->cells[row], frame->cols))
			caption = caption < 0 ? row : ROWS;
	}
	return caption;
}

/* The large digits have no comma. So each one is drawn as a point, which a small comma replaces. */
static void put_commas(struct cell *row, const struct figure_row *read)
{
	char start[LONGEST_FIGURE + 1] = "";

	for (int i = 0; read->figure[i]; i++) {
		start[i] = read->figure[i];
		if (read->is_comma[i])
			row[large_cols(start, scale) - 1] = (struct cell){ .ch = ',' };
	}
}

static void draw(const struct frame *text, int figure_at, struct frame *frame)
{
	const struct cell *cells = text->cells[figure_at];
	const int caption = find_caption(text, figure_at);
	struct figure_row row;

	if (caption == ROWS || !read_row(cells, text->cols, &row) || (caption >= 0 && row.label.to))
		return;

	const int unit_cols = span_is_empty(row.unit) ? 0 : 1 + row.unit.to - row.unit.from;
	const int figure_cols = large_cols(row.figure, scale);
	const bool has_text_above = row.label.to || (caption >= 0 && caption < figure_at);

	if (figure_cols + unit_cols > text->cols)
		return;

	struct canvas canvas = canvas_start(
		(struct canvas_shape){ .cols = text->cols - unit_cols, .rows = ROWS }, 0, frame);

	*frame = frame_blank(text->cols, ROWS);
	frame->off = text->off;
	canvas.row = has_text_above;
	large_draw(&canvas, row.figure, scale);
	put_commas(frame->cells[canvas.row - 1] + (canvas.shape.cols - figure_cols) / 2, &row);
	if (unit_cols)
		put_cells(frame->cells[has_text_above + 1] + (canvas.shape.cols + figure_cols) / 2 +
				  1,
			  cells, row.unit);
	if (caption >= 0)
		put_caption(frame, has_text_above ? 0 : ROWS - 1, text->cells[caption],
			    (struct span){ 0, cells_text_end(text->cells[caption], text->cols) });
	else if (row.label.to)
		put_caption(frame, 0, cells, row.label);
}

void large_figure_draw(struct frame *frame)
{
	const struct frame text = *frame;

	memset(frame->sizes, 0, sizeof(frame->sizes));
	for (int row = 0; row < ROWS && frame->rows == ROWS; row++) {
		if (text.sizes[row] == LINE_TOP_HALF) {
			draw(&text, row, frame);
			return;
		}
	}
}
