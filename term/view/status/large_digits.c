#include "term/view/status/large_digits.h"

#include <string.h>

static const char signs[] = "0123456789.:-";

enum { DIGIT_STROKES = 3, PITCH = DIGIT_STROKES + 1 };

/* clang-format off */
static const char *const pictures[LARGE_STROKES_HIGH] = {
	"### ##  ### ### # # ### ### ### ### ###             ",
	"# #  #    #   # # # #   #     # # # # #     #       ",
	"# #  #  ### ### ### ### ###   # ### ###         ### ",
	"# #  #  #     #   #   # # #   # # #   #     #       ",
	"### ### ### ###   # ### ###   # ### ### #           ",
};
/* clang-format on */

/* With the gap after it. */
static int strokes_of(char sign)
{
	return sign == '.' || sign == ':' ? 2 : PITCH;
}

static bool is_inked(const char *text, int x, int y)
{
	for (; *text && x >= strokes_of(*text); text++)
		x -= strokes_of(*text);

	const char *sign = *text ? strchr(signs, *text) : NULL;

	return sign && y < LARGE_STROKES_HIGH && pictures[y][(sign - signs) * PITCH + x] == '#';
}

int large_cols(const char *text, struct large_scale scale)
{
	int strokes = -1;

	for (; *text; text++)
		strokes += strokes_of(*text);
	return (strokes * scale.x + 1) / 2;
}

int large_rows(struct large_scale scale)
{
	return (LARGE_STROKES_HIGH * scale.y + 1) / 2;
}

void large_draw(struct canvas *canvas, const char *text, struct large_scale scale)
{
	/* Indexed by four bits: upper left is 1, upper right 2, lower left 4, lower right 8. */
	static const uint32_t quadrants[] = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
	const int cols = large_cols(text, scale);

	for (int row = 0; row < large_rows(scale); row++, canvas->row++) {
		for (int col = 0; col < cols; col++) {
			int bits = 0;

			for (int i = 0; i < 4; i++)
				if (is_inked(text, (2 * col + i % 2) / scale.x,
					     (2 * row + i / 2) / scale.y))
					bits |= 1 << i;
			canvas_put(canvas, (canvas->shape.cols - cols) / 2 + col, quadrants[bits]);
		}
	}
}
