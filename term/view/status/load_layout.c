/* Lays out the processor, the memory and the temperature. */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/gauge.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

enum { TEXT_COLS = 9, HOUR_MINUTES = 60, DAY_MINUTES = 24 * 60 };

struct averages {
	char load[32];
	char up[32];
};

/* The present is at the right. The lowest step is always drawn, as the axis. */
static void put_sparkline(struct canvas *canvas, const struct load_figures *load, int rows)
{
	const int cols = canvas->shape.cols;
	char span[32];

	snprintf(span, sizeof(span), "last %d min", (cols * load->history_step_s + 30) / 60);
	canvas->row--;
	if (TEXT_COLS + 1 + plain_text_width(span) <= cols)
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

static struct averages spell_averages(const struct load_figures *load)
{
	const int minutes = load->uptime_minutes;
	struct averages text = { 0 };

	if (load->load_hundredths != FIGURE_UNKNOWN)
		snprintf(text.load, sizeof(text.load), "Load %d.%02d", load->load_hundredths / 100,
			 load->load_hundredths % 100);
	if (minutes >= 2 * DAY_MINUTES)
		snprintf(text.up, sizeof(text.up), "up %dd", minutes / DAY_MINUTES);
	else if (minutes >= 2 * HOUR_MINUTES)
		snprintf(text.up, sizeof(text.up), "up %dh", minutes / HOUR_MINUTES);
	else if (minutes >= 0)
		snprintf(text.up, sizeof(text.up), "up %dm", minutes);
	return text;
}

/* It only fills a row that would be empty. */
static void put_averages(struct canvas *canvas, const struct load_figures *load)
{
	const struct averages text = spell_averages(load);

	if (!canvas->row || !canvas_rows_left(canvas))
		return;
	if (*text.load &&
	    plain_text_width(text.load) + 1 + plain_text_width(text.up) <= canvas->shape.cols) {
		canvas_left(canvas, 0, text.load);
		canvas_right(canvas, text.up);
	} else {
		canvas_left(canvas, 0, text.up);
	}
	canvas->row++;
}

/* The figure is at the left of its graph: under its name, or beside it in a low box. */
static void draw_processor(struct raster raster, struct box box, const struct load_figures *load)
{
	enum { NAME_ROWS = 9, LOWEST_STACK = 24, FIGURE_WIDTH = 48, LINE_WIDTH = 64, GAP = 3 };
	const struct gauge_text value =
		gauge_value((struct gauge){ .value = load->cpu_percent }, false);
	const bool is_stacked = box.height >= LOWEST_STACK;
	const int width = is_stacked ? FIGURE_WIDTH : LINE_WIDTH;
	const struct box name = { 0, box.top, width, is_stacked ? NAME_ROWS : box.height };
	const int figure_top = is_stacked ? NAME_ROWS + 1 : 0;
	const struct box figure = { 0, box.top + figure_top, width, box.height - figure_top };
	double history[HISTORY_LEN + 1];

	label_draw(raster, label_face(raster, "CPU 100%", LINE_WIDTH, name.height), name,
		   ALIGN_LEFT, "CPU");
	label_draw(raster,
		   label_face(raster, is_stacked ? "100%" : "CPU 100%", width, figure.height),
		   figure, is_stacked ? ALIGN_LEFT : ALIGN_RIGHT, value.text);
	for (int i = 0; i <= load->history_count; i++)
		history[i] = i < load->history_count ? load->history[i] : load->cpu_percent;
	graph_draw(raster,
		   (struct box){ width + GAP, box.top, box.width - width - GAP - 1, box.height },
		   history, load->history_count + 1, 100);
}

static void draw_dots(struct raster raster, const struct load_figures *load, struct gauge *gauges,
		      int count)
{
	enum { FOOT_ROWS = 11, LOW_FOOT_ROWS = 8, GAUGE_ROWS = 13, LOW_GAUGE_ROWS = 12 };
	const bool is_low = raster.height <= 32;
	const struct averages text = spell_averages(load);
	const int foot_rows = is_low ? LOW_FOOT_ROWS : FOOT_ROWS;
	const struct box foot = { 0, raster.height - foot_rows, FRAME_DOT_COLS, foot_rows };
	const struct typeface face =
		label_face(raster, "Load 10.00  up 100d", foot.width, foot.height);
	const int gauge_rows = is_low ? MIN(count, 1) * LOW_GAUGE_ROWS : count * GAUGE_ROWS;
	const int top = foot.top - gauge_rows;

	draw_processor(raster, (struct box){ 0, 0, FRAME_DOT_COLS, top - 2 }, load);
	gauges_draw(raster, (struct box){ 0, top, FRAME_DOT_COLS, gauge_rows }, gauges, count);
	label_draw(raster, face, foot, ALIGN_LEFT, text.load);
	label_draw(raster, face, foot, ALIGN_RIGHT, text.up);
}

void load_lay_out(struct canvas *canvas, const struct load_figures *load)
{
	struct gauge gauges[] = { { .name = "Mem", .value = load->memory_percent },
				  { .name = "Temp", .value = load->celsius, .is_celsius = true } };
	const int others = gauges_keep_known(gauges, ARRAY_LEN(gauges));
	const int spare_rows =
		canvas->shape.rows - others - 2; /* less the heading and the averages */
	const bool has_sparkline =
		canvas->shape.graphic && load->cpu_percent != FIGURE_UNKNOWN && spare_rows > 0;
	const bool has_gap = spare_rows > 3;

	if (others > 1)
		canvas_split(canvas);
	gauge_put(canvas, (struct gauge){ .name = "CPU", .value = load->cpu_percent },
		  !has_sparkline);
	if (has_sparkline) {
		put_sparkline(canvas, load, spare_rows - has_gap);
		canvas->row += has_gap;
		put_averages(canvas, load); /* under a bar, it would touch it */
	}
	for (int i = 0; i < others; i++)
		gauge_put(canvas, gauges[i], true);
	if (!has_sparkline)
		put_averages(canvas, load);
	if (canvas->shape.font && load->cpu_percent != FIGURE_UNKNOWN)
		draw_dots(canvas_raster(canvas), load, gauges, others);
}
