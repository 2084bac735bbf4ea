/* Each row of --wiring is safe by itself, and agrees with docs/wiring.md and with what is driven.
 */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(wiring_sheet);

#define MANUAL SOURCE_DIR "/docs/wiring.md"

struct row {
	int number; /* 0 if it has none */
	char label[16];
	char text[512]; /* with its further lines */
};

struct sheet {
	const struct module *module;
	const char *options;
	size_t count;
	struct row rows[32];
};

static bool has(const struct row *row, const char *text)
{
	return strstr(row->text, text);
}

static bool is_among(const struct row *row, const char *labels)
{
	char word[sizeof(row->label) + 2];

	snprintf(word, sizeof(word), " %s ", row->label);
	return strstr(labels, word);
}

/* Rows begin with a blank, and the notes after them are left out. */
static struct sheet read_sheet(const struct module *module, const char *options)
{
	enum { LABEL_COLUMN = 6, TEXT_COLUMN = 14 };
	struct outcome run = shell("lcdterm -m %s --wiring %s", module->name, options);
	struct sheet sheet = { module, options };
	char *rest = strstr(run.out.text, "Goes to\n");

	cr_assert(run.status == 0 && rest, "%s %s: %s", module->name, options, run.err.text);
	*strstr(rest, "\nContrast:") = '\0';
	while (rest) {
		const char *line = strsep(&rest, "\n");

		if (*line != ' ')
			continue;
		cr_assert_leq(strlen(line), 80, "%s", line);
		if (line[LABEL_COLUMN] != ' ') {
			struct row *row = &sheet.rows[sheet.count++];

			row->number = (int)strtol(line, NULL, 10);
			text_append(row->label, sizeof(row->label), "%.*s",
				    (int)strcspn(line + LABEL_COLUMN, " "), line + LABEL_COLUMN);
		}

		char *text = sheet.rows[sheet.count - 1].text;

		text_append(text, sizeof(sheet.rows->text), "%s%s", *text ? " " : "",
			    line + TEXT_COLUMN);
	}
	cr_assert_geq(sheet.count, 14);
	return sheet;
}

#define ASSERT_ROW(sheet, row, condition)                                              \
	cr_assert(condition, "%s %s, %s: %s", (sheet)->module->name, (sheet)->options, \
		  (row)->label, (row)->text)

static void assert_documented(const char *pattern)
{
	cr_assert_eq(shell("grep -e '%s' " MANUAL, pattern).status, 0, "%s", pattern);
}

/* The currents are the specifications'. The voltage is the least that such an LED has. */
static void assert_resistor_suits(const struct sheet *sheet, const struct row *row)
{
	static const struct light {
		const char *module;
		double volts;
		double most_ma;
	} lights[] = { { "wh2004a-jt", 1.8, 45 },
		       { "wh2004a-ct", 3.8, 280 },
		       { "wdg0151", 1.8, 64 },
		       { "any other", 1.8, 15 } };
	const char *const start = "a resistor (";
	const char *resistor = strstr(row->text, start);
	const struct light *light = lights;
	char pattern[128];

	while (light + 1 < lights + ARRAY_LEN(lights) &&
	       (!row->number || strcmp(light->module, sheet->module->name) != 0))
		light++;
	ASSERT_ROW(sheet, row, resistor && (resistor == row->text || !row->number));
	resistor += strlen(start);
	ASSERT_ROW(sheet, row,
		   (5 - light->volts) * 1000 / strtod(resistor, NULL) <= light->most_ma);
	snprintf(pattern, sizeof(pattern), "^| `*%s`* |.*| %.*s |$", light->module,
		 (int)strcspn(resistor, ")"), resistor);
	assert_documented(pattern);
}

static bool is_cathode(const struct row *row)
{
	return is_among(row, " K R G B bl red green blue ");
}

static void assert_safe(const struct sheet *sheet, const struct row *row, bool is_read)
{
	const bool has_line = has(row, "GPIO line");
	const bool is_low = has(row, "lit when low");

	if (is_cathode(row)) {
		assert_resistor_suits(sheet, row);
		ASSERT_ROW(sheet, row, !has(row, "bit ") || has(row, "backlight output"));
		ASSERT_ROW(sheet, row,
			   !has_line || (has(row, "base through 1k to ") &&
					 has(row, is_low ? "the emitter of a transistor: BC327 "
							   "(PNP), collector to ground"
							 : "the collector of a transistor: BC337 "
							   "(NPN), emitter to ground")));
	} else if (is_among(row, " BL+ ")) {
		ASSERT_ROW(sheet, row,
			   !has_line || (has(row, "BC327 (PNP), emitter to +5 V") &&
					 has(row, is_low ? "its emitter to GPIO"
							 : "its base through 10k to ")));
	} else if (is_among(row, " VSS VDD VO VEE A NC GND VCC ")) {
		ASSERT_ROW(sheet, row, !has_line && !has(row, "bit "));
	} else if (is_among(row, " SDA SCL ") ||
		   (is_read && has_line && is_among(row, " D0 D1 D2 D3 D4 D5 D6 D7 "))) {
		ASSERT_ROW(sheet, row, strstr(row->text, "a bidirectional level") == row->text);
	}
	/* On 5 V it would want a level shifter, and its rows name none. */
	if (is_among(row, " VDD ") && module_traits(sheet->module)->is_oled)
		ASSERT_ROW(sheet, row, has(row, strstr(sheet->options, "i2c") ? "5 V" : "3.3 V"));
}

/* The light has been left on, and `levels` are those of the lines or the expander's bits. */
static int count_lights_as_driven(const struct sheet *sheet, const char *noun, uint64_t levels)
{
	int count = 0;

	for (const struct row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
		const char *line = strstr(row->text, noun);

		if (!line || !(is_cathode(row) || is_among(row, " BL+ ")))
			continue;

		const bool is_high = levels >> strtol(line + strlen(noun), NULL, 10) & 1;

		ASSERT_ROW(sheet, row, has(row, is_high ? "lit when high" : "lit when low"));
		count++;
	}
	return count;
}

static void assert_all_safe(const struct sheet *sheet, bool is_read)
{
	for (size_t i = 0; i < sheet->count; i++)
		assert_safe(sheet, &sheet->rows[i], is_read);
}

static void try_on_gpio(const struct module *module, const char *more)
{
	const bool is_oled = module_traits(module)->is_oled;
	char pins[160];
	char options[192];

	snprintf(pins, sizeof(pins), "%s%s",
		 !module->rom			      ? KS0108_PINS
		 : module->layout == LAYOUT_TWO_CHIPS ? FOUR_BIT_PINS ",e2=10"
						      : FOUR_BIT_PINS,
		 more);
	snprintf(options, sizeof(options), "-b gpio --pins %s", pins);

	const struct sheet sheet = read_sheet(module, options);

	assert_all_safe(&sheet, strstr(more, "rw=") && !is_oled);
	if (!HAVE_GPIOD || is_oled || !strstr(more, "=16"))
		return;
	fake_wire(module->name, pins);
	shell(ON_FAKE_KERNEL "lcdterm -m %s %s -- printf ok", module->name, options);
	cr_assert(fake_matches("\033[?25lok"), "%s %s", module->name, options);
	cr_assert_geq(count_lights_as_driven(&sheet, "GPIO line ", fake->levels),
		      strstr(more, "blue") ? 3 : 1, "%s %s", module->name, options);
}

Test(wiring_sheet, every_module_on_gpio, .disabled = !HAVE_GPIOD)
{
	static const char *const more[] = { "",
					    ",rw=4",
					    ",bl=16",
					    ",bl=16:low",
					    ",red=16",
					    ",red=16,green=20,blue=21",
					    ",red=16:high,green=20:high,blue=21:low" };

	for (size_t i = 0; module_at(i); i++) {
		if (!module_at(i)->pinout)
			continue;

		const struct sheet without_pins = read_sheet(module_at(i), "");

		assert_all_safe(&without_pins, false);
		for (size_t variant = 0; variant < ARRAY_LEN(more); variant++)
			try_on_gpio(module_at(i), more[variant]);
	}
}

static int try_on_backpack(const struct module *module, const struct backpack *backpack)
{
	char options[64];

	snprintf(options, sizeof(options), ON_I2C "--backpack %s", backpack->name);

	const struct sheet sheet = read_sheet(module, options);

	assert_all_safe(&sheet, false);
	cr_assert_str_eq(sheet.rows[sheet.count - 1].label, "SCL");
	if (module_traits(module)->is_oled)
		return 0;
	fake_wire(module->name, backpack->pins);
	expander_model_power_on(&fake->expander, backpack->expander);
	assert_screen(shell(ON_FAKE_KERNEL "lcdterm -m %s %s -- true", module->name, options), "");
	return count_lights_as_driven(&sheet, "; bit ", expander_model_levels(&fake->expander));
}

Test(wiring_sheet, every_module_on_every_backpack)
{
	for (size_t i = 0; module_at(i); i++) {
		const struct module *module = module_at(i);
		int lights = 0;

		if (!module->pinout || !module->rom || module->layout == LAYOUT_TWO_CHIPS)
			continue;
		for (size_t backpack = 0; backpack_at(backpack); backpack++)
			lights += try_on_backpack(module, backpack_at(backpack));
		cr_assert_eq(lights >= 5, strstr(module->pinout, " A ") != NULL, "%s",
			     module->name);
	}
}

Test(wiring_sheet, no_row_gives_5_v_to_a_module_that_is_on_i2c_itself)
{
	for (size_t i = 0; module_at(i); i++) {
		if (module_at(i)->pinout)
			continue;
		shell("lcdterm -m %s --wiring --pins rst=23 | grep '^ [A-Z]'", module_at(i)->name);
		cr_assert(file_has("out", " VCC, VDD  +3.3 V (Raspberry Pi pin 1)\n") &&
				  !file_has("out", "5 V"),
			  "%s", file_read("out").text);
	}
}

Test(wiring_sheet, the_manual_has_the_same_pins_and_parts)
{
	const struct module *module;
	struct error err;
	char pattern[128];

	cr_assert_eq(module_find("16x2", &module, &err), 0);

	const struct sheet character = read_sheet(module, "--pins " FOUR_BIT_PINS);

	for (const struct row *row = character.rows; row->number <= 6; row++) {
		const char *pin = strstr(row->text, "Pi pin ");

		snprintf(pattern, sizeof(pattern), "^| %d | %s |.*%.2s |$", row->number, row->label,
			 pin ? pin + strlen("Pi pin ") : "");
		assert_documented(pattern);
	}
	for (int column = 0; column < 2; column++) {
		cr_assert_eq(module_find(column ? "wg12864e" : "wdg0151", &module, &err), 0);

		const struct sheet sheet = read_sheet(module, "");

		for (const struct row *row = sheet.rows; row->number; row++) {
			if (!is_among(row, " VSS VDD VO D/I R/W E CS1 CS2 RST VEE "))
				continue;
			snprintf(pattern, sizeof(pattern), "^| %s\\b[^|]*|%s %d |", row->label,
				 column ? "[^|]*|" : "", row->number);
			assert_documented(pattern);
			if (is_among(row, " CS1 CS2 "))
				ASSERT_ROW(&sheet, row,
					   has(row, column ? "selected when high"
							   : "selected when low"));
		}
	}
	assert_documented("^| high.*| BC337 (NPN) | collector | emitter |$");
	assert_documented("^| low.*| BC327 (PNP) | emitter | collector |$");
}
