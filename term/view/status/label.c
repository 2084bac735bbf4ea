#include "term/view/status/label.h"

#include <string.h>

#include "lib/util.h"
#include "term/view/status/canvas.h"

/* The rows of a cell that the text needs. Only a degree sign is known to stay within a capital's.
 */
static struct span ink_rows(struct typeface face, const struct cell *cells, int len)
{
	struct span rows = { face.top, face.baseline };

	for (int at = 0; at < len; at++) {
		if (cells[at].ch > '~' && cells[at].ch != U'°')
			return (struct span){ 0, face.height };
		if (cells[at].ch <= '~' && strchr("gjpqyQ,;_|", (int)cells[at].ch))
			rows.to = face.height - (face.height >= 16);
	}
	return rows;
}

struct typeface label_face(struct raster raster, const char *text, int width, int height)
{
	const struct typeface smallest = typeface_of_font(raster.base);
	struct cell cells[FRAME_MAX_COLS];
	const int len = plain_text_to_cells(cells, FRAME_MAX_COLS, text);

	for (int index = TYPEFACE_COUNT - 1; index > smallest.index; index--) {
		const struct typeface face = typeface_at(index);
		const struct span rows = ink_rows(face, cells, len);

		if (len * face.width <= width && rows.to - rows.from <= height &&
		    raster_can_draw(raster.base, face, cells, len))
			return face;
	}
	return smallest;
}

int label_width(struct typeface face, const char *text)
{
	return plain_text_width(text) * face.width;
}

/* The capitals are centred, unless that would push a tail or an accent out of the box. */
void label_draw(struct raster raster, struct typeface face, struct box box,
		enum alignment alignment, const char *text)
{
	struct cell cells[FRAME_MAX_COLS];
	const int len =
		plain_text_to_cells(cells, MIN(box.width / face.width, FRAME_MAX_COLS), text);

	while (!raster_can_draw(raster.base, face, cells, len))
		face = typeface_at(face.index - 1);

	const struct span rows = ink_rows(face, cells, len);
	const int top = (box.height - (face.baseline - face.top)) / 2 - face.top;
	const int spare = MAX(box.width - len * face.width, 0);

	raster_cells(raster, face, box.left + spare * (int)alignment / ALIGN_RIGHT,
		     box.top + clamp(top, -rows.from, box.height - rows.to), cells, len);
}

void label_fill(struct raster raster, struct box box, const char *text)
{
	label_draw(raster, label_face(raster, text, box.width, box.height), box, ALIGN_CENTRE,
		   text);
}
