/* --snapshot. */
#include "lib/memory.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(snapshot);

#if HAVE_PNG
#include <png.h>

struct inked {
	double width_to_height; /* of the box around the ink */
	int pixels;
};

static struct inked find_ink(uint32_t ink)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	int left = INT32_MAX, right = 0, top = INT32_MAX, bottom = 0, count = 0;

	cr_assert(png_image_begin_read_from_file(&image, "display.png"));
	image.format = PNG_FORMAT_RGB;

	uint8_t(*pixels)[3] = xcalloc((size_t)image.width * image.height, 3);

	cr_assert(png_image_finish_read(&image, NULL, pixels, 0, NULL));
	for (int i = 0; i < (int)(image.width * image.height); i++) {
		if ((uint32_t)(pixels[i][0] << 16 | pixels[i][1] << 8 | pixels[i][2]) != ink)
			continue;
		left = MIN(left, i % (int)image.width);
		right = MAX(right, i % (int)image.width);
		top = MIN(top, i / (int)image.width);
		bottom = MAX(bottom, i / (int)image.width);
		count++;
	}
	free(pixels);
	return (struct inked){ (right - left + 1.0) / (bottom - top + 1.0), count };
}

Test(snapshot, has_the_proportions_and_the_ink_of_the_module)
{
	/* The active areas of the specifications, in millimetres. */
	static const struct {
		const char *module;
		double width;
		double height;
	} areas[] = {
		{ "wh2004a-ct", 70.4, 20.8 },
		{ "wh0802a-ct", 27.8, 11.5 },
		{ "wdg0151", 56.3, 38.4 },
		{ "wg12864e", 40.9, 24.9 },
	};

	for (size_t i = 0; i < ARRAY_LEN(areas); i++) {
		const struct module *module;
		struct error err;

		cr_assert_eq(module_find(areas[i].module, &module, &err), 0);
		cr_assert_eq(shell("lcdterm -m %s %s --snapshot display.png -- "
				   "printf '█\\033[99;99H█\\033[?25l'",
				   module->name, module->rom ? "" : "--font 4x8")
				     .status,
			     0);

		const struct inked ink = find_ink(module->look->lit_ink);

		cr_assert_float_eq(ink.width_to_height / (areas[i].width / areas[i].height), 1,
				   0.04);
		cr_assert_eq(ink.pixels % (module->rom ? 2 * 5 * 8 : 2 * 4 * 8), 0);
	}
}
#else
Test(snapshot, that_was_left_out_is_refused)
{
	assert_refused(shell("lcdterm --snapshot display.png -- touch ran"), "built without",
		       "libpng");
}
#endif
