/* Draws the host name and the addresses in dots. The first address takes all the room that is left.
 */
#include <stdio.h>

#include "lib/util.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

enum { LONGEST_IPV4 = 15, MOST_LARGE_ROWS = 2, HIGHEST_SMALL_FACE = 14, LOW_SMALL_FACE = 10 };

/* Figures have no tails, so their rows can be closer than their cells. */
static int pitch_of(struct typeface face)
{
	return (face.baseline - face.top) * 9 / 8 + 1;
}

static int cols_of(struct typeface face)
{
	return FRAME_DOT_COLS / face.width;
}

/* An IPv4 address that takes two rows is broken in the middle. */
static int cols_for(struct typeface face, const char *text)
{
	const int len = plain_text_width(text);

	return len > cols_of(face) && len <= LONGEST_IPV4 ? MIN(cols_of(face), LONGEST_IPV4 / 2 + 1)
							  : cols_of(face);
}

/* Returns the row of dots after it. */
static int draw_wrapped(struct raster raster, struct typeface face, struct box row,
			enum alignment alignment, const char *text)
{
	const int cols = cols_for(face, text);

	for (; *text; row.top += row.height) {
		const int len = wrapped_row_length(text, cols);
		char part[FRAME_MAX_COLS + 1];

		snprintf(part, sizeof(part), "%.*s", len, text);
		label_draw(raster, face, row, alignment, part);
		text += len;
	}
	return row.top;
}

/* The name of the interface goes at the end of the text's last row, if there is room. */
static int draw_named(struct raster raster, struct typeface face, int top, const char *text,
		      const char *interface)
{
	struct box row = { 0, top, FRAME_DOT_COLS, face.height - face.top };
	const int end = draw_wrapped(raster, face, row, ALIGN_LEFT, text);
	const int name_left = FRAME_DOT_COLS - label_width(face, interface) - face.width / 2;

	row.top = MAX(end - row.height, top);
	if (raster_is_blank(raster, (struct box){ name_left, row.top, FRAME_DOT_COLS, row.height }))
		label_draw(raster, face, row, ALIGN_RIGHT, interface);
	return row.top + row.height;
}

static int height_of(struct typeface face, const char *text)
{
	return MAX(wrapped_rows(text, cols_of(face)), 1) * (face.height - face.top);
}

/* Returns false if the first address cannot be as large as the rest, which is in `small`. */
static bool draw_with(struct canvas *canvas, const struct net_figures *net, struct typeface small)
{
	const char *first = net->count ? net->addresses[0].text : "no network";
	const int most_rows = MAX(wrapped_rows(first, cols_of(small)), MOST_LARGE_ROWS);
	int room = canvas->shape.dot_rows - height_of(small, net->host);

	for (int i = 1; i < net->count; i++)
		room -= height_of(small, net->addresses[i].text);
	for (int index = TYPEFACE_COUNT - 1; index >= small.index; index--) {
		const struct typeface face = typeface_at(index);
		const int rows = wrapped_rows(first, cols_for(face, first));

		if (rows > most_rows || rows * pitch_of(face) > room)
			continue;

		const struct raster raster = canvas_raster(canvas);
		int top = draw_named(raster, small, 0, net->host, net->addresses[0].interface);
		const int pitch = MIN(room / rows, face.height);

		draw_wrapped(
			raster, face,
			(struct box){ 0, top + (room - rows * pitch) / 2, FRAME_DOT_COLS, pitch },
			ALIGN_CENTRE, first);
		top += room;
		for (int i = 1; i < net->count; i++)
			top = draw_named(raster, small, top, net->addresses[i].text,
					 net->addresses[i].interface);
		return true;
	}
	return false;
}

/* The rest is as large as it can be with no name of an interface left out. */
static bool has_room_for_names(const struct net_figures *net, struct typeface face)
{
	for (int i = 0; i < net->count; i++) {
		const int len = plain_text_width(i ? net->addresses[i].text : net->host);

		if (len <= cols_of(face) &&
		    len + 1 + plain_text_width(net->addresses[i].interface) > cols_of(face))
			return false;
	}
	return plain_text_width(net->host) <= cols_of(face);
}

void net_draw_dots(struct canvas *canvas, const struct net_figures *net)
{
	const int smallest = typeface_of_font(canvas->shape.font).index;
	const int highest = canvas->shape.dot_rows > 32 ? HIGHEST_SMALL_FACE : LOW_SMALL_FACE;

	for (int index = TYPEFACE_COUNT - 1; index >= smallest; index--) {
		const struct typeface face = typeface_at(index);

		if (face.height <= highest &&
		    (index == smallest || has_room_for_names(net, face)) &&
		    draw_with(canvas, net, face))
			return;
	}
}
