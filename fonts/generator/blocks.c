#include "fonts/generator/blocks.h"

#include "fonts/generator/bitmap.h"

enum { BRAILLE_FIRST = 0x2800, BRAILLE_COUNT = 0x100 };

/* A part of the cell is never none or all of it. */
static int eighths(int size, int count)
{
	return clamp((size * count + 4) / 8, 1, size - 1);
}

static void draw_bars(struct face_builder *builder)
{
	const int width = builder->width;
	const int height = builder->height;

	for (int count = 1; count < 8; count++) {
		builder_add(builder, (uint32_t)(u'▁' + count - 1),
			    dots_box(0, height - eighths(height, count), width, height));
		builder_add(builder, (uint32_t)(u'▏' - count + 1),
			    dots_box(0, 0, eighths(width, count), height));
	}
	builder_add(builder, u'█', dots_box(0, 0, width, height));
	builder_add(builder, u'▔', dots_box(0, 0, width, 1));
	builder_add(builder, u'▕', dots_box(width - 1, 0, width, height));
}

static void draw_quadrants(struct face_builder *builder)
{
	/* Indexed by four bits: upper left is 1, upper right 2, lower left 4, lower right 8. */
	static const uint16_t chars[] = u" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
	const int x[] = { 0, eighths(builder->width, 4), builder->width };
	const int y[] = { 0, builder->height / 2, builder->height };

	for (int bits = 0; chars[bits]; bits++) {
		uint64_t dots = 0;

		for (int i = 0; i < 4; i++)
			if (bits >> i & 1)
				dots |= dots_box(x[i % 2], y[i / 2], x[i % 2 + 1], y[i / 2 + 1]);
		builder_add(builder, chars[bits], dots);
	}
}

static void draw_shades(struct face_builder *builder)
{
	uint64_t quarter = 0;
	uint64_t half = 0;

	for (int x = 0; x < builder->width; x++) {
		for (int y = 0; y < builder->height; y++) {
			if ((x + y) % 2 == 0)
				half |= dots_at(x, y);
			if (x % 2 == 0 && y % 2 == 0)
				quarter |= dots_at(x, y);
		}
	}
	builder_add(builder, u'░', quarter);
	builder_add(builder, u'▒', half);
	builder_add(builder, u'▓', dots_box(0, 0, builder->width, builder->height) & ~quarter);
}

static void draw_braille(struct face_builder *builder)
{
	/* Dots 7 and 8 were added below the original six, hence the order. */
	static const int column_of[] = { 0, 0, 0, 1, 1, 1, 0, 1 };
	static const int row_of[] = { 0, 1, 2, 0, 1, 2, 3, 3 };
	const int dot_width = (builder->width - 1) / 2;

	for (uint32_t bits = 0; bits < BRAILLE_COUNT; bits++) {
		uint64_t dots = 0;

		for (size_t i = 0; i < ARRAY_LEN(row_of); i++) {
			const int x = column_of[i] * (dot_width + 1);
			const int y = row_of[i] * builder->height / 4;

			if (bits >> i & 1)
				dots |= dots_box(x, y, x + dot_width, y + 1);
		}
		builder_add(builder, BRAILLE_FIRST + bits, dots);
	}
}

void blocks_draw(struct face_builder *builder)
{
	draw_bars(builder);
	draw_quadrants(builder);
	draw_shades(builder);
	draw_braille(builder);
}
