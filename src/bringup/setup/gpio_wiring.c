#include "src/bringup/setup/gpio_wiring.h"

#include <errno.h>
#include <stdio.h>

#include "backends/bus/gpio_find.h"
#include "config.h"
#include "src/bringup/wiring_sheet.h"

/* In the order in which they get their lines, so that the usual six come out as in the manual. */
NAME_LIST(signal_at, "rs", "e", "d4", "d5", "d6", "d7", "e2", "d0", "d1", "d2", "d3", "cs1", "cs2",
	  "rst")

#if HAVE_GPIOD
/* Lines that no other function has by default. */
NAME_LIST(pi_line_at, "25", "24", "23", "17", "18", "22", "4", "27", "5", "6", "12", "13", "16",
	  "19", "20", "21", "26")
NAME_LIST(beaglebone_line_at, "P8_8", "P8_10", "P8_18", "P8_16", "P8_14", "P8_12", "P8_7", "P8_9",
	  "P8_11", "P8_15", "P8_17", "P8_26", "P9_12", "P9_15", "P9_23")

static bool is_free(const struct gpio_chips *chips, const char *name)
{
	struct gpio_line line;
	struct error unused;

	return gpio_find_line(chips, "", name, &line, &unused) == 0 &&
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
		if (!lines(next))
			return false;
		text_append(pins->text, sizeof(pins->text), "%s%s=%s", i ? "," : "", signal_at(i),
			    lines(next++));
	}
	return true;
}
#endif

/* Leaves the pins empty on a board whose header is not known. */
static int propose(struct detection *detection, struct error *err)
{
#if HAVE_GPIOD
	const uint32_t needed = wiring_usual(detection->config.module).wired;
	struct gpio_chips chips;
	const int result = gpio_chips_open(&chips, device_of_bus(detection->bus, "gpio"), err);
	const bool is_pi = chips.header && chips.home == chips.header;

	if (result == 0 &&
	    !hand_out(&chips, is_pi ? pi_line_at : beaglebone_line_at, needed, &detection->pins))
		detection->pins = (struct answer){ "" };
	gpio_chips_close(&chips);
	return result;
#else
	(void)detection;
	return error_left_out(err, "GPIO", "libgpiod-dev");
#endif
}

static int ask_for_kind(struct detection *detection)
{
	static const char *const choices[] = {
		"a character LCD, with 14 to 18 pins",
		"a character OLED: Winstar WEH",
		"a 128x64 whose first pins are CS1 and CS2, as on a WDG0151",
		"a 128x64 whose first pins are VSS and VDD, as on a WG12864E",
	};
	static const char *const modules[] = { "hd44780-16x2", "ws0010-16x2", "wdg0151",
					       "wg12864e" };
	const int chosen = dialog_choose("What kind of module is it?", choices, ARRAY_LEN(choices));

	if (chosen >= 0)
		detection_set_module(detection, modules[chosen]);
	return MIN(chosen, 0);
}

static bool print_sheet(struct detection *detection)
{
	struct options options = *detection->given;
	struct error err;

	options.module = detection->config.module;
	options.bus = detection->bus;
	options.pins = detection->pins.text;
	if (wiring_sheet_print(&options, &err) == 0)
		return true;
	printf("%s.\n", err.text);
	return false;
}

static int ask_for_pins(struct detection *detection)
{
	const uint32_t needed = wiring_usual(detection->config.module).wired;
	char example[128] = "";

	for (size_t i = 0; signal_at(i); i++)
		if (needed >> names_find(pin_name, signal_at(i)) & 1)
			text_append(example, sizeof(example), "%s%s=LINE", i ? "," : "",
				    signal_at(i));

	const int result =
		dialog_ask(&detection->pins,
			   "Type the wiring as %s\nwith the names that gpioinfo shows, or "
			   "CHIP/NUMBER. Enter alone quits.",
			   example);

	return *detection->pins.text ? result : -ECANCELED;
}

int proposal_ask(struct detection *detection, struct error *err)
{
	enum { WIRED, OTHERWISE, NOT_YET };
	static const char *const choices[] = {
		[WIRED] = "it is wired so; lcdterm may drive these lines",
		[OTHERWISE] = "it is wired otherwise",
		[NOT_YET] = "quit, to wire it with the power off; then run this again",
	};
	const struct options *given = detection->given;
	int result = detection_given_module(detection) ? 0 : ask_for_kind(detection);

	text_append(detection->bus, sizeof(detection->bus), "%s", given->bus ? given->bus : "gpio");
	detection->config.pins = detection->pins.text;
	if (given->pins)
		text_append(detection->pins.text, sizeof(detection->pins.text), "%s", given->pins);
	else if (result == 0)
		result = propose(detection, err);
	while (result == 0) {
		const int chosen = *detection->pins.text && print_sheet(detection)
					   ? dialog_choose("\nIs that the wiring?", choices,
							   ARRAY_LEN(choices))
					   : OTHERWISE;

		if (chosen != OTHERWISE)
			return chosen == WIRED ? 0 : -ECANCELED;
		result = ask_for_pins(detection);
	}
	return result;
}
