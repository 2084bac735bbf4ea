/* Lays out the rates into and out of the machine. */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/gauge.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

/* Below this, a graph would make much of mere chatter. */
#define LOWEST_FULL_RATE 100e3

enum { LONG_COLS = 14 };

static const char *const names[DIRECTIONS] = { "In", "Out" };

struct rate_text {
	char text[24];
};

/* At most three characters come before the unit. */
static struct rate_text spell_rate(const struct traffic_figures *traffic, int way, bool is_short)
{
	struct rate_text spelled = { "-" };
	const char *prefix = "kMGT";

	if (!traffic->count)
		return spelled;

	double rate = traffic->rates[way][traffic->count - 1] / 1000;

	for (; rate >= 999.5 && prefix[1]; prefix++)
		rate /= 1000;
	snprintf(spelled.text, sizeof(spelled.text), is_short ? "%.*f%c" : "%.*f %cb/s",
		 rate < 9.95, MIN(rate, 999), *prefix);
	return spelled;
}

static void put_cells(struct canvas *canvas, const struct traffic_figures *traffic)
{
	const int cols = canvas->shape.cols;

	if (canvas->shape.rows > DIRECTIONS)
		canvas_wrapped(canvas, traffic->interface);
	for (int way = 0; way < DIRECTIONS; way++, canvas->row++) {
		const struct rate_text rate = spell_rate(traffic, way, cols < LONG_COLS);

		canvas_need(canvas, 1);
		canvas_left(canvas, 0, names[way]);
		canvas_left(canvas, MIN(cols, LONG_COLS) - plain_text_width(rate.text), rate.text);
		if (!way && canvas->shape.rows <= DIRECTIONS &&
		    LONG_COLS + plain_text_width(traffic->interface) < cols)
			canvas_right(canvas, traffic->interface);
	}
}

/* Both graphs have one scale, so that they can be compared. */
static double full_rate(const struct traffic_figures *traffic)
{
	double full = LOWEST_FULL_RATE;

	for (int i = 0; i < DIRECTIONS * traffic->count; i++)
		full = MAX(full, traffic->rates[i % DIRECTIONS][i / DIRECTIONS]);
	return full;
}

static void draw_dots(struct raster raster, const struct traffic_figures *traffic)
{
	enum { TEXT_WIDTH = 66, GAP = 3, NAME_ROWS = 11 };
	const int height = raster.height / DIRECTIONS;
	const int name_rows = raster.height > 32 ? NAME_ROWS : 0;

	for (int way = 0; way < DIRECTIONS; way++) {
		const struct box name = { 0, way * height, TEXT_WIDTH,
					  name_rows ? name_rows : height };
		const struct box figure = { 0, name.top + name_rows, TEXT_WIDTH,
					    height - name_rows - 1 };
		const struct typeface face =
			label_face(raster, "999 Mb/s", TEXT_WIDTH, name.height);
		const bool has_room = label_width(face, names[way]) + face.width +
					      label_width(face, traffic->interface) <=
				      TEXT_WIDTH;

		label_draw(raster, face, name, ALIGN_LEFT, names[way]);
		if (!way && name_rows && has_room)
			label_draw(raster, face, name, ALIGN_RIGHT, traffic->interface);
		label_draw(raster, label_face(raster, "999 Mb/s", TEXT_WIDTH, figure.height),
			   figure, ALIGN_RIGHT, spell_rate(traffic, way, !name_rows).text);
		graph_draw(raster,
			   (struct box){ TEXT_WIDTH + GAP, name.top,
					 FRAME_DOT_COLS - TEXT_WIDTH - GAP - 1, height - 2 },
			   traffic->rates[way], traffic->count, full_rate(traffic));
	}
}

void traffic_lay_out(struct canvas *canvas, const struct traffic_figures *traffic)
{
	if (!*traffic->interface)
		return;
	put_cells(canvas, traffic);
	if (canvas->shape.font)
		draw_dots(canvas_raster(canvas), traffic);
}
