/* Lays out the host name and the addresses. */
#include <stdio.h>
#include <string.h>

#include "lib/util.h"
#include "term/view/status/large_digits.h"
#include "term/view/status/page_data.h"

static const struct large_scale address_scale = { 1, 1 };

/* At the end of the row above, unless `before` has left no room there. */
static bool put_interface(struct canvas *canvas, const char *before, const char *interface)
{
	if (plain_text_width(before) + 1 + plain_text_width(interface) > canvas->shape.cols)
		return false;
	canvas->row--;
	canvas_right(canvas, interface);
	canvas->row++;
	return true;
}

/* Returns whether it is in the part that is kept. */
static bool put_address(struct canvas *canvas, const struct net_address *address, const char *host)
{
	const int cols = canvas->shape.cols;
	const int rows = wrapped_rows(address->text, cols);

	if (address->is_spare && rows > canvas_rows_left(canvas))
		return false;
	if (canvas_need(canvas, rows) && rows + wrapped_rows(host, cols) <= canvas->shape.rows)
		canvas_wrapped(canvas, host);

	const bool is_named = rows == 1 && canvas->shape.rows == 2 && canvas->row == 1 &&
			      put_interface(canvas, host, address->interface);
	const char *last_row = address->text;

	for (int row = 1; row < rows; row++)
		last_row += wrapped_row_length(last_row, cols);
	canvas_wrapped(canvas, address->text);
	if (!is_named && rows <= canvas->shape.rows)
		put_interface(canvas, last_row, address->interface);
	return canvas_is_kept(canvas);
}

/* An IPv4 address that can be read from across the room, in one line or in two halves. */
static bool put_large(struct canvas *canvas, const struct net_address *address, const char *host)
{
	const int rows = large_rows(address_scale);
	const char *text = address->text;
	const char *dot = strchr(text, '.');
	const char *middle = dot ? strchr(dot + 1, '.') : NULL;
	const bool is_split = large_cols(text, address_scale) > canvas->shape.cols;
	const int spare_rows = canvas_rows_left(canvas) - (is_split ? 2 * rows : rows);
	char half[sizeof(address->text)];

	if (!canvas->shape.graphic || !middle || strchr(text, ':') || spare_rows < 0)
		return false;
	snprintf(half, sizeof(half), "%.*s", (int)(middle + 1 - text), text);
	if (MAX(large_cols(half, address_scale), large_cols(middle + 1, address_scale)) >
	    canvas->shape.cols)
		return false;
	if (canvas->row)
		put_interface(canvas, host, address->interface);
	canvas->row += spare_rows > 0;
	if (is_split) {
		large_draw(canvas, half, address_scale);
		text = middle + 1;
	}
	large_draw(canvas, text, address_scale);
	canvas->row += spare_rows > 2;
	return true;
}

void net_lay_out(struct canvas *canvas, const struct net_figures *net)
{
	struct net_figures kept = { 0 };
	const char *host = kept.host;

	snprintf(kept.host, sizeof(kept.host), "%.*s", (int)strcspn(net->host, "."), net->host);
	canvas_wrapped(canvas, host);
	if (!net->count) {
		canvas_need(canvas, wrapped_rows("no network", canvas->shape.cols));
		canvas_wrapped(canvas, "no network");
	}
	for (int i = 0; i < net->count; i++) {
		const bool is_large = !i && put_large(canvas, net->addresses, host);

		if (is_large ? canvas_is_kept(canvas)
			     : put_address(canvas, &net->addresses[i], host))
			kept.addresses[kept.count++] = net->addresses[i];
	}
	if (canvas->shape.font && (kept.count || !net->count))
		net_draw_dots(canvas, &kept);
}
