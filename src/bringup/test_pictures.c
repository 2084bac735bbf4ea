#include "src/bringup/test_pictures.h"

#include <uchar.h>

#include "src/settings/colour.h"
#include "term/text/unicode.h"

struct easel {
	const struct options *options;
	const struct display_info *display;
	struct pattern *pattern;
	uint8_t colour; /* of a backlight picture */
};

#define DESCRIBE(easel, ...) \
	text_append((easel)->pattern->text, sizeof((easel)->pattern->text), __VA_ARGS__)

static void put(const struct easel *easel, int row, int col, uint32_t ch)
{
	if (row < easel->display->rows && col < easel->display->cols)
		easel->pattern->frame.cells[row][col].ch = ch;
}

static void put_text(const struct easel *easel, int row, int col, const char32_t *text)
{
	while (*text)
		put(easel, row, col++, *text++);
}

static void draw_rows(const struct easel *easel)
{
	const int last = easel->display->cols - 1;

	for (int row = 0; row < easel->display->rows; row++)
		for (int col = 0; col <= last; col++)
			put(easel, row, col,
			    (uint32_t)(col % last ? 'a' + (col - 1) % 26 : '1' + row));
	DESCRIBE(easel, "Corners and rows\n"
			"Each row has its number at both ends, and the alphabet between.\n"
			"  Rows out of order, shifted or cut off: --module has the wrong size.\n");
	if (easel->options->module->controller == CONTROLLER_ST7032) {
		DESCRIBE(easel,
			 "  Nothing, or faint: raise --contrast from its 50. Blocks: lower it.\n"
			 "  Blocks at any contrast: it is on 5 V, and needs 3.3 V.");
		return;
	}
	if (easel->options->module->controller == CONTROLLER_WS0010)
		DESCRIBE(easel, "  Nothing: check the power, RS and E,\n");
	else
		DESCRIBE(easel, "  Nothing, or blocks everywhere: turn the contrast; then check "
				"the power.\n"
				"  Right only until the next run, on an OLED: choose a ws0010 "
				"from --list-modules.\n"
				"  Blocks on every other row: the module has not started. Check RS "
				"and E,\n");
	DESCRIBE(easel,
		 "    that R/W is low, the order of the data lines, and --backpack.\n"
		 "  Signs that differ from run to run: try --timing slow and shorter wires.");
}

static void draw_bits(const struct easel *easel)
{
	const bool eight_bit = easel->display->wiring.wired & PINS_LOW_NIBBLE;

	put_text(easel, 0, 0, U"@ABDHP");
	put_text(easel, 1, 0, U"U*U*U*U*");
	DESCRIBE(easel,
		 "Data lines\n"
		 "The first row reads @ABDHP. Each letter is @ with one more line high:\n"
		 "in turn %s.\n"
		 "  A letter shows as @: its line is stuck low.\n"
		 "  @ shows as a letter: that letter's line is stuck high.\n"
		 "  Two letters have changed places: so have their lines.",
		 eight_bit ? "D0, D1, D2, D3 and D4" : "D4, D5, D6, D7 and D4 again");
}

struct rom_sample pattern_rom_sample(const char *name)
{
	/* Each ROM has characters here, and no two have the same. */
	enum { FIRST_CODE = 0xb1 };
	struct rom_sample sample = { 0 };
	size_t len = 0;

	for (size_t i = 0; i < ARRAY_LEN(sample.chars); i++) {
		sample.chars[i] = rom_char(rom_find(name), (uint8_t)(FIRST_CODE + i));
		len += utf8_encode(sample.chars[i], sample.text + len);
	}
	return sample;
}

static void draw_rom(const struct easel *easel)
{
	const char *chosen =
		easel->options->rom ? easel->options->rom : easel->options->module->rom;
	const struct rom_sample shown = pattern_rom_sample(chosen);

	for (size_t col = 0; col < ARRAY_LEN(shown.chars); col++)
		put(easel, 0, (int)col, shown.chars[col]);
	DESCRIBE(easel, "ROM\nThree signs tell which ROM the module has. lcdterm is set to %s.",
		 chosen);
	for (size_t i = 0; rom_name_at(i); i++)
		DESCRIBE(easel, "\n  %s: use --rom %s", pattern_rom_sample(rom_name_at(i)).text,
			 rom_name_at(i));
}

static void draw_slots(const struct easel *easel)
{
	put_text(easel, 0, 0, U"▁▂▃▄▅▆▇▞");
	DESCRIBE(easel,
		 "CGRAM slots\n"
		 "Seven bars that rise by one dot each, then two blocks on a diagonal.\n"
		 "  Stray dots or bars out of order: writes are being lost; try --timing slow.\n"
		 "  The lowest row is missing: the display has 5x7 cells, which does no harm.");
}

struct frame pattern_border(const struct display_info *display)
{
	struct frame frame = frame_blank(display->cols, display->rows);
	const int rows = display->dot_rows;

	frame.has_dots = true;
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		frame.dots[x] = x % (FRAME_DOT_COLS - 1) == 0
					? UINT64_MAX >> (FRAME_DOT_ROWS - rows)
					: 1 | UINT64_C(1) << (rows - 1) |
						  UINT64_C(1) << x * rows / FRAME_DOT_COLS;
	return frame;
}

static void draw_oled_border(const struct easel *easel)
{
	const enum controller controller = easel->options->module->controller;

	easel->pattern->frame = pattern_border(easel->display);
	DESCRIBE(easel,
		 "Corners and rows\n"
		 "A line along all four edges, and one from the top left to the bottom right.\n");
	if (controller != CONTROLLER_SH1106)
		DESCRIBE(easel, "  No left edge, and specks at the right: it is an SH1106, "
				"whatever it was sold\n"
				"    as. Use --module sh1106-128x64.\n");
	if (controller != CONTROLLER_SSD1306)
		DESCRIBE(easel, "  Nothing, or all moved to the right: it is an SSD1306.\n"
				"    Use --module ssd1306-128x64.\n");
	if (easel->display->dot_rows == FRAME_DOT_ROWS)
		DESCRIBE(easel, "  No top edge, and a dashed slope: it has 32 rows. Use --module "
				"ssd1306-128x32.");
	else
		DESCRIBE(easel,
			 "  Every other row is dark: it has 64 rows. Use --module ssd1306-128x64.");
}

static void draw_upright(const struct easel *easel)
{
	put_text(easel, 0, 0, U"TOP LEFT");
	DESCRIBE(easel, "Which way up\nTOP LEFT, in that corner.\n  Upside down: %s --rotate 180.",
		 easel->options->rotate ? "remove" : "add");
}

static void draw_border(const struct easel *easel)
{
	easel->pattern->frame = pattern_border(easel->display);
	DESCRIBE(easel,
		 "Corners and rows\n"
		 "A line along all four edges, and one from the top left to the bottom right.\n"
		 "  Nothing, or all dark: turn the contrast, which needs VEE. Then check that\n"
		 "    RST is high and R/W is low, and look at the third picture.\n"
		 "  Stray dots, or a line with steps in it: try --timing slow and shorter wires.");
}

static void draw_stairs(const struct easel *easel)
{
	struct frame *frame = &easel->pattern->frame;

	frame->has_dots = true;
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		frame->dots[x] = UINT64_C(0x0001000100010001) << x / 16;
	DESCRIBE(easel,
		 "Data lines\n"
		 "Four stairs, each going down in eight steps: D0 on the left, D7 on the right.\n"
		 "  A step is missing: its line is stuck low.\n"
		 "  A step runs across the whole display: its line is stuck high.\n"
		 "  Two steps have changed places: so have their lines.");
}

static void draw_halves(const struct easel *easel)
{
	const int right = easel->display->cols / 2 + 2;
	const bool low = easel->display->wiring.active_low & PIN_BIT(PIN_CS1);

	put_text(easel, 2, 1, U"LEFT");
	put_text(easel, 3, 1, U"CS1");
	put_text(easel, 4, right, U"RIGHT");
	put_text(easel, 5, right, U"CS2");
	DESCRIBE(easel,
		 "Halves\n"
		 "LEFT CS1 on the left, and lower down RIGHT CS2 on the right.\n"
		 "  Both halves blank, or noise: the selects are active %s. Check --module, or\n"
		 "    write cs1=LINE:%s,cs2=LINE:%s.\n"
		 "  The halves have changed places: exchange cs1 and cs2 in --pins.\n"
		 "  One half blank, or both the same: one select is not connected.",
		 low ? "high" : "low", low ? "high" : "low", low ? "high" : "low");
}

static void draw_light(const struct easel *easel)
{
	const char *name = rgb_name_at(easel->colour);

	easel->pattern->light = easel->colour;
	for (int col = 0; name[col]; col++)
		put(easel, 0, col, (uint32_t)name[col]);
	DESCRIBE(easel, "Backlight\nThe light is %s.\n",
		 easel->colour == LIGHT_WHITE ? "on" : name);
	if (easel->colour == LIGHT_OFF || easel->colour == LIGHT_WHITE)
		DESCRIBE(easel, "  The wrong way round: add :low or :high to its line, or try "
				"another --backpack.\n"
				"  No change: check its transistor and resistor, or the backpack's "
				"jumper.");
	else
		DESCRIBE(easel, "  Another colour: exchange their lines in --pins.\n"
				"  The other two colours mixed: add :high to all three lines.");
}

bool pattern_at(size_t index, const struct options *options, const struct display_info *display,
		struct pattern *pattern)
{
	enum {
		LCD = 1 << CONTROLLER_HD44780,
		PARALLEL_CHARACTER = LCD | 1 << CONTROLLER_WS0010,
		CHARACTER = PARALLEL_CHARACTER | 1 << CONTROLLER_ST7032,
		KS0108 = 1 << CONTROLLER_KS0108,
		OLED = 1 << CONTROLLER_SSD1306 | 1 << CONTROLLER_SSD1309 | 1 << CONTROLLER_SH1106,
	};
	static const struct {
		void (*draw)(const struct easel *easel);
		unsigned controllers;
		uint32_t needs; /* unless 0, one of these pins */
		uint8_t colour;
	} pictures[] = {
		{ draw_rows, CHARACTER, 0, 0 },
		{ draw_bits, PARALLEL_CHARACTER, 0, 0 },
		{ draw_rom, LCD, 0, 0 },
		{ draw_slots, CHARACTER, 0, 0 },
		{ draw_border, KS0108, 0, 0 },
		{ draw_stairs, KS0108, 0, 0 },
		{ draw_halves, KS0108, 0, 0 },
		{ draw_oled_border, OLED, 0, 0 },
		{ draw_upright, OLED, 0, 0 },
		{ draw_light, LCD | KS0108, PIN_BIT(PIN_RED), LIGHT_RED },
		{ draw_light, LCD | KS0108, PIN_BIT(PIN_GREEN), LIGHT_GREEN },
		{ draw_light, LCD | KS0108, PIN_BIT(PIN_BLUE), LIGHT_BLUE },
		{ draw_light, LCD | KS0108, PINS_LIGHT, LIGHT_OFF },
		{ draw_light, LCD | KS0108, PINS_LIGHT, LIGHT_WHITE },
	};

	*pattern = (struct pattern){ .frame = frame_blank(display->cols, display->rows),
				     .light = LIGHT_WHITE };
	for (size_t i = 0; i < ARRAY_LEN(pictures); i++) {
		if (!(pictures[i].controllers >> options->module->controller & 1) ||
		    (pictures[i].needs && !(pictures[i].needs & display->wiring.wired)) || index--)
			continue;
		pictures[i].draw(&(struct easel){ options, display, pattern, pictures[i].colour });
		return true;
	}
	return false;
}
