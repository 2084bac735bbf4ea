#include "term/view/status/canvas.h"

#include <stdio.h>
#include <string.h>

#include "lib/util.h"

enum { SPLIT_COLS = 40, GUTTER = 2, CELL_DOTS = 5 };

struct canvas canvas_start(struct canvas_shape shape, int part, struct frame *frame)
{
	*frame = frame_blank(shape.cols, shape.rows);
	return (struct canvas){ .shape = shape, .panes = 1, .wanted_part = part, .frame = frame };
}

void canvas_split(struct canvas *canvas)
{
	if (canvas->shape.cols < SPLIT_COLS || canvas->shape.rows > 2)
		return;
	canvas->panes = 2;
	canvas->shape.cols = (canvas->shape.cols - GUTTER) / 2;
}

int canvas_rows_left(const struct canvas *canvas)
{
	return canvas->shape.rows - canvas->row;
}

bool canvas_need(struct canvas *canvas, int rows)
{
	if (!canvas->row || canvas_rows_left(canvas) >= rows)
		return false;
	canvas->pane++;
	canvas->row = 0;
	return true;
}

int canvas_parts(const struct canvas *canvas)
{
	return canvas->pane || canvas->row ? canvas->pane / canvas->panes + 1 : 0;
}

bool canvas_is_kept(const struct canvas *canvas)
{
	return canvas->pane / canvas->panes == canvas->wanted_part;
}

struct raster canvas_raster(struct canvas *canvas)
{
	return raster_start(canvas->frame, canvas->shape.font, canvas->shape.dot_rows);
}

static struct cell *cell_at(struct canvas *canvas, int col)
{
	const int left = canvas->pane % canvas->panes * (canvas->shape.cols + GUTTER);

	if (!canvas_is_kept(canvas) || col < 0 || col >= canvas->shape.cols ||
	    canvas->row >= canvas->shape.rows)
		return NULL;
	return &canvas->frame->cells[canvas->row][left + col];
}

void canvas_put(struct canvas *canvas, int col, uint32_t ch)
{
	struct cell *cell = cell_at(canvas, col);

	if (cell)
		*cell = (struct cell){ .ch = ch };
}

static void put_text(struct canvas *canvas, int col, int end_col, const char *text)
{
	struct cell cells[2 * FRAME_MAX_COLS];
	const int len = plain_text_to_cells(cells, MIN(end_col - col, (int)ARRAY_LEN(cells)), text);

	for (int at = 0; at < len; at += cell_width(&cells[at]))
		if (cell_at(canvas, col + at))
			memcpy(cell_at(canvas, col + at), &cells[at],
			       (size_t)cell_width(&cells[at]) * sizeof(*cells));
}

void canvas_left(struct canvas *canvas, int col, const char *text)
{
	put_text(canvas, col, canvas->shape.cols, text);
}

void canvas_left_of(struct canvas *canvas, int end_col, const char *text)
{
	put_text(canvas, 0, MIN(end_col, canvas->shape.cols), text);
}

void canvas_right(struct canvas *canvas, const char *text)
{
	canvas_left(canvas, canvas->shape.cols - plain_text_width(text), text);
}

void canvas_centre(struct canvas *canvas, const char *text)
{
	canvas_left(canvas, MAX(canvas->shape.cols - plain_text_width(text), 0) / 2, text);
}

int wrapped_row_length(const char *text, int cols)
{
	int len = cols;

	if ((int)strlen(text) <= cols)
		return (int)strlen(text);
	while (len && !strchr(".:- ", text[len - 1]))
		len--;
	return len ? len : cols;
}

int wrapped_rows(const char *text, int cols)
{
	int rows = 0;

	for (; *text; rows++)
		text += wrapped_row_length(text, cols);
	return rows;
}

void canvas_wrapped(struct canvas *canvas, const char *text)
{
	while (*text) {
		const int len = wrapped_row_length(text, canvas->shape.cols);
		char row[FRAME_MAX_COLS + 1];

		snprintf(row, sizeof(row), "%.*s", len, text);
		canvas_need(canvas, 1);
		canvas_left(canvas, 0, row);
		canvas->row++;
		text += len;
	}
}

/* A character module ends its bar to the dot, for one CGRAM slot. The rows of a graphic one touch,
 * so there a bar is lower than its cells. */
void canvas_bar(struct canvas *canvas, int col, int percent)
{
	static const uint32_t by_dots[CELL_DOTS + 1] = { U'·', U'▏', U'▍', U'▋', U'▊', U'█' };
	const int cells = canvas->shape.cols - col;
	const int dots = (clamp(percent, 0, 100) * cells * CELL_DOTS + 50) / 100;

	for (int i = 0; i < cells; i++) {
		const int filled = clamp(dots - i * CELL_DOTS, 0, CELL_DOTS);

		if (canvas->shape.graphic)
			canvas_put(canvas, col + i, filled > CELL_DOTS / 2 ? U'▆' : U'▁');
		else
			canvas_put(canvas, col + i, by_dots[filled]);
	}
}
