#include "src/bringup/wiring_sheet.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/memory.h"
#include "src/settings/derived_configs.h"

struct sheet {
	const struct module *module;
	struct wiring wiring;
	bool on_backpack;
	bool may_be_on_pi;
};

/* The pins that are no signal of ours. */
static const char *const fixed_pins[][2] = {
	{ "VSS", "ground" },
	{ "VDD", "+5 V" },
	{ "VO", "contrast: the wiper of a 10k potentiometer" },
	{ "VEE", "one end of that potentiometer" },
	{ "A", "backlight anode: +5 V through a resistor" },
	{ "NC", "nothing" },
};

/* The datasheets' names that differ from those of --pins. */
static const char *const other_names[][2] = {
	{ "D/I", "rs" }, { "R/W", "rw" },  { "K", "bl" },   { "BL+", "bl" },
	{ "R", "red" },	 { "G", "green" }, { "B", "blue" },
};

static const char *look_up(const char *const table[][2], size_t count, const char *label)
{
	for (size_t i = 0; i < count; i++)
		if (strcmp(table[i][0], label) == 0)
			return table[i][1];
	return NULL;
}

/* From 25 or GPIO25; -1 for any other name. */
static long line_number(const char *line)
{
	long number;

	return text_to_number(line + (strncasecmp(line, "GPIO", 4) == 0 ? 4 : 0), UINT16_MAX,
			      &number)
		       ? number
		       : -1;
}

static const char *if_not_wired(const struct sheet *sheet, int pin)
{
	if (pin == PIN_RW)
		return "ground";
	if (pin == PIN_RST)
		return "+5 V";
	if (!(PIN_BIT(pin) & PINS_LIGHT))
		return "nothing";
	return strstr(sheet->module->pinout, "BL+") ? "not switched: see the datasheet"
						    : "ground, for a light that stays on";
}

static void print_line(const struct sheet *sheet, int pin)
{
	static const uint8_t header_pins[] = { 27, 28, 3,  5,  7,  29, 31, 26, 24, 21,
					       19, 23, 32, 33, 8,  10, 36, 11, 12, 35,
					       38, 40, 15, 16, 18, 22, 37, 13 };
	const char *line = sheet->wiring.lines[pin];
	const long number = line_number(line);

	if (!*line)
		printf("a GPIO line: --pins %s=LINE", pin_name((size_t)pin));
	else if (sheet->on_backpack)
		printf("bit %s of the backpack", line);
	else
		printf("GPIO line %s", line);
	if (!sheet->on_backpack && sheet->may_be_on_pi && number >= 0 &&
	    number < (long)ARRAY_LEN(header_pins))
		printf(" (Raspberry Pi pin %d)", header_pins[number]);
	if (PIN_BIT(pin) & (PINS_SELECT | PINS_LIGHT))
		printf(", %s when %s", PIN_BIT(pin) & PINS_LIGHT ? "lit" : "selected",
		       sheet->wiring.active_low & PIN_BIT(pin) ? "low" : "high");
}

/* Where a resistor has to take it when the kernel has let go of the line, or NULL. */
static const char *resistor_for(const struct sheet *sheet, int pin)
{
	const bool is_high = wiring_idle_levels(&sheet->wiring, LIGHT_WHITE) & PIN_BIT(pin);

	if (sheet->on_backpack || !(PIN_BIT(pin) & (PINS_ENABLE | PIN_BIT(PIN_RST) | PINS_LIGHT)))
		return NULL;
	return is_high ? "3.3 V" : "ground";
}

static void print_resistors(const struct sheet *sheet)
{
	puts("After exit: many boards (a BeagleBone, a Raspberry Pi with a mainline kernel) make\n"
	     "  the lines inputs. To keep the picture and the light, add a 10k resistor from");
	for (int pin = 0; pin < PIN_COUNT; pin++)
		if ((sheet->wiring.wired & PIN_BIT(pin)) && resistor_for(sheet, pin))
			printf("    %s to %s\n", pin_name((size_t)pin), resistor_for(sheet, pin));
}

static void print_pin(const struct sheet *sheet, int number, const char *label)
{
	const char *fixed = look_up(fixed_pins, ARRAY_LEN(fixed_pins), label);
	const char *name = look_up(other_names, ARRAY_LEN(other_names), label);
	int pin = names_find(pin_name, name ? name : label);

	printf("%4d  %-7s ", number, label);
	if (strcmp(label, "VDD") == 0 && module_traits(sheet->module)->is_oled &&
	    !sheet->on_backpack)
		fixed = "the board's logic supply: +3.3 V on a Raspberry Pi (pin 1)";
	if (fixed) {
		puts(fixed);
		return;
	}
	/* Three colours on one switch make a white light. */
	if (PIN_BIT(pin) & PINS_RGB & ~sheet->wiring.wired && sheet->wiring.wired & PIN_BIT(PIN_BL))
		pin = PIN_BL;
	if (sheet->wiring.wired & PIN_BIT(pin))
		print_line(sheet, pin);
	else
		fputs(if_not_wired(sheet, pin), stdout);
	putchar('\n');
}

static void print_cautions(const struct sheet *sheet)
{
	const struct controller_traits *traits = module_traits(sheet->module);

	if (sheet->on_backpack)
		puts("\nThe backpack makes these connections. It needs ground, +5 V, SDA and SCL\n"
		     "(Raspberry Pi pins 6, 2, 3 and 5).");
	else
		putchar('\n');
	if (traits->is_oled)
		puts("Contrast: it has none to set, and no backlight.");
	else if (sheet->on_backpack)
		puts("Contrast: turn its trimmer until text shows; at either end none does.");
	else
		printf("Contrast: the potentiometer goes between VDD and %s. Turn it until text "
		       "shows;\n"
		       "  at either end none does.\n",
		       traits->graphic ? "VEE" : "ground");
	if (sheet->on_backpack) {
		puts("5 V: its pull-ups put 5 V on SDA and SCL. A 3.3 V board needs a level "
		     "shifter.\n"
		     "R/W: lcdterm holds it low, and reads only with --busy-flag.");
		return;
	}
	puts("R/W: keep it low. A module that is read drives 5 V into the board, which harms a\n"
	     "  3.3 V one. lcdterm reads only with --busy-flag.");
	if (traits->is_oled)
		puts("5 V: it is brighter on that, but then wants 4.5 V for high: a level "
		     "shifter.");
	else if (traits->graphic)
		puts("5 V: the module takes 2.0 V as high, so a 3.3 V board can write to it.");
	else
		puts("5 V: the module wants 3.5 V for high, so a 3.3 V board needs a level "
		     "shifter\n"
		     "  to be within its specification.");
	if (!traits->is_oled)
		puts("Backlight: a GPIO line cannot carry its current. Switch it with a "
		     "transistor,\n"
		     "  and add :low or :high to its line if the light is then the wrong way "
		     "round.");
	print_resistors(sheet);
}

/* Makers differ in the order of the pins, so none is given a number. */
static void print_i2c_sheet(const struct sheet *sheet)
{
	const struct module *module = sheet->module;

	printf("%s (go by the names on its board: makers differ in their order)\n\n"
	       " Signal    Goes to\n"
	       " GND       ground (Raspberry Pi pin 6)\n"
	       " VCC, VDD  +3.3 V (Raspberry Pi pin 1)\n"
	       " SCL, SCK  SCL (Raspberry Pi pin 5)\n"
	       " SDA       SDA (Raspberry Pi pin 3)\n"
	       " RES, RST  ",
	       module->name);
	if (sheet->wiring.wired)
		print_line(sheet, PIN_RST);
	else
		fputs(module_traits(module)->graphic
			      ? "if it has that pin, a GPIO line: --pins rst=LINE"
			      : "+3.3 V, or a GPIO line: --pins rst=LINE",
		      stdout);
	puts("\n");
	if (module_traits(module)->graphic || sheet->wiring.wired)
		puts("Reset: that pin needs a pulse, which lcdterm gives at the start and after a\n"
		     "  failure. Add 10k from it to 3.3 V, to keep the picture after lcdterm "
		     "exits.");
	if (module_traits(module)->graphic)
		puts("Supply: GND and VCC change places from one maker to the next; look twice.\n"
		     "Address: 0x3c or 0x3d, which boards print as 0x78 and 0x7A.\n"
		     "Contrast: --contrast sets the brightness. Less of it makes the panel last "
		     "longer.\n"
		     "5 V: some boards take it, but may then put it on SDA and SCL. Use 3.3 V.");
	else
		puts("Address: 0x3e.\n"
		     "Contrast: it has no trimmer; use --contrast.\n"
		     "5 V: do not. lcdterm turns its booster on, which is for 3.3 V.\n"
		     "Pull-ups: a Raspberry Pi's 1.8k are too strong for its acknowledgement. If "
		     "it\n"
		     "  does not answer, put a bus repeater such as a PCA9515 between them.");
}

static int read_wiring(struct sheet *sheet, const struct options *options, struct error *err)
{
	struct display_config config = options_display(options);
	unsigned numbers[PIN_COUNT];
	struct display *display;

	config.bus = config.bus ? config.bus : "sim";

	const int result = display_new(&display, &config, err);

	if (result < 0)
		return result;
	sheet->module = options->module;
	sheet->wiring = display_info(display)->wiring;
	sheet->on_backpack = display_info(display)->on_backpack || options->backpack;
	display_free(display);
	if (!options->pins && !sheet->on_backpack)
		sheet->wiring.wired &= ~PIN_BIT(PIN_RW);
	for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
		const long number = line_number(sheet->wiring.lines[pin]);

		numbers[pin] = number < 0 ? ~pin : (unsigned)number;
	}
	return wiring_check_distinct(&sheet->wiring, numbers, sheet->on_backpack ? "bit" : "line",
				     err);
}

int wiring_sheet_propose(const struct options *options, const char *title, bool is_on_pi,
			 struct error *err)
{
	struct sheet sheet = { .may_be_on_pi = is_on_pi };
	const int result = read_wiring(&sheet, options, err);

	if (result < 0)
		return result;
	if (module_traits(sheet.module)->i2c_addresses) {
		print_i2c_sheet(&sheet);
		return 0;
	}

	char *const labels = xstrdup(sheet.module->pinout);
	int number = 1;

	printf("%s (%s)\n\n Pin  Signal  Goes to\n", title ? title : sheet.module->name,
	       sheet.module->part_number && !title
		       ? sheet.module->part_number
		       : "the usual pins; check them against the names on it");
	for (char *rest = labels; rest;)
		print_pin(&sheet, number++, strsep(&rest, " "));
	free(labels);
	print_cautions(&sheet);
	return 0;
}

int wiring_sheet_print(const struct options *options, struct error *err)
{
	return wiring_sheet_propose(options, NULL, true, err);
}
