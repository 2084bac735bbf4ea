#include "term/view/status/segment_digits.h"

#include <stdlib.h>
#include <string.h>

#include "lib/util.h"

/* Widths are in strokes, each with the gap after it. */
enum { DIGIT_STROKES = 6, COLON_STROKES = 2, THINNEST_STROKE = 3, LOWEST_DIGIT = 18 };

struct segment {
	bool is_upright;
	int column; /* of its start: 0 or 1 */
	int row;    /* 0, 1 or 2 */
};

/* Each is pointed at both ends, and stops short of its neighbours. `x` and `y` are its tip's. */
static void draw_segment(struct raster raster, bool is_upright, int x, int y, int length,
			 int stroke)
{
	for (int across = -(stroke / 2); across <= stroke / 2; across++) {
		const int inset = abs(across) + 1;
		const int span = length + 1 - 2 * inset;

		raster_fill(raster, is_upright ? (struct box){ x + across, y + inset, 1, span }
					       : (struct box){ x + inset, y + across, span, 1 });
	}
}

static void draw_digit(struct raster raster, struct box box, int stroke, int digit)
{
	/* In the usual order, a to g. */
	static const struct segment segments[] = { { false, 0, 0 }, { true, 1, 0 }, { true, 1, 1 },
						   { false, 0, 2 }, { true, 0, 1 }, { true, 0, 0 },
						   { false, 0, 1 } };
	static const uint8_t lit[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };
	const int width = box.width - stroke;
	const int half = (box.height - stroke) / 2;

	for (size_t i = 0; i < ARRAY_LEN(segments); i++)
		if (lit[digit] >> i & 1)
			draw_segment(raster, segments[i].is_upright,
				     box.left + stroke / 2 + segments[i].column * width,
				     box.top + stroke / 2 + segments[i].row * half,
				     segments[i].is_upright ? half : width, stroke);
}

bool segment_digits_draw(struct raster raster, struct box box, const char *text)
{
	int strokes = -1;

	for (const char *sign = text; *sign; sign++)
		strokes += *sign == ':' ? COLON_STROKES : DIGIT_STROKES;

	const int unit = MIN(box.width / MAX(strokes, 1), box.height / 5);
	const int stroke = (MIN(unit, box.height / 7) - 1) | 1;
	int left = box.left + (box.width - strokes * unit) / 2;

	if (!*text || text[strspn(text, "0123456789:")] || stroke < THINNEST_STROKE ||
	    box.height < LOWEST_DIGIT)
		return false;
	for (; *text; left += unit * (*text++ == ':' ? COLON_STROKES : DIGIT_STROKES)) {
		for (int dot = 1; *text == ':' && dot <= 2; dot++)
			raster_fill(raster,
				    (struct box){ left + (unit - stroke) / 2,
						  box.top + dot * box.height / 3 - stroke / 2,
						  stroke, stroke });
		if (*text != ':')
			draw_digit(raster,
				   (struct box){ left, box.top, (DIGIT_STROKES - 1) * unit,
						 box.height },
				   stroke, *text - '0');
	}
	return true;
}
