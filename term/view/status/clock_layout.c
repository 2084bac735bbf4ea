/* Lays out the time and the date. */
#include <stdio.h>
#include <string.h>

#include "lib/text.h"
#include "lib/util.h"
#include "term/view/status/label.h"
#include "term/view/status/large_digits.h"
#include "term/view/status/page_data.h"
#include "term/view/status/segment_digits.h"

enum { TEXT_SIZE = 128 };

struct clock_text {
	char time[TEXT_SIZE];
	char figure[TEXT_SIZE]; /* the start of the time, which can be drawn in large digits */
	char rest[TEXT_SIZE];	/* of the time, such as PM */
	char date[TEXT_SIZE];
	bool has_own_date;
};

static void format_time(char text[TEXT_SIZE], const char *format, const struct tm *time)
{
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	if (!strftime(text, TEXT_SIZE, format ? format : "%H:%M", time))
		snprintf(text, TEXT_SIZE, "%s", "?");
#pragma GCC diagnostic pop
}

bool clock_has_seconds(const char *format)
{
	char texts[2][TEXT_SIZE];

	for (int second = 0; second < 2; second++)
		format_time(texts[second], format, &(struct tm){ .tm_sec = second, .tm_mday = 1 });
	return strcmp(texts[0], texts[1]) != 0;
}

static struct clock_text spell_time(const char *format, const struct tm *time)
{
	struct clock_text text = { 0 };
	char all[TEXT_SIZE];

	format_time(all, format, time);

	char *date = strchr(all, '\n');

	for (char *gap = all; (gap = strpbrk(gap, "\t\n"));)
		*gap = ' ';
	if (date)
		*date++ = '\0';

	const char *first = text_trim(all);
	const int len = (int)strspn(first, "0123456789:.-");
	const bool is_word = first[len] == '\0' || first[len] == ' ' || first[len] >= 'A';

	text_append(text.time, TEXT_SIZE, "%s", first);
	text_append(text.figure, TEXT_SIZE, "%.*s", is_word ? len : 0, first);
	text_append(text.rest, TEXT_SIZE, "%s", first + len + strspn(first + len, " "));
	text_append(text.date, TEXT_SIZE, "%s", date ? date : "");
	text.has_own_date = date;
	return text;
}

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

/* What follows a large figure goes into the row of the date. */
static void spell_caption(char *caption, const struct clock_text *text, bool is_large,
			  const struct tm *time, int cols)
{
	char date[TEXT_SIZE];

	*caption = '\0';
	if (is_large && *text->rest)
		text_append(caption, TEXT_SIZE, "%s  ", text->rest);
	spell_date(date, time, cols - plain_text_width(caption));
	text_append(caption, TEXT_SIZE, "%s", text->has_own_date ? text->date : date);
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

static void draw_dots(struct raster raster, const struct clock_text *text, const struct tm *time)
{
	const int date_rows = raster.height / 4;
	const int gap = raster.height / 16;
	const struct box figure_box = { 0, 1, FRAME_DOT_COLS, raster.height - date_rows - gap - 1 };
	const struct box date_box = { 0, raster.height - date_rows, FRAME_DOT_COLS, date_rows };
	const struct typeface face =
		label_face(raster, "Wed 30 Sep 2026", FRAME_DOT_COLS, date_rows);
	const bool is_large = segment_digits_draw(raster, figure_box, text->figure);
	char caption[TEXT_SIZE];

	if (!is_large)
		label_fill(raster, figure_box, text->time);
	spell_caption(caption, text, is_large, time, FRAME_DOT_COLS / face.width);
	if (label_width(face, caption) > FRAME_DOT_COLS)
		label_fill(raster, date_box, caption);
	else
		label_draw(raster, face, date_box, ALIGN_CENTRE, caption);
}

static void put_centred(struct canvas *canvas, const char *text)
{
	if (plain_text_width(text) > canvas->shape.cols) {
		canvas_wrapped(canvas, text);
		return;
	}
	canvas_centre(canvas, text);
	canvas->row += canvas_rows_left(canvas) > 0;
}

void clock_lay_out(struct canvas *canvas, const struct tm *time, const char *format)
{
	const struct clock_text text = spell_time(format, time);
	const struct large_scale scale =
		*text.figure ? scale_for(canvas->shape, text.figure) : (struct large_scale){ 0 };
	const bool is_large = scale.x > 1 && scale.y;
	const int spare_rows = MAX(canvas->shape.rows - (is_large ? large_rows(scale) : 1) - 1, 0);
	char caption[TEXT_SIZE];

	canvas->row = spare_rows / 2;
	if (is_large) {
		large_draw(canvas, text.figure, scale);
		canvas->row += spare_rows > 0;
	} else {
		put_centred(canvas, text.time);
	}
	spell_caption(caption, &text, is_large, time, canvas->shape.cols);
	if (text.has_own_date && *caption)
		canvas_need(canvas, 1);
	put_centred(canvas, caption);
	if (canvas->shape.font && plain_text_width(text.time) <= canvas->shape.cols &&
	    plain_text_width(caption) <= canvas->shape.cols)
		draw_dots(canvas_raster(canvas), &text, time);
}
