/* Lays out the time and the date. */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/label.h"
#include "term/view/status/large_digits.h"
#include "term/view/status/page_data.h"
#include "term/view/status/segment_digits.h"

enum { TEXT_SIZE = 64 };

/* The fullest that fits. */
static void spell_date(char *text, const struct tm *time, int cols)
{
	const int day = time->tm_mday;
	const int year = 1900 + time->tm_year;
	char weekday[16];
	char month[16];

	strftime(weekday, sizeof(weekday), "%A", time);
	strftime(month, sizeof(month), "%B", time);
	if (snprintf(text, TEXT_SIZE, "%s %d %s %d", weekday, day, month, year) > cols &&
	    snprintf(text, TEXT_SIZE, "%.3s %d %.3s %d", weekday, day, month, year) > cols &&
	    snprintf(text, TEXT_SIZE, "%.3s %d %.3s", weekday, day, month) > cols)
		snprintf(text, TEXT_SIZE, "%d %.3s", day, month);
}

/* The largest that leaves a row for the date. */
static struct large_scale scale_for(struct canvas_shape shape, const char *text)
{
	const int strokes_wide = large_cols(text, (struct large_scale){ 2, 1 });
	const int x = 2 * shape.cols / strokes_wide;
	const int y = 2 * (shape.rows - 1) / LARGE_STROKES_HIGH;

	if (!shape.graphic) /* CGRAM has no room for all the quadrants */
		return (struct large_scale){ MIN(x, 2), y };
	return (struct large_scale){ MIN(x, y + 1), MIN(x, y) };
}

static void draw_dots(struct raster raster, const char *figure, const struct tm *time)
{
	const int date_rows = raster.height / 4;
	const int gap = raster.height / 16;
	const struct box figure_box = { 0, 1, FRAME_DOT_COLS, raster.height - date_rows - gap - 1 };
	const struct typeface face =
		label_face(raster, "Wed 30 Sep 2026", FRAME_DOT_COLS, date_rows);
	char date[TEXT_SIZE];

	if (!segment_digits_draw(raster, figure_box, figure))
		label_fill(raster, figure_box, figure);
	spell_date(date, time, FRAME_DOT_COLS / face.width);
	label_draw(raster, face,
		   (struct box){ 0, raster.height - date_rows, FRAME_DOT_COLS, date_rows },
		   ALIGN_CENTRE, date);
}

void clock_lay_out(struct canvas *canvas, const struct tm *time)
{
	char text[TEXT_SIZE];

	strftime(text, sizeof(text), "%H:%M", time);

	const struct large_scale scale = scale_for(canvas->shape, text);
	const bool is_large = scale.x > 1 && scale.y;
	const int spare_rows = MAX(canvas->shape.rows - (is_large ? large_rows(scale) : 1) - 1, 0);

	canvas->row = spare_rows / 2;
	if (is_large) {
		large_draw(canvas, text, scale);
		canvas->row += spare_rows > 0;
	} else {
		canvas_centre(canvas, text);
		canvas->row++;
	}
	if (canvas->shape.font)
		draw_dots(canvas_raster(canvas), text, time);
	spell_date(text, time, canvas->shape.cols);
	canvas_centre(canvas, text);
}
