#include "backends/module.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "lib/text.h"

/* From each module's Winstar specification, and Hitachi's HD44780U at 3 V. */
static const struct bus_timing st7066u = { 1200, 140, 0, 0, 40, 10, 100 };
static const struct bus_timing wh2004a_ct = { 400, 150, 0, 30, 40, 10, 100 };
static const struct bus_timing hd44780u = { 1000, 450, 0, 60, 195, 20, 360 };
static const struct bus_timing nt7108 = { 1000, 450, 450, 140, 140, 10, 320 };
static const struct bus_timing ks0108b = { 1000, 450, 450, 140, 200, 10, 320 };

static const struct module_look wh2004a_rgb = {
	{ 550, 550 }, { 600, 600 }, { 3550, 5350 }, 0xe6ebf0, 0x14161e, 0x9aa098, 0x1e2024,
};
static const struct module_look wh2004a_yellow_green = {
	{ 550, 550 }, { 600, 600 }, { 3550, 5350 }, 0xa9c93c, 0x1c2a30, 0x8c9684, 0x252e48,
};
static const struct module_look wh0802a_white = {
	{ 560, 660 }, { 600, 700 }, { 3550, 5940 }, 0xdde6ee, 0x14161e, 0x9aa098, 0x1e2024,
};
static const struct module_look wdg0151_blue = {
	{ 420, 580 }, { 440, 600 }, { 0, 0 }, 0x1f3fd4, 0xe8f0ff, 0x0c1440, 0x2c3660,
};
static const struct module_look wg12864e_grey = {
	{ 280, 350 }, { 320, 390 }, { 0, 0 }, 0xb9d0cc, 0x1c2450, 0x8c9684, 0x252e48,
};

#define DATA_PINS " D0 D1 D2 D3 D4 D5 D6 D7"
#define CHARACTER_PINS "VSS VDD VO RS R/W E" DATA_PINS
#define TWO_CHIP_PINS "D7 D6 D5 D4 D3 D2 D1 D0 E R/W RS VO VSS VDD E2 NC A K"

#define GENERIC(size, cols_, rows_, layout_)                                                     \
	{                                                                                        \
		.name = "hd44780-" size, .summary = "any HD44780 module of this size",           \
		.cols = (cols_), .rows = (rows_), .layout = (layout_), .rom = "jt",              \
		.pinout = (layout_) == LAYOUT_TWO_CHIPS ? TWO_CHIP_PINS : CHARACTER_PINS " A K", \
		.timing = &hd44780u, .look = &wh2004a_yellow_green                               \
	}

static const struct module modules[] = {
	{
		.name = "wh2004a-jt",
		.part_number = "WH2004A-CFH-JT#",
		.summary = "Japanese ROM, RGB backlight",
		.pinout = CHARACTER_PINS " A R G B",
		.cols = 20,
		.rows = 4,
		.rom = "jt",
		.rgb = true,
		.timing = &st7066u,
		.look = &wh2004a_rgb,
	},
	{
		.name = "wh2004a-ct",
		.part_number = "WH2004A-YGH-CT",
		.summary = "Cyrillic ROM, yellow-green",
		.pinout = CHARACTER_PINS " A K",
		.cols = 20,
		.rows = 4,
		.rom = "ct",
		.timing = &wh2004a_ct,
		.look = &wh2004a_yellow_green,
	},
	{
		.name = "wh0802a-ct",
		.part_number = "WH0802A-TFH-CT#",
		.summary = "Cyrillic ROM, white",
		.pinout = CHARACTER_PINS,
		.cols = 8,
		.rows = 2,
		.rom = "ct",
		.timing = &st7066u,
		.look = &wh0802a_white,
	},
	{
		.name = "wdg0151",
		.part_number = "WDG0151-TMI-V#N00",
		.summary = "graphic, blue, selects active low",
		.pinout = "CS1 CS2 VSS VDD VO D/I R/W E" DATA_PINS " RST VEE A K",
		.controller = CONTROLLER_KS0108,
		.cols = 128,
		.rows = 64,
		.select_low = true,
		.timing = &nt7108,
		.look = &wdg0151_blue,
	},
	{
		.name = "wg12864e",
		.part_number = "WG12864E-WGH-TZ",
		.summary = "graphic, grey, selects active high",
		.pinout = "VSS VDD VO D/I R/W E" DATA_PINS " CS1 CS2 RST VEE BL+ NC",
		.controller = CONTROLLER_KS0108,
		.cols = 128,
		.rows = 64,
		.timing = &ks0108b,
		.look = &wg12864e_grey,
	},
	GENERIC("8x1", 8, 1, LAYOUT_ONE_LINE),
	GENERIC("8x2", 8, 2, LAYOUT_TWO_LINES),
	GENERIC("16x1", 16, 1, LAYOUT_HALVES),
	GENERIC("16x1-linear", 16, 1, LAYOUT_ONE_LINE),
	GENERIC("16x2", 16, 2, LAYOUT_TWO_LINES),
	GENERIC("16x4", 16, 4, LAYOUT_TWO_LINES),
	GENERIC("20x2", 20, 2, LAYOUT_TWO_LINES),
	GENERIC("20x4", 20, 4, LAYOUT_TWO_LINES),
	GENERIC("24x2", 24, 2, LAYOUT_TWO_LINES),
	GENERIC("40x2", 40, 2, LAYOUT_TWO_LINES),
	GENERIC("40x4", 40, 4, LAYOUT_TWO_CHIPS),
};

const struct module *module_at(size_t index)
{
	return index < ARRAY_LEN(modules) ? &modules[index] : NULL;
}

static const char *name_at(size_t index)
{
	return module_at(index) ? modules[index].name : NULL;
}

/* Shops often leave off the # (RoHS) and what follows it. */
static bool is_part_number(const struct module *module, const char *name)
{
	if (!module->part_number)
		return false;

	const size_t len = strcspn(module->part_number, "#");

	return strcspn(name, "#") == len && strncasecmp(module->part_number, name, len) == 0;
}

int module_find(const char *name, const struct module **out, struct error *err)
{
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		if (strcasecmp(modules[i].name, name) == 0 || is_part_number(&modules[i], name)) {
			*out = &modules[i];
			return 0;
		}
	}

	const char *nearest = names_nearest(name_at, name);

	if (nearest)
		return error_set(
			err, -EINVAL,
			"unknown module '%s'; did you mean %s? --list-modules shows them all", name,
			nearest);
	return error_set(err, -EINVAL,
			 "unknown module '%s'; most character modules are hd44780-COLSxROWS, and "
			 "--list-modules shows them all",
			 name);
}
