#include "src/bringup/setup/identify.h"

#include <errno.h>
#include <stdio.h>

#include "backends/bus/expander.h"
#include "backends/bus/i2c_scan.h"
#include "src/bringup/setup/character_module.h"
#include "src/bringup/test_pictures.h"
#include "src/settings/option_table.h"

enum { MAX_GUESSES = 16 };

struct guess {
	enum controller controller;
	const char *backpack;
};

struct guesses {
	size_t count;
	struct guess list[MAX_GUESSES];
};

static void add_guess(struct guesses *guesses, enum controller controller, const char *backpack)
{
	guesses->list[guesses->count++] = (struct guess){ controller, backpack };
}

static int identify_expander(const struct detection *detection, enum expander *kind,
			     struct error *err)
{
	struct i2c_device device;
	uint64_t calls = 0;
	size_t write_limit = I2C_MAX_WRITE;

	*kind = EXPANDER_PCF8574;
	if (!i2c_set_has(expander_addresses(EXPANDER_MCP23008), detection->place.address))
		return 0;

	const int result = i2c_device_open(&device, &detection->place, &calls, &write_limit, err);

	if (result == 0) {
		*kind = expander_identify(&device);
		i2c_device_close(&device);
	}
	return result;
}

static int guess_backpacks(struct guesses *guesses, const struct detection *detection,
			   struct error *err)
{
	const struct module *module = detection_given_module(detection);
	const size_t first = guesses->count;
	const char *given = detection->given->backpack;
	enum expander kind = EXPANDER_PCF8574;
	const int result = given ? 0 : identify_expander(detection, &kind, err);

	for (size_t i = 0; backpack_at(i); i++)
		if (given ? (int)i == names_find(backpack_name_at, given)
			  : backpack_at(i)->expander == kind)
			add_guess(guesses, module ? module->controller : CONTROLLER_HD44780,
				  backpack_name_at(i));
	if (!module)
		add_guess(guesses, CONTROLLER_WS0010, guesses->list[first].backpack);
	return result;
}

static int make_guesses(struct guesses *guesses, const struct detection *detection,
			struct error *err)
{
	const struct module *module = detection_given_module(detection);
	const unsigned address = detection->place.address;

	if (!address || (module && module_traits(module)->i2c_addresses)) {
		add_guess(guesses, detection->config.module->controller, NULL);
		return 0;
	}
	if (!module && !detection->given->backpack && (address == 0x3c || address == 0x3d))
		add_guess(guesses, CONTROLLER_SSD1306, NULL);
	if (!module && !detection->given->backpack && address == 0x3e)
		add_guess(guesses, CONTROLLER_ST7032, NULL);
	if (guesses->count && *wiring_lone_reset(detection->given->pins).text)
		return 0;
	return guess_backpacks(guesses, detection, err);
}

/* An SSD1306's settings light them all, and each of the others goes wrong in its own way. */
static int ask_which_oled(struct detection *detection, struct error *err)
{
	static const char *const modules[] = { "ssd1306-128x64", "sh1106-128x64", "ssd1306-128x32",
					       "ssd1309-128x64" };
	static const char *const choices[] = {
		"a whole rectangle, with a diagonal line through it",
		"the rectangle lacks one side, and there are specks at the other",
		"the rectangle lacks its top or bottom, and the diagonal line is dashed",
		"a whole rectangle, and the display is a large one, about 6 cm wide",
		"nothing",
	};

	detection_set_module(detection, modules[0]);

	int seen = detection_show(detection, pattern_border, err);

	if (seen == 0)
		seen = dialog_choose("This finds out which OLED it is. What does it show?", choices,
				     ARRAY_LEN(choices));
	if (seen < 0 || seen == ARRAY_LEN(modules))
		return MIN(seen, 0);
	detection_set_module(detection, modules[seen]);
	return 1;
}

/* Returns whether the user sees it. */
static int try_guess(struct detection *detection, struct guess guess, struct error *err)
{
	detection->config.backpack = guess.backpack;
	if (detection_given_module(detection) || guess.controller == CONTROLLER_KS0108 ||
	    detection->is_oled_hat) {
		const int result = detection_show(detection, detection_greeting, err);

		return result < 0 ? result
				  : dialog_confirm("This checks that it works. Does it show the "
						   "word lcdterm?");
	}
	return guess.controller == CONTROLLER_SSD1306
		       ? ask_which_oled(detection, err)
		       : character_ask_size(detection, guess.controller, err);
}

/* The commonest reason for an empty display. Returns whether it is worth another look. */
static bool fix_contrast(struct detection *detection, enum controller controller)
{
	enum { STRONGER_CONTRAST = 65 };

	if (controller == CONTROLLER_ST7032 && !detection->config.contrast) {
		puts("That is usually the contrast, so here it is with more.");
		detection->config.contrast = STRONGER_CONTRAST;
		return true;
	}
	if (controller != CONTROLLER_HD44780 && controller != CONTROLLER_KS0108)
		return false;
	puts("That is usually the contrast. Turn its trimmer with a small screwdriver, slowly\n"
	     "from end to end, and stop where text or a row of blocks shows. On a backpack,\n"
	     "the board on the display's back, the trimmer is the small blue part.");
	return true;
}

static void announce(struct guess guess, size_t index, size_t count)
{
	printf("Then it may be another kind. Try %zu of %zu: ", index + 1, count);
	if (guess.controller == CONTROLLER_WS0010)
		puts("a character OLED.");
	else
		printf("a backpack of the kind \"%s\".\n", guess.backpack);
}

static int try_guesses(struct detection *detection, const struct guesses *guesses,
		       struct error *err)
{
	bool was_advised = false;
	int seen = 0;

	for (size_t i = 0; i < guesses->count && seen == 0; i++) {
		const struct guess guess = guesses->list[i];

		if (i)
			announce(guess, i, guesses->count);
		detection->config.contrast = (int)detection->given->contrast;
		seen = try_guess(detection, guess, err);
		if (seen == 0 && !was_advised && fix_contrast(detection, guess.controller)) {
			was_advised = guess.controller != CONTROLLER_ST7032;
			seen = try_guess(detection, guess, err);
		}
	}
	return seen ? MIN(seen, 0)
		    : error_set(err, -ENODEV,
				"nothing was seen, so nothing was changed; check the power and the "
				"contrast, and then the wires with lcdterm --wiring and "
				"--test-pattern");
}

static int ask_which_way_up(struct detection *detection, struct error *err)
{
	int result = detection_show(detection, detection_greeting, err);

	if (result == 0)
		result = dialog_confirm("This finds out which way is up. Hold the display as it "
					"will be mounted.\nIs the word upside down?");
	detection->config.upside_down = result == 1;
	return MIN(result, 0);
}

int identify_display(struct detection *detection, struct error *err)
{
	const struct options *given = detection->given;
	struct guesses guesses = { 0 };
	int result = make_guesses(&guesses, detection, err);

	if (result == 0)
		result = try_guesses(detection, &guesses, err);
	if (result < 0)
		return result;
	if (module_traits(detection->config.module)->graphic)
		return options_on_command_line(given, "rotate") ? 0
								: ask_which_way_up(detection, err);
	return given->rom || detection->config.module->part_number
		       ? 0
		       : character_ask_rom(detection, err);
}
