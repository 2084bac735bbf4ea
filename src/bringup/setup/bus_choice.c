#include "src/bringup/setup/bus_choice.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "backends/bus/expander.h"
#include "backends/bus/i2c_scan.h"
#include "backends/bus/reset_line.h"
#include "config.h"
#include "src/bringup/setup/gpio_wiring.h"
#include "src/bringup/setup/group_advice.h"
#include "src/bringup/setup/oled_hat.h"

enum { OTHER_CHOICES = 5 };

struct menu {
	struct i2c_survey survey;
	size_t count;
	char lines[I2C_MAX_ANSWERS][192];
	const char *choices[I2C_MAX_ANSWERS + OTHER_CHOICES];
};

/* The first whose word is in the device tree's `compatible` is this machine. */
static const struct board_kind {
	const char *word;
	const char *header_adapter; /* NULL where it differs from board to board */
	const char *remedy;
} board_kinds[] = {
	{ .word = "raspberrypi,",
	  .header_adapter = "/dev/i2c-1",
	  .remedy = "    sudo raspi-config nonint do_i2c 0\n"
		    "Without raspi-config, add dtparam=i2c_arm=on to config.txt, and restart." },
	{ .word = "ti,am335x-bone",
	  .header_adapter = "/dev/i2c-2",
	  .remedy =
		  "    sudo modprobe i2c-dev\n"
		  "If that is not enough, enable I2C2 (pins P9_19 and P9_20) in the device tree." },
	{ .word = ",",
	  .remedy = "    sudo modprobe i2c-dev\n"
		    "If that is not enough, enable the overlay for those pins (with armbian-config "
		    "or\n"
		    "rsetup, for example), and restart." },
	{ .word = "",
	  .remedy = "    sudo modprobe i2c-dev\nA PC also needs a USB to I2C adapter." },
};

static const struct board_kind *find_board_kind(void)
{
	const struct board_kind *kind = board_kinds;
	char compatible[256];

	sysfs_read("/sys/firmware/devicetree/base/compatible", compatible, sizeof(compatible));
	while (!strstr(compatible, kind->word))
		kind++;
	return kind;
}

static bool print_adapter(void *unused, const char *path)
{
	static const char *const notes[] = {
		[ADAPTER_GENERAL] = "",
		[ADAPTER_VIDEO] = " (for a monitor; left alone)",
		[ADAPTER_MAINBOARD] = " (the mainboard's own; left alone)",
	};
	const struct i2c_adapter adapter = i2c_adapter_describe(path);

	(void)unused;
	printf("  %s  %s%s\n", path, adapter.name, notes[adapter.use]);
	return true;
}

static const char *guess_at(unsigned address)
{
	if (address == 0x3c || address == 0x3d)
		return "usually a small OLED";
	return address == 0x3e ? "usually a small LCD with few pins (ST7032)"
			       : "perhaps an LCD with a small board on its back";
}

static void explain_silence(const struct i2c_survey *survey)
{
	const struct board_kind *board = find_board_kind();

	if (!survey->adapter_count ||
	    (board->header_adapter && access(board->header_adapter, F_OK) < 0)) {
		printf("I2C is off. To turn it on:\n%s\n", board->remedy);
		return;
	}
	puts("No display answers on I2C. Check its four wires: ground, power, SDA and SCL.\n"
	     "If an OLED has a pin named RES, wire that to a GPIO pin, and run\n"
	     "    lcdterm --setup --pins rst=LINE");
	if (!board->header_adapter)
		printf("If I2C is off for those pins, turn it on:\n%s\n", board->remedy);
}

static void explain(const struct i2c_survey *survey)
{
	if (survey->cause == EACCES || survey->cause == EPERM)
		groups_advise_on_node(survey->unopened.text, "i2c");
	else if (survey->cause && survey->cause != ENOENT)
		printf("%s cannot be opened: %s.\n", survey->unopened.text,
		       strerror(survey->cause));
	else if (survey->has_monitor)
		puts("That adapter leads to a monitor, so it is not searched.");
	else if (!survey->count)
		explain_silence(survey);
	if (survey->held.address)
		printf("0x%02x on %s is held by a kernel driver. If that is the display, remove "
		       "its\n"
		       "overlay.\n",
		       survey->held.address, survey->held.path.text);
	putchar('\n');
}

/* A module in reset does not answer. */
static int survey_i2c(struct i2c_survey *survey, const struct detection *detection,
		      const char *path, bool may_write, struct error *err)
{
	const struct module *module = detection_given_module(detection);
	const uint32_t own = module ? module_traits(module)->i2c_addresses : 0;
	const struct line_name reset = wiring_lone_reset(detection->given->pins);
	struct reset_line *line = NULL;

	if (*reset.text && reset_line_pulse(&line, reset.text, err) < 0)
		return -EINVAL;
	if (!*path && !may_write) {
		puts("Looking for a display on I2C:");
		device_for_each("i2c-", print_adapter, NULL);
	}
	i2c_scan(survey, path,
		 (struct i2c_search){ .addresses = own ? own
						   : *reset.text
							   ? I2C_CONTROLLERS
							   : expander_addresses(EXPANDER_PCF8574),
				      .takes_mcp = true,
				      .may_write = may_write });
	reset_line_free(line);
	explain(survey);
	return 0;
}

/* Returns the index of the new choice, or -1 if it is not wanted. */
static int add_choice(struct menu *menu, bool is_wanted, const char *text)
{
	if (is_wanted)
		menu->choices[menu->count++] = text;
	return is_wanted ? (int)menu->count - 1 : -1;
}

enum { CHOSE_GPIO = I2C_MAX_ANSWERS, CHOSE_SPI, CHOSE_HAT, CHOSE_TO_LOOK_FURTHER };

/* Returns the index of an answer, one of those, or -ECANCELED. */
static int ask_where(struct menu *menu, const struct detection *detection)
{
	const char *bus = detection->given->bus;
	const struct module *module = detection_given_module(detection);
	const bool offers_gpio =
		HAVE_GPIOD && !bus && !module_traits(detection->config.module)->i2c_addresses;
	const bool offers_spi = HAVE_GPIOD && (!bus || device_of_bus(bus, "spi")) &&
				(!module || module_traits(module)->max_spi_hz);
	const struct i2c_survey *survey = &menu->survey;

	for (menu->count = 0; menu->count < survey->count; menu->count++) {
		const struct i2c_place place = survey->answers[menu->count];

		snprintf(menu->lines[menu->count], sizeof(menu->lines[0]), "0x%02x on %.100s: %s",
			 place.address, place.path.text, guess_at(place.address));
		menu->choices[menu->count] = menu->lines[menu->count];
	}

	const int further = add_choice(
		menu, survey->may_hide_controllers,
		"look further: some small displays answer only when they are written to");
	const int gpio =
		add_choice(menu, offers_gpio,
			   "wired straight to GPIO pins with six or more wires, or about to be");
	const int hat = add_choice(menu, offers_spi && oled_hat_is_possible(detection),
				   "Waveshare's 1.3 inch OLED HAT, with its joystick");
	const int spi = add_choice(menu, offers_spi, "an OLED on SPI: it has a pin named DC");
	const int quit = add_choice(menu, true, "none of these; quit");
	const int chosen =
		dialog_choose(survey->count ? "Where is the display? lcdterm will write to the "
					      "chip that you choose, and the\n"
					      "same chips also drive relays. If in doubt, unplug "
					      "the display, run this again,\n"
					      "and see which line has gone."
					    : "Where is the display?",
			      menu->choices, menu->count);

	if (chosen < 0 || chosen == quit)
		return -ECANCELED;
	if (chosen == hat || chosen == spi)
		return chosen == hat ? CHOSE_HAT : CHOSE_SPI;
	return chosen == further ? CHOSE_TO_LOOK_FURTHER : chosen == gpio ? CHOSE_GPIO : chosen;
}

static int follow_choice(struct detection *detection, const struct menu *menu, int chosen,
			 struct error *err)
{
	if (chosen < 0)
		return chosen;
	if (chosen == CHOSE_GPIO)
		return gpio_wiring_ask(detection, err);
	if (chosen == CHOSE_SPI)
		return gpio_wiring_ask_for_spi(detection, err);
	if (chosen == CHOSE_HAT)
		return oled_hat_ask(detection);
	detection->place = menu->survey.answers[chosen];
	text_append(detection->bus, sizeof(detection->bus), "i2c:%s@0x%02x",
		    detection->place.path.text, detection->place.address);
	return 0;
}

int bus_choice_ask(struct detection *detection, struct error *err)
{
	const char *bus = detection->given->bus;
	const char *on_i2c = bus ? device_of_bus(bus, "i2c") : "";
	const bool only_i2c = module_traits(detection->config.module)->i2c_addresses;
	struct menu menu = { 0 };
	struct i2c_place place;
	int chosen = CHOSE_TO_LOOK_FURTHER;

	if (device_of_bus(bus, "gpio") && only_i2c)
		return wiring_serial_only_error(detection->config.module, err);
	if (device_of_bus(bus, "gpio"))
		return gpio_wiring_ask(detection, err);
	if (bus ? device_of_bus(bus, "spi") != NULL
		: (wiring_signals(detection->given->pins) & PIN_BIT(PIN_DC)) != 0)
		return follow_choice(detection, &menu,
				     HAVE_GPIOD && oled_hat_is_possible(detection)
					     ? ask_where(&menu, detection)
					     : CHOSE_SPI,
				     err);
	if (!on_i2c)
		return error_set(
			err, -EINVAL,
			"--setup needs a real display; use --bus i2c, spi or gpio, or none");
	if (i2c_place_parse(&place, on_i2c, err) < 0)
		return -EINVAL;
	for (bool may_write = false; chosen == CHOSE_TO_LOOK_FURTHER; may_write = true) {
		if (place.address)
			menu.survey.answers[menu.survey.count++] = place;
		else if (survey_i2c(&menu.survey, detection, place.path.text, may_write, err) < 0)
			return -EINVAL;
		chosen = ask_where(&menu, detection);
	}
	return follow_choice(detection, &menu, chosen, err);
}
