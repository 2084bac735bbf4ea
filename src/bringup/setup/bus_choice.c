#include "src/bringup/setup/bus_choice.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "backends/bus/expander.h"
#include "backends/bus/i2c_adapter.h"
#include "backends/bus/i2c_scan.h"
#include "config.h"
#include "src/bringup/setup/gpio_wiring.h"
#include "src/bringup/setup/group_advice.h"

struct menu {
	size_t count;
	struct i2c_place places[I2C_MAX_ANSWERS];
	char lines[I2C_MAX_ANSWERS][160];
	const char *choices[I2C_MAX_ANSWERS + 2];
};

static bool print_adapter(void *unused, const char *path)
{
	const struct i2c_adapter adapter = i2c_adapter_describe(path);

	(void)unused;
	printf("I2C adapter %s  %s%s\n", path, adapter.name,
	       adapter.for_monitors ? " (a video output's; left alone)" : "");
	return true;
}

static const char *guess_at(unsigned address)
{
	if (address == 0x3c || address == 0x3d)
		return "usually an OLED";
	return address == 0x3e ? "usually an ST7032 module" : "perhaps a backpack";
}

static void explain(const struct i2c_survey *survey)
{
	if (survey->cause == EACCES || survey->cause == EPERM)
		groups_advise_on_node(survey->unopened.text, "i2c");
	else if (survey->cause && survey->cause != ENOENT)
		printf("%s cannot be opened: %s.\n", survey->unopened.text,
		       strerror(survey->cause));
	if (survey->count || (survey->cause && survey->cause != ENOENT))
		return;
	puts(survey->adapter_count
		     ? "No display answers on I2C. Check SDA, SCL and its power. On USB, an ST7032 "
		       "is\n"
		       "not seen: add --bus i2c:DEVICE@0x3e. If the adapter is missing:"
		     : "I2C is off. To turn it on:");
	puts("    sudo raspi-config nonint do_i2c 0    # on a Raspberry Pi\n"
	     "    sudo modprobe i2c-dev                # elsewhere");
}

static void add_place(struct menu *menu, const struct i2c_place *place)
{
	text_append(menu->lines[menu->count], sizeof(menu->lines[0]), "0x%02x on %.100s, %s",
		    place->address, place->path.text, guess_at(place->address));
	menu->choices[menu->count] = menu->lines[menu->count];
	menu->places[menu->count++] = *place;
}

/* A backpack's addresses take in those of the controllers that are on I2C themselves. */
static void survey_i2c(struct menu *menu, const struct detection *detection, const char *path)
{
	const struct module *module = detection_given_module(detection);
	const uint32_t own = module ? module_traits(module)->i2c_addresses : 0;
	struct i2c_survey survey;

	if (!*path)
		device_for_each("i2c-", print_adapter, NULL);
	i2c_scan(&survey, path, own ? own : expander_addresses(EXPANDER_PCF8574));
	explain(&survey);
	for (const struct i2c_answer *answer = survey.answers;
	     answer < survey.answers + survey.count; answer++) {
		if (answer->held)
			printf("0x%02x on %s is held by a kernel driver; if that is the display, "
			       "remove "
			       "its overlay.\n",
			       answer->place.address, answer->place.path.text);
		else
			add_place(menu, &answer->place);
	}
	putchar('\n');
}

int bus_choice_ask(struct detection *detection, struct error *err)
{
	const char *bus = detection->given->bus;
	const char *on_i2c = bus ? device_of_bus(bus, "i2c") : "";
	const bool only_i2c = module_traits(detection->config.module)->i2c_addresses;
	struct menu menu = { 0 };
	struct i2c_place place;

	if (device_of_bus(bus, "gpio") && only_i2c)
		return error_set(err, -EINVAL, "%s speaks only I2C; use --bus i2c",
				 detection->config.module->name);
	if (device_of_bus(bus, "gpio"))
		return proposal_ask(detection, err);
	if (!on_i2c)
		return error_set(err, -EINVAL,
				 "--setup needs a real display; use --bus i2c or gpio, or neither");
	if (i2c_place_parse(&place, on_i2c, err) < 0)
		return -EINVAL;
	if (place.address)
		add_place(&menu, &place);
	else
		survey_i2c(&menu, detection, place.path.text);

	const size_t places = menu.count;
	const bool offers_gpio = HAVE_GPIOD && !bus && !only_i2c;

	if (offers_gpio)
		menu.choices[menu.count++] = "wired to GPIO pins, or about to be";
	menu.choices[menu.count++] = "none of these; quit";

	const int chosen = dialog_choose(places ? "Where is the display? lcdterm will write to the "
						  "address that you choose, so do not\n"
						  "guess: the same chips drive relays. If in "
						  "doubt, unplug it and see which one goes."
						: "Where is the display?",
					 menu.choices, menu.count);

	if (chosen < 0 || (size_t)chosen == menu.count - 1)
		return -ECANCELED;
	if ((size_t)chosen == places)
		return proposal_ask(detection, err);
	detection->place = menu.places[chosen];
	text_append(detection->bus, sizeof(detection->bus), "i2c:%s@0x%02x",
		    detection->place.path.text, detection->place.address);
	return 0;
}
