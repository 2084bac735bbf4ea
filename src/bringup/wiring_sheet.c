/* People follow the rows and skip the notes, so each row has to be safe by itself. */
#include "src/bringup/wiring_sheet.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/pi_header.h"
#include "src/settings/derived_configs.h"

/* Goes on with a row on the next line. */
#define MORE "\n              "

/* It passes at most 15 mA from 5 V, which any backlight takes. */
#define ANY_LIGHT_RESISTOR "220 ohm"

enum { LABELS_SIZE = 128 };

struct sheet {
	const struct module *module;
	struct wiring wiring;
	const char *light_resistor;
	struct device_path spi_path; /* It is empty unless the module is on SPI. */
	bool on_backpack;
	bool may_be_on_pi;
};

/* The datasheets' names that differ from those of --pins. */
static const char *const other_names[][2] = {
	{ "D/I", "rs" }, { "R/W", "rw" },  { "K", "bl" },   { "BL+", "bl" },
	{ "R", "red" },	 { "G", "green" }, { "B", "blue" },
};

/* -1 for a pin that is no signal of ours. */
static int pin_of(const char *label)
{
	for (size_t i = 0; i < ARRAY_LEN(other_names); i++)
		if (strcmp(other_names[i][0], label) == 0)
			return names_find(pin_name, other_names[i][1]);
	return names_find(pin_name, label);
}

/* Those that it has a pin for. */
static uint32_t signals_of(const struct module *module)
{
	char labels[LABELS_SIZE] = "";
	uint32_t signals = 0;

	text_append(labels, sizeof(labels), "%s", module->pinout ? module->pinout : "");
	for (char *rest = labels; rest;) {
		const int pin = pin_of(strsep(&rest, " "));

		signals |= pin < 0 ? 0 : PIN_BIT(pin);
	}
	return signals;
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

static bool is_wired(const struct sheet *sheet, int pin)
{
	return sheet->wiring.wired & PIN_BIT(pin);
}

static bool is_active_low(const struct sheet *sheet, int pin)
{
	return sheet->wiring.active_low & PIN_BIT(pin);
}

static const char *active_level(const struct sheet *sheet, int pin)
{
	return is_active_low(sheet, pin) ? "low" : "high";
}

static void print_line(const struct sheet *sheet, int pin)
{
	const char *line = sheet->wiring.lines[pin];
	const long number = line_number(line);

	if (!*line)
		printf("a GPIO line: --pins %s=LINE", pin_name((size_t)pin));
	else if (sheet->on_backpack)
		printf("bit %s of the backpack", line);
	else
		printf("GPIO line %s", line);
	if (sheet->on_backpack || !sheet->may_be_on_pi || number < 0)
		return;
	if (pi_header_pin(number))
		printf(" (Raspberry Pi pin %d)", pi_header_pin(number));
	else
		fputs(" (not on a Raspberry Pi's header)", stdout);
}

/* An NPN transistor conducts when its line is high. A PNP one follows its line, so it conducts when
 * that is low, and at 3.3 V leaves too little of the 5 V for an LED. */
static void print_cathode(const struct sheet *sheet, int pin, const char *resistor)
{
	const bool low = is_active_low(sheet, pin);

	printf("a resistor (%s), then ", resistor);
	if (!is_wired(sheet, pin)) {
		fputs("ground; the light stays on", stdout);
		return;
	}
	if (sheet->on_backpack) {
		fputs("the backpack's backlight output," MORE "never its chip; ", stdout);
		print_line(sheet, pin);
		printf(" switches it, lit when %s", active_level(sheet, pin));
		return;
	}
	printf("the %s of a transistor:" MORE "%s, %s to ground, lit when %s," MORE
	       "base through 1k to ",
	       low ? "emitter" : "collector", low ? "BC327 (PNP)" : "BC337 (NPN)",
	       low ? "collector" : "emitter", active_level(sheet, pin));
	print_line(sheet, pin);
}

/* This pin may draw current, so it is switched to the supply. A PNP transistor there needs a second
 * one, or its base would put 5 V on the line. */
static void print_light_switch(const struct sheet *sheet, int pin)
{
	if (!is_wired(sheet, pin)) {
		fputs("nothing; the light is not switched", stdout);
		return;
	}
	printf("10k to ground, and the collector of a transistor:" MORE
	       "BC327 (PNP), emitter to +5 V, base through 1k to the collector" MORE
	       "of a BC337 (NPN); lit when %s; the BC337's" MORE "%s",
	       active_level(sheet, pin),
	       is_active_low(sheet, pin) ? "base through 10k to 3.3 V, and its" MORE "emitter to "
					 : "emitter to ground, and its" MORE
					   "base through 10k to ");
	print_line(sheet, pin);
}

static void print_signal(const struct sheet *sheet, int pin)
{
	if (!is_wired(sheet, pin)) {
		fputs(pin == PIN_RW ? "ground" : pin == PIN_RST ? "+5 V" : "nothing", stdout);
		return;
	}
	/* Even without --busy-flag, nothing holds R/W low until lcdterm has started. */
	if ((PIN_BIT(pin) & PINS_DATA) && is_wired(sheet, PIN_RW) && !sheet->on_backpack &&
	    !module_traits(sheet->module)->is_oled)
		fputs("a bidirectional level shifter (5 V to the board's level)," MORE "then ",
		      stdout);
	print_line(sheet, pin);
	if (PIN_BIT(pin) & PINS_SELECT)
		printf(", selected when %s", active_level(sheet, pin));
}

static const char *describe_fixed_pin(const struct sheet *sheet, const char *label)
{
	const struct controller_traits *traits = module_traits(sheet->module);
	const char *const rows[][2] = {
		{ "VSS", "ground" },
		{ "VDD", traits->is_oled && !sheet->on_backpack
				 ? "the board's logic supply: +3.3 V on a Raspberry Pi (pin 1)"
				 : "+5 V" },
		{ "VO", traits->graphic ? "the wiper of a 10k potentiometer between VDD and VEE"
			: sheet->on_backpack
				? "the backpack's trimmer"
				: "the wiper of a 10k potentiometer between VDD and ground" },
		{ "VEE", "one end of that potentiometer only: it puts out a negative voltage" },
		{ "A", "+5 V; each cathode of the backlight needs the resistor below" },
	};

	for (size_t i = 0; i < ARRAY_LEN(rows); i++)
		if (strcmp(rows[i][0], label) == 0)
			return rows[i][1];
	return "nothing";
}

/* Returns the signal that it took, as a set of pins. */
static uint32_t print_pin(const struct sheet *sheet, int number, const char *label)
{
	int pin = pin_of(label);

	printf("%4d  %-7s ", number, label);
	if (pin < 0) {
		puts(describe_fixed_pin(sheet, label));
		return 0;
	}
	/* Three colours on one switch make a white light. */
	if ((PIN_BIT(pin) & PINS_RGB) && !is_wired(sheet, pin) && is_wired(sheet, PIN_BL))
		pin = PIN_BL;
	if (strcmp(label, "BL+") == 0)
		print_light_switch(sheet, pin);
	else if (PIN_BIT(pin) & PINS_LIGHT)
		print_cathode(sheet, pin, sheet->light_resistor);
	else
		print_signal(sheet, pin);
	putchar('\n');
	return PIN_BIT(pin);
}

/* Lines that --pins gives for a light with pads of its own, or for one that is not on the module.
 */
static void print_other_lights(const struct sheet *sheet, uint32_t lights)
{
	for (int pin = PIN_BL; pin < PIN_COUNT; pin++) {
		if (!(lights & PIN_BIT(pin)))
			continue;
		printf("   -  %-7s no pin above. That light's anode goes to +5 V, its cathode "
		       "to" MORE,
		       pin_name((size_t)pin));
		print_cathode(sheet, pin, ANY_LIGHT_RESISTOR);
		putchar('\n');
	}
}

static void print_pins(const struct sheet *sheet)
{
	uint32_t lights = sheet->wiring.wired & PINS_LIGHT;
	char labels[LABELS_SIZE] = "";
	int number = 1;

	text_append(labels, sizeof(labels), "%s", sheet->module->pinout);

	char *const cathode = strstr(labels, " K");

	/* Generic modules also come with three colours, which take the cathode's place. */
	if (cathode && !sheet->module->part_number && (lights & PINS_RGB)) {
		*cathode = '\0';
		text_append(labels, sizeof(labels), " R G B");
	}
	for (char *rest = labels; rest;)
		lights &= ~print_pin(sheet, number++, strsep(&rest, " "));
	if (!sheet->on_backpack)
		print_other_lights(sheet, lights);
}

static void print_backpack(void)
{
	puts("\nThe backpack makes these connections. Its own four pins:\n\n"
	     "      GND     ground (Raspberry Pi pin 6)\n"
	     "      VCC     +5 V (Raspberry Pi pin 2)\n"
	     "      SDA     a bidirectional level shifter (5 V to the board's level)," MORE
	     "then SDA (Raspberry Pi pin 3)\n"
	     "      SCL     a bidirectional level shifter (5 V to the board's level)," MORE
	     "then SCL (Raspberry Pi pin 5)");
}

static void print_pull_resistors(const struct sheet *sheet)
{
	const uint32_t high = wiring_idle_levels(&sheet->wiring, LIGHT_WHITE);

	puts("After exit: many boards (a BeagleBone, a Raspberry Pi with a mainline kernel)\n"
	     "  make the lines inputs. To keep the picture and the light, add these resistors:");
	for (int pin = 0; pin < PIN_COUNT; pin++) {
		const char *line = sheet->wiring.lines[pin];

		if (!is_wired(sheet, pin) ||
		    !(PIN_BIT(pin) & (PINS_ENABLE | PIN_BIT(PIN_RST) | PINS_LIGHT)))
			continue;
		if (*line)
			printf("  10k from GPIO line %s (%s)", line, pin_name((size_t)pin));
		else
			printf("  10k from the GPIO line of %s", pin_name((size_t)pin));
		printf(" to %s\n", high & PIN_BIT(pin) ? "3.3 V" : "ground");
	}
}

static void print_notes(const struct sheet *sheet)
{
	const struct controller_traits *traits = module_traits(sheet->module);

	putchar('\n');
	if (traits->is_oled)
		puts("Contrast: it has none to set, and no backlight.");
	else
		printf("Contrast: turn the %s until text shows; at either end none does.\n",
		       sheet->on_backpack ? "trimmer" : "potentiometer");
	if (sheet->on_backpack) {
		puts("5 V: the backpack's pull-ups put 5 V on SDA and SCL, which harms a 3.3 V "
		     "board.\n"
		     "R/W: lcdterm holds it low, and reads only with --busy-flag.");
		if (!traits->is_oled)
			puts("Backlight: a module that was sold with its backpack has the resistor "
			     "already.");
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
	if (!traits->is_oled && (sheet->wiring.wired & PINS_LIGHT))
		puts("Backlight: a GPIO line cannot carry its current. Rows with the same line "
		     "share\n"
		     "  one transistor. For the other polarity, add :low or :high to the line, "
		     "and\n"
		     "  print this again.");
	print_pull_resistors(sheet);
}

static void print_spi_row(const struct sheet *sheet, const char *labels, const char *name,
			  enum spi_signal signal)
{
	const int pin = pi_header_pin(pi_header_spi_line(sheet->spi_path.text, signal));

	printf(" %-9s the %s of %s", labels, name, sheet->spi_path.text);
	if (pin && sheet->may_be_on_pi)
		printf(" (Raspberry Pi pin %d)", pin);
	putchar('\n');
}

static void print_bus_rows(const struct sheet *sheet)
{
	if (!*sheet->spi_path.text) {
		puts(" SCL, SCK  SCL (Raspberry Pi pin 5)\n"
		     " SDA       SDA (Raspberry Pi pin 3)");
		return;
	}
	print_spi_row(sheet, "CLK, D0", "SCLK", SPI_SCLK);
	print_spi_row(sheet, "DIN, D1", "MOSI", SPI_MOSI);
	print_spi_row(sheet, "CS", "chip select", SPI_SELECT);
	fputs(" DC        ", stdout);
	print_line(sheet, PIN_DC);
	putchar('\n');
}

/* Makers differ in the order of the pins, so none is given a number. */
static void print_serial_sheet(const struct sheet *sheet, const char *title)
{
	const struct module *module = sheet->module;

	printf("%s (go by the names on its board: makers differ in their order)\n\n"
	       " Signal    Goes to\n"
	       " GND       ground (Raspberry Pi pin 6)\n"
	       " VCC, VDD  +3.3 V (Raspberry Pi pin 1)\n",
	       title ? title : module->name);
	print_bus_rows(sheet);
	fputs(" RES, RST  ", stdout);
	if (is_wired(sheet, PIN_RST))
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
		     "Contrast: --contrast sets the brightness. Less of it makes the panel last "
		     "longer.");
	if (*sheet->spi_path.text)
		puts("Names: some boards print SCL or SCK for CLK, and SDA or MOSI for DIN.\n"
		     "SPI: nothing answers on it, so lcdterm cannot tell what it is writing to.");
	else if (module_traits(module)->graphic)
		puts("Address: 0x3c or 0x3d, which boards print as 0x78 and 0x7A.\n"
		     "5 V: some boards take it, but may then put it on SDA and SCL. Use 3.3 V.");
	else
		puts("Address: 0x3e.\n"
		     "Contrast: it has no trimmer; use --contrast.\n"
		     "5 V: do not. lcdterm turns its booster on, which is for 3.3 V.\n"
		     "Pull-ups: a Raspberry Pi's 1.8k are too strong for its acknowledgement. If "
		     "it\n"
		     "  does not answer, put a bus repeater such as a PCA9515 between them.");
}

/* What the bus would refuse is not drawn. */
static int check_pi_lines(const struct sheet *sheet, const char *list, struct error *err)
{
	for (size_t pin = 0; pin < PIN_COUNT; pin++) {
		long number = line_number(sheet->wiring.lines[pin]);

		if (pi_header_check_spi(sheet->spi_path.text, pin_name(pin), number, err) < 0)
			return -EINVAL;
		if (text_to_number(sheet->wiring.lines[pin], UINT8_MAX, &number) &&
		    pi_header_check(number, list, err) < 0) {
			error_prefix(err, "%s=%ld", pin_name(pin), number);
			return -EINVAL;
		}
	}
	return 0;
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
	if (is_wired(sheet, PIN_DC))
		sheet->spi_path = display_info(display)->on_spi ? display_info(display)->spi.path
								: spi_default_path();
	display_free(display);
	if (!options->pins && !sheet->on_backpack)
		sheet->wiring.wired &= signals_of(sheet->module) & ~PIN_BIT(PIN_RW);
	for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
		const long number = line_number(sheet->wiring.lines[pin]);

		numbers[pin] = number < 0 ? ~pin : (unsigned)number;
	}

	const char *chip = device_of_bus(options->bus, "gpio");

	if (!sheet->on_backpack && (!chip || !*chip) && pi_header_is_here() &&
	    check_pi_lines(sheet, options->pins, err) < 0)
		return -EINVAL;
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
		print_serial_sheet(&sheet, title);
		return 0;
	}
	if (module_traits(sheet.module)->is_oled)
		sheet.wiring.wired &= ~PINS_LIGHT;
	sheet.light_resistor = sheet.module->light_resistor && !title ? sheet.module->light_resistor
								      : ANY_LIGHT_RESISTOR;
	printf("%s (%s)\n\n Pin  Signal  Goes to\n", title ? title : sheet.module->name,
	       sheet.module->part_number && !title
		       ? sheet.module->part_number
		       : "the usual pins; check them against the names on it");
	print_pins(&sheet);
	if (sheet.on_backpack)
		print_backpack();
	print_notes(&sheet);
	return 0;
}

int wiring_sheet_print(const struct options *options, struct error *err)
{
	return wiring_sheet_propose(options, NULL, true, err);
}
