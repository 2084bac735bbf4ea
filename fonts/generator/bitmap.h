/* A picture of up to 8x8 dots in one integer: a byte a column, bit 0 the top left dot. */
#ifndef FONTS_GENERATOR_BITMAP_H
#define FONTS_GENERATOR_BITMAP_H

#include <stdint.h>

enum { DOTS_SIZE = 8 };

/* From `left` and `top` up to, but not including, `right` and `bottom`. */
static inline uint64_t dots_box(int left, int top, int right, int bottom)
{
	uint64_t dots = 0;

	for (int x = left; x < right; x++)
		for (int y = top; y < bottom; y++)
			dots |= UINT64_C(1) << (x * DOTS_SIZE + y);
	return dots;
}

static inline uint64_t dots_at(int x, int y)
{
	return dots_box(x, y, x + 1, y + 1);
}

static inline uint64_t dots_rows(int top, int bottom)
{
	return dots_box(0, top, DOTS_SIZE, bottom);
}

/* Row `y`, moved to the top. */
static inline uint64_t dots_row(uint64_t dots, int y)
{
	return dots >> y & dots_rows(0, 1);
}

/* Merges row `y` with the one below it; the rows above move down to close the gap. */
static inline uint64_t dots_merge_down(uint64_t dots, int y)
{
	return (dots & dots_rows(0, y + 1)) << 1 | (dots & dots_rows(y + 1, DOTS_SIZE));
}

#endif
