#include "backends/sim/snapshot.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/memory.h"

/* clang-format off */
#define PNG_FUNCTIONS(each) \
	each(png_image_write_to_stdio)
/* clang-format on */
LIBRARY(libpng, PNG_FUNCTIONS, PNG, "--snapshot");

/* In pixels. The scale makes every module's dots this far apart from left to right. */
enum { DOT_PITCH = 8, MARGIN = 28, BEZEL = 14 };

enum colour { COLOUR_BEZEL, COLOUR_PAPER, COLOUR_UNLIT_DOT, COLOUR_INK, COLOUR_COUNT };

/* The geometry along x or y, in pixels. */
struct axis {
	int dot;
	int dot_pitch;
	int cell_pitch;
	int dots_per_cell;
	int size;
};

static int dot_position(const struct axis *axis, int dot)
{
	return BEZEL + MARGIN + dot / axis->dots_per_cell * axis->cell_pitch +
	       dot % axis->dots_per_cell * axis->dot_pitch;
}

static struct axis make_axis(int um_per_pixel, int dot_um, int dot_pitch_um, int cell_pitch_um,
			     int dots_per_cell, int dots)
{
	struct axis axis = {
		.dot_pitch = (dot_pitch_um + um_per_pixel / 2) / um_per_pixel,
		.cell_pitch = (cell_pitch_um + um_per_pixel / 2) / um_per_pixel,
		.dots_per_cell = cell_pitch_um ? dots_per_cell : dots,
	};

	axis.dot = axis.dot_pitch - MAX(1, (dot_pitch_um - dot_um) / um_per_pixel);
	axis.size = dot_position(&axis, dots - 1) + axis.dot + MARGIN + BEZEL;
	return axis;
}

static void fill(uint8_t *pixels, int stride, int left, int top, int width, int height,
		 enum colour colour)
{
	for (int y = top; y < top + height; y++)
		memset(pixels + y * stride + left, (int)colour, (size_t)width);
}

static void make_palette(const struct readback *readback, uint8_t palette[COLOUR_COUNT][3])
{
	const struct readback_colours colours = readback_colours(readback);

	for (int channel = 0; channel < 3; channel++) {
		const uint8_t paper = (uint8_t)(colours.paper >> (16 - 8 * channel));
		const uint8_t ink = (uint8_t)(colours.ink >> (16 - 8 * channel));

		palette[COLOUR_BEZEL][channel] = 0x1c;
		palette[COLOUR_PAPER][channel] = paper;
		palette[COLOUR_UNLIT_DOT][channel] = (uint8_t)((paper * 15 + ink) / 16);
		palette[COLOUR_INK][channel] = ink;
	}
}

int snapshot_check(struct error *err)
{
	return library_load(&libpng_library, err);
}

bool snapshot_write(const struct readback *readback, FILE *file)
{
	if (!library_load_or_warn(&libpng_library)) {
		errno = ELIBACC;
		return false;
	}

	const struct module_look *look = readback->module->look;
	const int um_per_pixel = look->dot_pitch.x / DOT_PITCH;
	const struct axis x =
		make_axis(um_per_pixel, look->dot.x, look->dot_pitch.x, look->cell_pitch.x,
			  ROM_GLYPH_COLS, readback_dot_cols(readback));
	const struct axis y =
		make_axis(um_per_pixel, look->dot.y, look->dot_pitch.y, look->cell_pitch.y,
			  ROM_GLYPH_ROWS, readback_dot_rows(readback));
	uint8_t *pixels = xcalloc((size_t)x.size, (size_t)y.size);
	uint8_t palette[COLOUR_COUNT][3];
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = (png_uint_32)x.size,
		.height = (png_uint_32)y.size,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = COLOUR_COUNT,
	};

	fill(pixels, x.size, BEZEL, BEZEL, x.size - 2 * BEZEL, y.size - 2 * BEZEL, COLOUR_PAPER);
	for (int row = 0; row < readback_dot_rows(readback); row++)
		for (int col = 0; col < readback_dot_cols(readback); col++)
			fill(pixels, x.size, dot_position(&x, col), dot_position(&y, row), x.dot,
			     y.dot,
			     readback_dot(readback, col, row) ? COLOUR_INK : COLOUR_UNLIT_DOT);
	make_palette(readback, palette);

	const bool written = libpng.png_image_write_to_stdio(&image, file, 0, pixels, 0, palette);

	free(pixels);
	return written;
}
