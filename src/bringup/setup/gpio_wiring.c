#include "src/bringup/setup/gpio_wiring.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/gpio_find.h"
#include "config.h"
#include "src/bringup/wiring_sheet.h"

/* In the order in which they get their lines, so that the usual six come out as in the manual. */
NAME_LIST(signal_at, "rs", "e", "d4", "d5", "d6", "d7", "e2", "d0", "d1", "d2", "d3", "cs1", "cs2",
	  "rst", "dc")

struct proposal {
	struct detection *detection;
	const char *title; /* NULL if the module is known by name */
	bool is_on_pi;
};

static uint32_t needed_pins(const struct detection *detection)
{
	return device_of_bus(detection->bus, "spi") ? PINS_SERIAL
						    : wiring_usual(detection->config.module).wired;
}

#if HAVE_GPIOD
/* Lines that no other function has by default. */
NAME_LIST(pi_line_at, "25", "24", "23", "17", "18", "22", "4", "27", "5", "6", "12", "13", "16",
	  "19", "20", "21", "26")
NAME_LIST(beaglebone_line_at, "P8_8", "P8_10", "P8_18", "P8_16", "P8_14", "P8_12", "P8_7", "P8_9",
	  "P8_11", "P8_15", "P8_17", "P8_26", "P9_12", "P9_15", "P9_23")
/* These name the pins of a 40-pin header, in the order of a Raspberry Pi's above. */
NAME_LIST(header_line_at, "pin-22", "pin-18", "pin-16", "pin-11", "pin-12", "pin-15", "pin-07",
	  "pin-13", "pin-29", "pin-31", "pin-32", "pin-33", "pin-36", "pin-35", "pin-38", "pin-40")
NAME_LIST(number_at, "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14",
	  "15", "16", "17", "18", "19", "20", "21", "22", "23")

static bool is_free(const struct gpio_chips *chips, const char *name)
{
	struct gpio_line line;
	struct error unused;

	return gpio_find_line(chips, "", name, "", &line, &unused) == 0 &&
	       !gpio_line_describe(line.chip, line.offset).used;
}

static bool hand_out(const struct gpio_chips *chips, name_list *lines, uint32_t needed,
		     struct answer *pins)
{
	size_t next = 0;

	*pins = (struct answer){ "" };
	for (size_t i = 0; signal_at(i); i++) {
		if (!(needed >> names_find(pin_name, signal_at(i)) & 1))
			continue;
		while (lines(next) && !is_free(chips, lines(next)))
			next++;
		if (!lines(next)) {
			*pins = (struct answer){ "" };
			return false;
		}
		text_append(pins->text, sizeof(pins->text), "%s%s=%s", *pins->text ? "," : "",
			    signal_at(i), lines(next++));
	}
	return true;
}

/* A PC's own chip has no pins to wire to, so there it takes an adapter's. */
static void choose_usb_chip(struct gpio_chips *chips, struct detection *detection)
{
	for (size_t i = 0; i < chips->count && !chips->home; i++) {
		const struct gpio_chip_info info = gpio_chip_describe(chips->chips[i]);
		struct device_path folder = { "" };

		text_append(folder.text, sizeof(folder.text), "/sys/bus/gpio/devices/%s",
			    info.name);
		if (sysfs_is_on_usb(folder.text)) {
			chips->home = chips->chips[i];
			snprintf(detection->bus, sizeof(detection->bus), "gpio:%s", info.label);
		}
	}
}
#endif

/* Leaves the pins empty where it cannot tell which lines are on the header. */
static int propose(struct proposal *proposal, struct error *err)
{
#if HAVE_GPIOD
	struct detection *detection = proposal->detection;
	const uint32_t needed = needed_pins(detection);
	struct answer *pins = &detection->pins;
	const char *home = device_of_bus(detection->bus, "gpio");
	struct gpio_chips chips;
	const int result = gpio_chips_open(&chips, home ? home : "", err);

	proposal->is_on_pi = chips.header && chips.home == chips.header;
	if (result == 0 && proposal->is_on_pi) {
		hand_out(&chips, pi_line_at, needed, pins);
	} else if (result == 0 && !hand_out(&chips, beaglebone_line_at, needed, pins) &&
		   !hand_out(&chips, header_line_at, needed, pins) && home) {
		choose_usb_chip(&chips, detection);
		hand_out(&chips, number_at, needed, pins);
	}
	gpio_chips_close(&chips);
	return result;
#else
	(void)proposal;
	return error_left_out(err, "GPIO", "libgpiod-dev");
#endif
}

static int ask_for_kind(struct proposal *proposal)
{
	static const char *const choices[] = {
		"a character LCD with 16 pins",
		"a character LCD with 14 pins",
		"a character LCD with 18 pins and a light of three colours",
		"a character OLED: Winstar WEH",
		"a 128x64 whose first pins are CS1 and CS2, as on a WDG0151",
		"a 128x64 whose first pins are VSS and VDD, as on a WG12864E",
	};
	/* They stand for their pins. The size is measured later. */
	static const char *const modules[] = { "hd44780-16x2", "wh0802a-ct", "wh2004a-jt",
					       "ws0010-16x2",  "wdg0151",    "wg12864e" };
	const int chosen =
		dialog_choose("This finds out which pins it has. What kind of module is it?",
			      choices, ARRAY_LEN(choices));

	if (chosen < 0)
		return chosen;
	detection_set_module(proposal->detection, modules[chosen]);
	proposal->title = choices[chosen];
	return 0;
}

static bool print_sheet(const struct proposal *proposal)
{
	struct detection *detection = proposal->detection;
	struct options options = *detection->given;
	struct error err;

	options.module = detection->config.module;
	options.bus = detection->bus;
	options.pins = detection->pins.text;
	if (wiring_sheet_propose(&options, proposal->title, proposal->is_on_pi, &err) == 0)
		return true;
	printf("%s.\n", err.text);
	return false;
}

static int ask_for_pins(struct detection *detection)
{
	const uint32_t needed = needed_pins(detection);
	char example[128] = "";

	for (size_t i = 0; signal_at(i); i++)
		if (needed >> names_find(pin_name, signal_at(i)) & 1)
			text_append(example, sizeof(example), "%s%s=LINE", *example ? "," : "",
				    signal_at(i));

	int result;

	do
		result = dialog_ask(
			&detection->pins,
			"Type the wiring as %s\nEach LINE is a name that gpioinfo shows, "
			"or CHIP/NUMBER. To quit, type q.",
			example);
	while (result == 0 && !*detection->pins.text);
	return strcasecmp(detection->pins.text, "q") == 0 ? -ECANCELED : result;
}

static int ask_about_wiring(struct proposal *proposal, struct error *err)
{
	enum { WIRED, OTHERWISE, NOT_YET };
	static const char *const choices[] = {
		[WIRED] = "yes, it is wired so; lcdterm may drive these lines",
		[OTHERWISE] = "no, it is wired otherwise; let me type how",
		[NOT_YET] = "quit, to wire it with the power off; then run this again",
	};
	struct detection *detection = proposal->detection;
	const struct options *given = detection->given;
	int result = 0;

	detection->config.pins = detection->pins.text;
	if (given->pins)
		text_append(detection->pins.text, sizeof(detection->pins.text), "%s", given->pins);
	else
		result = propose(proposal, err);
	while (result == 0) {
		const int chosen = *detection->pins.text && print_sheet(proposal)
					   ? dialog_choose("\nIs that the wiring?", choices,
							   ARRAY_LEN(choices))
					   : OTHERWISE;

		if (chosen != OTHERWISE)
			return chosen == WIRED ? 0 : -ECANCELED;
		result = ask_for_pins(detection);
	}
	return result;
}

int gpio_wiring_ask(struct detection *detection, struct error *err)
{
	const char *bus = detection->given->bus;
	struct proposal proposal = { .detection = detection };
	const int result = detection_given_module(detection) ? 0 : ask_for_kind(&proposal);

	text_append(detection->bus, sizeof(detection->bus), "%s", bus ? bus : "gpio");
	return result < 0 ? result : ask_about_wiring(&proposal, err);
}

/* Plain spi is saved as the device that it means now, since others may appear. */
int gpio_wiring_ask_for_spi(struct detection *detection, struct error *err)
{
	const char *device = device_of_bus(detection->given->bus, "spi");
	struct proposal proposal = { .detection = detection };
	struct display_config trial;
	struct display *display;

	if (!detection_given_module(detection)) {
		detection_set_module(detection, "ssd1306-128x64");
		proposal.title = "An OLED on SPI";
	}
	device = device ? device : "";
	text_append(detection->bus, sizeof(detection->bus), "spi:%s%s",
		    strcspn(device, "@") ? "" : spi_default_path().text, device);
	/* A mistake in the module or the bus is refused now, as no other wiring would mend it. */
	trial = detection->config;
	trial.pins = "dc=24";
	if (display_new(&display, &trial, err) < 0)
		return -EINVAL;
	display_free(display);
	return ask_about_wiring(&proposal, err);
}
