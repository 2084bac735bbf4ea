/* Lays out the time and the date. */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/large_digits.h"
#include "term/view/status/page_data.h"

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
	spell_date(text, time, canvas->shape.cols);
	canvas_centre(canvas, text);
}
