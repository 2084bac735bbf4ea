#include "backends/module.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/i2c_scan.h"
#include "lib/text.h"

#define GRAPHIC_OLED(max_spi_hz_)                                                    \
	{                                                                            \
		.graphic = true, .is_oled = true, .has_contrast = true,              \
		.i2c_addresses = I2C_ADDRESSES(0x3c, 2), .max_spi_hz = (max_spi_hz_) \
	}

static const struct controller_traits traits[] = {
	[CONTROLLER_HD44780] = { 0 },
	[CONTROLLER_WS0010] = { .is_oled = true },
	[CONTROLLER_ST7032] = { .has_contrast = true, .i2c_addresses = I2C_ADDRESSES(0x3e, 1) },
	[CONTROLLER_KS0108] = { .graphic = true },
	[CONTROLLER_SSD1306] = GRAPHIC_OLED(10000000),
	[CONTROLLER_SSD1309] = GRAPHIC_OLED(10000000),
	[CONTROLLER_SH1106] = GRAPHIC_OLED(4000000),
};

/* From each module's Winstar specification, and Hitachi's HD44780U at 3 V. */
static const struct bus_timing st7066u = { .cycle_ns = 1200,
					   .high_ns = 140,
					   .low_ns = 0,
					   .address_setup_ns = 0,
					   .data_setup_ns = 40,
					   .hold_ns = 10,
					   .read_delay_ns = 100 };
static const struct bus_timing wh2004a_ct = { .cycle_ns = 400,
					      .high_ns = 150,
					      .low_ns = 0,
					      .address_setup_ns = 30,
					      .data_setup_ns = 40,
					      .hold_ns = 10,
					      .read_delay_ns = 100 };
static const struct bus_timing hd44780u = { .cycle_ns = 1000,
					    .high_ns = 450,
					    .low_ns = 0,
					    .address_setup_ns = 60,
					    .data_setup_ns = 195,
					    .hold_ns = 20,
					    .read_delay_ns = 360 };
static const struct bus_timing nt7108 = { .cycle_ns = 1000,
					  .high_ns = 450,
					  .low_ns = 450,
					  .address_setup_ns = 140,
					  .data_setup_ns = 140,
					  .hold_ns = 10,
					  .read_delay_ns = 320 };
static const struct bus_timing ks0108b = { .cycle_ns = 1000,
					   .high_ns = 450,
					   .low_ns = 450,
					   .address_setup_ns = 140,
					   .data_setup_ns = 200,
					   .hold_ns = 10,
					   .read_delay_ns = 320 };
static const struct bus_timing ws0010 = { .cycle_ns = 500,
					  .high_ns = 250,
					  .low_ns = 0,
					  .address_setup_ns = 20,
					  .data_setup_ns = 40,
					  .hold_ns = 20,
					  .read_delay_ns = 180 };

static const struct module_look wh2004a_rgb = {
	.dot = { 550, 550 },
	.dot_pitch = { 600, 600 },
	.cell_pitch = { 3550, 5350 },
	.lit_paper = 0xe6ebf0,
	.lit_ink = 0x14161e,
	.unlit_paper = 0x9aa098,
	.unlit_ink = 0x1e2024,
};
static const struct module_look wh2004a_yellow_green = {
	.dot = { 550, 550 },
	.dot_pitch = { 600, 600 },
	.cell_pitch = { 3550, 5350 },
	.lit_paper = 0xa9c93c,
	.lit_ink = 0x1c2a30,
	.unlit_paper = 0x8c9684,
	.unlit_ink = 0x252e48,
};
static const struct module_look wh0802a_white = {
	.dot = { 560, 660 },
	.dot_pitch = { 600, 700 },
	.cell_pitch = { 3550, 5940 },
	.lit_paper = 0xdde6ee,
	.lit_ink = 0x14161e,
	.unlit_paper = 0x9aa098,
	.unlit_ink = 0x1e2024,
};
static const struct module_look wdg0151_blue = {
	.dot = { 420, 580 },
	.dot_pitch = { 440, 600 },
	.lit_paper = 0x1f3fd4,
	.lit_ink = 0xe8f0ff,
	.unlit_paper = 0x0c1440,
	.unlit_ink = 0x2c3660,
};
static const struct module_look wg12864e_grey = {
	.dot = { 280, 350 },
	.dot_pitch = { 320, 390 },
	.lit_paper = 0xb9d0cc,
	.lit_ink = 0x1c2450,
	.unlit_paper = 0x8c9684,
	.unlit_ink = 0x252e48,
};

static const struct module_look weh_yellow = {
	.dot = { 550, 650 },
	.dot_pitch = { 600, 700 },
	.cell_pitch = { 3600, 6300 },
	.lit_paper = 0x0c0c0a,
	.lit_ink = 0xffd428,
	.unlit_paper = 0x0c0c0a,
	.unlit_ink = 0xffd428,
};
/* These two are typical of their kind, and from no drawing. */
static const struct module_look small_reflective = {
	.dot = { 480, 560 },
	.dot_pitch = { 520, 600 },
	.cell_pitch = { 3150, 5400 },
	.lit_paper = 0xa2ac9a,
	.lit_ink = 0x1c2030,
	.unlit_paper = 0xa2ac9a,
	.unlit_ink = 0x1c2030,
};
static const struct module_look white_oled = {
	.dot = { 150, 150 },
	.dot_pitch = { 170, 170 },
	.lit_paper = 0x06070a,
	.lit_ink = 0xe4f2ff,
	.unlit_paper = 0x06070a,
	.unlit_ink = 0xe4f2ff,
};

/* Rise and fall take 350 to 400 ms by the two Winstar specifications. Both panels get the longer
 * time, in which either has finished a picture. */
enum { GRAPHIC_STN_RESPONSE_MS = 400 };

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

#define WS0010(size, cols_, rows_)                                                                 \
	{                                                                                          \
		.name = "ws0010-" size, .summary = "Winstar WEH OLED, Japanese and Cyrillic ROMs", \
		.controller = CONTROLLER_WS0010, .cols = (cols_), .rows = (rows_), .rom = "jt",    \
		.pinout = "VSS VDD NC RS R/W E" DATA_PINS " NC NC", .timing = &ws0010,             \
		.look = &weh_yellow                                                                \
	}

#define ST7032(size, cols_, summary_)                                                           \
	{                                                                                       \
		.name = "st7032-" size, .summary = (summary_), .controller = CONTROLLER_ST7032, \
		.cols = (cols_), .rows = 2, .rom = "st7032", .look = &small_reflective          \
	}

#define OLED(name_, controller_, rows_, summary_)                                                 \
	{                                                                                         \
		.name = (name_), .summary = (summary_), .controller = (controller_), .cols = 128, \
		.rows = (rows_), .look = &white_oled                                              \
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
		.light_resistor = "100 ohm",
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
		.light_resistor = "4.7 ohm, 1 W",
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
		.light_resistor = "56 ohm",
		.timing = &nt7108,
		.response_ms = GRAPHIC_STN_RESPONSE_MS,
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
		.response_ms = GRAPHIC_STN_RESPONSE_MS,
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
	OLED("ssd1306-128x64", CONTROLLER_SSD1306, 64, "I2C or SPI OLED, usually 0.96 inch"),
	OLED("ssd1306-128x32", CONTROLLER_SSD1306, 32, "I2C or SPI OLED, usually 0.91 inch"),
	OLED("sh1106-128x64", CONTROLLER_SH1106, 64, "I2C or SPI OLED, usually 1.3 inch"),
	OLED("ssd1309-128x64", CONTROLLER_SSD1309, 64, "I2C or SPI OLED, usually 2.42 inch"),
	ST7032("8x2", 8, "I2C, 3.3 V, such as the AQM0802"),
	ST7032("16x2", 16, "I2C, 3.3 V, such as the AQM1602"),
	WS0010("8x2", 8, 2),
	WS0010("12x2", 12, 2),
	WS0010("16x2", 16, 2),
	WS0010("16x4", 16, 4),
	WS0010("20x2", 20, 2),
	WS0010("20x4", 20, 4),
	WS0010("40x2", 40, 2),
};

const struct module *module_at(size_t index)
{
	return index < ARRAY_LEN(modules) ? &modules[index] : NULL;
}

const struct controller_traits *module_traits(const struct module *module)
{
	return &traits[module->controller];
}

bool module_has_screensaver(const struct module *module)
{
	return module_traits(module)->is_oled && module_traits(module)->graphic;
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

static bool is_generic(const struct module *module)
{
	return module->controller == CONTROLLER_HD44780 && !module->part_number;
}

static const char *after(const char *prefix, const char *name)
{
	return name + (strncasecmp(name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0);
}

/* As shops call it: 16x2, 1602 or LCD1602. */
static bool is_size(const struct module *module, const char *name)
{
	char sides[16] = "";
	char digits[16] = "";

	text_append(sides, sizeof(sides), "%dx%d", module->cols, module->rows);
	text_append(digits, sizeof(digits), "%02d%02d", module->cols, module->rows);
	name = after("lcd", name);
	return strcasecmp(name, sides) == 0 || strcmp(name, digits) == 0;
}

/* Lists the modules of `size`, if any, and the sizes that can stand for a name. */
static int explain_size(const char *name, const char *size, struct error *err)
{
	const char *separator = "; of that size there is ";

	error_format(err, "unknown module '%s'", name);
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		if (is_size(&modules[i], size)) {
			text_append(err->text, sizeof(err->text), "%s%s", separator,
				    modules[i].name);
			separator = ", ";
		}
	}
	separator = "; an HD44780 can be ";
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		if (is_generic(&modules[i]) &&
		    is_size(&modules[i], after("hd44780-", name_at(i)))) {
			text_append(err->text, sizeof(err->text), "%s%s", separator,
				    after("hd44780-", name_at(i)));
			separator = ", ";
		}
	}
	text_append(err->text, sizeof(err->text), "; --list-modules shows them all");
	return -EINVAL;
}

int module_find(const char *name, const struct module **out, struct error *err)
{
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		if (strcasecmp(modules[i].name, name) == 0 || is_part_number(&modules[i], name) ||
		    (is_generic(&modules[i]) && is_size(&modules[i], name))) {
			*out = &modules[i];
			return 0;
		}
	}

	const char *size = after("lcd", after("hd44780-", name));
	/* The name that is nearest to a size would be one of another size. */
	const bool is_only_size = size[strspn(size, "0123456789xX")] == '\0';
	const char *nearest = is_only_size ? NULL : names_nearest(name_at, name);

	if (!nearest)
		return explain_size(name, size, err);
	return error_set(err, -EINVAL,
			 "unknown module '%s'; did you mean %s? --list-modules shows them all",
			 name, nearest);
}
