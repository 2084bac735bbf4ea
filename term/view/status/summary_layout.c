/* Lays out the address, the processor, the memory, the disk and the temperature together. */
#include <string.h>

#include "lib/text.h"
#include "lib/util.h"
#include "term/view/status/gauge.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

enum { GAUGES = 4, TEXT_SIZE = 32, ADDRESS_ROWS = 16, LOW_ADDRESS_ROWS = 12 };

/* From the fullest to the shortest. */
enum spelling_style { WITH_NAME, WITH_INITIAL, WITHOUT_PERCENT, STYLES };

static void spell(char *text, struct gauge gauge, enum spelling_style style)
{
	struct gauge_text value = gauge_value(gauge, style == WITHOUT_PERCENT);

	if (style == WITHOUT_PERCENT)
		value.text[strcspn(value.text, "%")] = '\0';
	*text = '\0';
	if (style == WITH_NAME)
		text_append(text, TEXT_SIZE, "%s %s", gauge.name, value.text);
	else
		text_append(text, TEXT_SIZE, "%.*s%s", !gauge.is_celsius, gauge.name, value.text);
}

/* The columns that these take at the least. An initial needs no space before it. */
static int least_width(const struct gauge *gauges, int count, enum spelling_style style)
{
	int width = 0;

	for (int i = 0; i < count; i++) {
		char text[TEXT_SIZE];

		spell(text, gauges[i], style);
		width += plain_text_width(text) + (i && gauges[i].is_celsius);
	}
	return width;
}

/* Each style is judged by its usual width, so that a changing figure does not change it. */
static void put_in_columns(struct canvas *canvas, const struct gauge *gauges, int count,
			   int columns)
{
	static const int widths[STYLES] = { 9, 4, 3 };
	const int cols = canvas->shape.cols;
	enum spelling_style style = WITH_NAME;

	while (style < WITHOUT_PERCENT && widths[style] >= (cols + 1) / columns)
		style++;
	for (int first = 0; first < count; first += columns, canvas->row++) {
		const int end = MIN(first + columns, count);

		canvas_need(canvas, 1);
		for (int i = first, next = 0; i < end; i++) {
			const int left = MIN(MAX((i - first) * (cols + 1) / columns, next),
					     cols - least_width(gauges + i, end - i, style));
			char text[TEXT_SIZE];

			spell(text, gauges[i], style);
			canvas_left(canvas, left, text);
			next = left + plain_text_width(text) + 1;
		}
	}
}

static void put_cells(struct canvas *canvas, const struct summary_figures *summary,
		      const struct gauge *gauges, int count)
{
	const int rows = canvas->shape.rows;
	const int address_rows = wrapped_rows(summary->address, canvas->shape.cols);
	const bool has_bars = rows >= address_rows + count;

	if (rows >= 1 + address_rows + (has_bars ? count : 2))
		canvas_wrapped(canvas, summary->host);
	canvas_wrapped(canvas, summary->address);
	canvas_need(canvas, 1);
	for (int i = 0; has_bars && i < count; i++)
		gauge_put(canvas, gauges[i], true);
	if (!has_bars)
		put_in_columns(canvas, gauges, count,
			       canvas_rows_left(canvas) > 1 || canvas->shape.cols < 16 ? 2
										       : GAUGES);
}

/* An address that is too long for one row of the smallest face leaves the page to its cells. */
static void draw_dots(struct canvas *canvas, const char *address, const struct gauge *gauges,
		      int count)
{
	const struct raster raster = canvas_raster(canvas);
	const int top = raster.height > 32 ? ADDRESS_ROWS : LOW_ADDRESS_ROWS;

	label_fill(raster, (struct box){ 0, 0, FRAME_DOT_COLS, top - 2 }, address);
	gauges_draw(raster, (struct box){ 0, top, FRAME_DOT_COLS, raster.height - top }, gauges,
		    count);
}

void summary_lay_out(struct canvas *canvas, const struct summary_figures *summary)
{
	struct gauge gauges[GAUGES] = {
		{ .name = "CPU", .value = summary->cpu_percent },
		{ .name = "Mem", .value = summary->memory_percent },
		{ .name = "Disk", .value = summary->disk_percent },
		{ .name = "Temp", .value = summary->celsius, .is_celsius = true },
	};
	const int count = gauges_keep_known(gauges, GAUGES);

	put_cells(canvas, summary, gauges, count);
	if (canvas->shape.font && plain_text_width(summary->address) <= canvas->shape.cols)
		draw_dots(canvas, summary->address, gauges, count);
}
