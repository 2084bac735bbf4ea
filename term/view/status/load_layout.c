/* Lays out the processor, the memory and the temperature. */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/page_data.h"

enum { TEXT_COLS = 9, SHORTEST_BAR = 4, HOUR_MINUTES = 60, DAY_MINUTES = 24 * 60 };

/* The bar runs from 0 to 100, of degrees as of percent. */
static void put_gauge(struct canvas *canvas, const char *label, int value, const char *unit,
		      bool with_bar)
{
	const int text_cols = MIN(TEXT_COLS, canvas->shape.cols);
	char text[32];

	if (value == FIGURE_UNKNOWN)
		return;
	snprintf(text, sizeof(text), "%d%s", value, unit);
	canvas_need(canvas, 1);
	canvas_left(canvas, 0, label);
	canvas_left(canvas, text_cols - canvas_width_of(text), text);
	if (with_bar && canvas->shape.cols > TEXT_COLS + SHORTEST_BAR)
		canvas_bar(canvas, TEXT_COLS + 1, value);
	canvas->row++;
}

/* The present is at the right. The lowest step is always drawn, as the axis. */
static void put_sparkline(struct canvas *canvas, const struct load_figures *load, int rows)
{
	const int cols = canvas->shape.cols;
	char span[32];

	snprintf(span, sizeof(span), "last %d min", (cols * load->history_step_s + 30) / 60);
	canvas->row--;
	if (TEXT_COLS + 1 + canvas_width_of(span) <= cols)
		canvas_right(canvas, span);
	canvas->row++;
	for (int below = rows - 1; below >= 0; below--, canvas->row++) {
		for (int col = 0; col < cols; col++) {
			const int at = load->history_count - (cols - 1) + col;
			const int percent = col == cols - 1 ? load->cpu_percent
					    : at < 0	    ? 0
							    : load->history[at];
			const int eighths = MAX((percent * rows * 8 + 50) / 100, 1) - below * 8;

			if (eighths > 0)
				canvas_put(canvas, col, U'▁' + (uint32_t)MIN(eighths, 8) - 1);
		}
	}
}

/* It only fills a row that would be empty. */
static void put_averages(struct canvas *canvas, const struct load_figures *load)
{
	const int minutes = load->uptime_minutes;
	char average[32] = "";
	char up[32] = "";

	if (!canvas->row || !canvas_rows_left(canvas))
		return;
	if (load->load_hundredths != FIGURE_UNKNOWN)
		snprintf(average, sizeof(average), "Load %d.%02d", load->load_hundredths / 100,
			 load->load_hundredths % 100);
	if (minutes >= 2 * DAY_MINUTES)
		snprintf(up, sizeof(up), "up %dd", minutes / DAY_MINUTES);
	else if (minutes >= 2 * HOUR_MINUTES)
		snprintf(up, sizeof(up), "up %dh", minutes / HOUR_MINUTES);
	else if (minutes >= 0)
		snprintf(up, sizeof(up), "up %dm", minutes);
	if (*average && canvas_width_of(average) + 1 + canvas_width_of(up) <= canvas->shape.cols) {
		canvas_left(canvas, 0, average);
		canvas_right(canvas, up);
	} else {
		canvas_left(canvas, 0, up);
	}
	canvas->row++;
}

void load_lay_out(struct canvas *canvas, const struct load_figures *load)
{
	const int others =
		(load->memory_percent != FIGURE_UNKNOWN) + (load->celsius != FIGURE_UNKNOWN);
	const int spare_rows =
		canvas->shape.rows - others - 2; /* less the heading and the averages */
	const bool has_sparkline =
		canvas->shape.graphic && load->cpu_percent != FIGURE_UNKNOWN && spare_rows > 0;
	const bool has_gap = spare_rows > 3;

	if (others > 1)
		canvas_split(canvas);
	put_gauge(canvas, "CPU", load->cpu_percent, "%", !has_sparkline);
	if (has_sparkline) {
		put_sparkline(canvas, load, spare_rows - has_gap);
		canvas->row += has_gap;
		put_averages(canvas, load); /* under a bar, it would touch it */
	}
	put_gauge(canvas, "Mem", load->memory_percent, "%", true);
	put_gauge(canvas, "Temp", load->celsius,
		  canvas->shape.cols < TEXT_COLS || load->celsius > 99 || load->celsius < -9 ? "°"
											     : "°C",
		  true);
	if (!has_sparkline)
		put_averages(canvas, load);
}
