#include "term/view/status/gauge.h"

#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

enum { TEXT_COLS = 9, SHORTEST_BAR = 4 };

/* In dots. */
enum { LOWEST_ROW = 11, SHORTEST_DOT_BAR = 40, COLUMN_GAP = 6, GRID_PITCH = 4 };

struct gauge_text gauge_value(struct gauge gauge, bool is_short)
{
	const bool has_room = !is_short && gauge.value <= 99 && gauge.value >= -9;
	struct gauge_text value;

	snprintf(value.text, sizeof(value.text), "%d%s", gauge.value,
		 !gauge.is_celsius ? "%"
		 : has_room	   ? "°C"
				   : "°");
	return value;
}

int gauges_keep_known(struct gauge *gauges, int count)
{
	int kept = 0;

	for (int i = 0; i < count; i++)
		if (gauges[i].value != FIGURE_UNKNOWN)
			gauges[kept++] = gauges[i];
	return kept;
}

void gauge_put(struct canvas *canvas, struct gauge gauge, bool with_bar)
{
	const struct gauge_text value = gauge_value(gauge, canvas->shape.cols < TEXT_COLS);

	if (gauge.value == FIGURE_UNKNOWN)
		return;
	canvas_need(canvas, 1);
	canvas_left(canvas, 0, gauge.name);
	canvas_left(canvas, MIN(TEXT_COLS, canvas->shape.cols) - plain_text_width(value.text),
		    value.text);
	if (with_bar && canvas->shape.cols > TEXT_COLS + SHORTEST_BAR)
		canvas_bar(canvas, TEXT_COLS + 1, gauge.value);
	canvas->row++;
}

static void draw_text(struct raster raster, struct typeface face, struct box box,
		      struct gauge gauge)
{
	label_draw(raster, face, box, ALIGN_LEFT, gauge.name);
	label_draw(raster, face, box, ALIGN_RIGHT, gauge_value(gauge, false).text);
}

static void draw_beside_bar(struct raster raster, struct box box, struct gauge gauge)
{
	const struct typeface face =
		label_face(raster, "Temp 100%", box.width - SHORTEST_DOT_BAR, box.height - 1);
	const int text_width = TEXT_COLS * face.width;
	const int bar_left = text_width + face.width / 2;
	const int bar_height = face.baseline - face.top;

	draw_text(raster, face, (struct box){ box.left, box.top, text_width, box.height }, gauge);
	raster_bar(raster,
		   (struct box){ box.left + bar_left, box.top + (box.height - bar_height) / 2,
				 box.width - bar_left - 1, bar_height },
		   gauge.value / 100.0);
}

static void draw_above_bar(struct raster raster, struct box box, struct gauge gauge)
{
	const int bar_height = box.height >= LOWEST_ROW ? 2 : 1;
	const int text_height = box.height - bar_height - (box.height > LOWEST_ROW);
	const struct typeface face = label_face(raster, "Temp 100%", box.width, text_height);

	draw_text(raster, face, (struct box){ box.left, box.top, box.width, text_height }, gauge);
	raster_bar(raster, (struct box){ box.left, box.top + text_height, box.width, bar_height },
		   gauge.value / 100.0);
}

void gauges_draw(struct raster raster, struct box box, const struct gauge *gauges, int count)
{
	const int columns = count * LOWEST_ROW > box.height ? 2 : 1;
	const int height = box.height / MAX((count + columns - 1) / columns, 1);
	const int width = (box.width - (columns - 1) * COLUMN_GAP) / columns;

	for (int i = 0; i < count; i++) {
		const struct box place = { box.left + i % columns * (width + COLUMN_GAP),
					   box.top + i / columns * height, width, height };

		if (columns == 1)
			draw_beside_bar(raster, place, gauges[i]);
		else
			draw_above_bar(raster,
				       (struct box){ place.left, place.top, width - 1, height - 1 },
				       gauges[i]);
	}
}

/* The lowest row is always drawn, as the axis, and dotted lines mark the top and the half. */
void graph_draw(struct raster raster, struct box box, const double *values, int count, double full)
{
	for (int x = 0; x < box.width; x++) {
		const int at = count - box.width + x;
		const double share = at < 0 ? 0 : MIN(values[at] / full, 1.0);
		const int height = 1 + (int)(share * (box.height - 1) + 0.5);

		raster_fill(raster,
			    (struct box){ box.left + x, box.top + box.height - height, 1, height });
		for (int line = 0; x % GRID_PITCH == 0 && line < 2; line++)
			raster_fill(raster,
				    (struct box){ box.left + x, box.top + line * (box.height / 2),
						  1, 1 });
	}
}
