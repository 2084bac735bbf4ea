#include "backends/wiring.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/memory.h"
#include "lib/text.h"

const char *pin_name(size_t pin)
{
	static const char *const names[PIN_COUNT] = {
		"d0", "d1", "d2",  "d3",  "d4",	 "d5", "d6", "d7",  "rs",    "rw",
		"e",  "e2", "cs1", "cs2", "rst", "dc", "bl", "red", "green", "blue",
	};

	return pin < PIN_COUNT ? names[pin] : NULL;
}

static uint32_t required_pins(const struct module *module)
{
	const uint32_t common = PIN_BIT(PIN_RS) | PIN_BIT(PIN_E) | (PINS_DATA & ~PINS_LOW_NIBBLE);

	if (module_traits(module)->i2c_addresses)
		return 0;
	if (module->controller == CONTROLLER_KS0108)
		return common | PINS_LOW_NIBBLE | PINS_SELECT;
	return common | (module->layout == LAYOUT_TWO_CHIPS ? PIN_BIT(PIN_E2) : 0);
}

static uint32_t possible_pins(const struct module *module)
{
	if (module_traits(module)->i2c_addresses)
		return module_traits(module)->max_spi_hz ? PINS_SERIAL : PIN_BIT(PIN_RST);
	return required_pins(module) | PINS_DATA | PIN_BIT(PIN_RW) | PINS_LIGHT |
	       (module->controller == CONTROLLER_KS0108 ? PIN_BIT(PIN_RST) : 0);
}

struct wiring wiring_usual(const struct module *module)
{
	const uint32_t light = module->rgb ? PINS_RGB : PIN_BIT(PIN_BL);

	if (module_traits(module)->i2c_addresses)
		return (struct wiring){ 0 };
	return (struct wiring){
		.wired = required_pins(module) | PIN_BIT(PIN_RW) |
			 (possible_pins(module) & PIN_BIT(PIN_RST)) |
			 (module_traits(module)->is_oled ? 0 : light),
		.active_low = PINS_RGB | (module->select_low ? PINS_SELECT : 0),
	};
}

static struct name_hint list_pins(uint32_t pins)
{
	struct name_hint list = { "" };

	for (size_t pin = 0; pin < PIN_COUNT; pin++)
		if (pins & PIN_BIT(pin))
			text_append(list.text, sizeof(list.text), "%s%s", *list.text ? ", " : "",
				    pin_name(pin));
	return list;
}

static int set_level(struct wiring *wiring, size_t pin, const char *level, struct error *err)
{
	if (!(PIN_BIT(pin) & (PINS_SELECT | PINS_LIGHT)))
		return error_set(err, -EINVAL,
				 "%s has no choice of level; only cs1, cs2 and the backlight take "
				 ":low or :high",
				 pin_name(pin));
	if (strcasecmp(level, "low") == 0)
		wiring->active_low |= PIN_BIT(pin);
	else if (strcasecmp(level, "high") == 0)
		wiring->active_low &= ~PIN_BIT(pin);
	else
		return error_set(err, -EINVAL, "'%s' is no level for %s; use :low or :high", level,
				 pin_name(pin));
	return 0;
}

static int add_pin(struct wiring *wiring, char *item, struct error *err)
{
	const char *name = text_trim(strsep(&item, "="));
	const char *line = item ? text_trim(strsep(&item, ":")) : "";
	const int found = strcasecmp(name, "di") == 0 ? PIN_RS : names_find(pin_name, name);
	const size_t pin = (size_t)found;

	if (found < 0)
		return error_set(err, -EINVAL, "unknown signal '%s'; %s", name,
				 names_hint(pin_name, name).text);
	if (!*line || strlen(line) >= LINE_NAME_SIZE)
		return error_set(err, -EINVAL,
				 "%s needs a line's number or name, as in %s=25 or %s=GPIO25", name,
				 name, name);
	if (wiring->wired & PIN_BIT(pin))
		return error_set(err, -EINVAL, "%s is given twice, as %s and %s; remove one",
				 pin_name(pin), wiring->lines[pin], line);
	wiring->wired |= PIN_BIT(pin);
	text_append(wiring->lines[pin], LINE_NAME_SIZE, "%s", line);
	return item ? set_level(wiring, pin, text_trim(item), err) : 0;
}

static int check_complete(uint32_t wired, const struct module *module, struct error *err)
{
	const uint32_t missing = required_pins(module) & ~wired;
	const uint32_t foreign = wired & ~possible_pins(module);

	if (foreign)
		return error_set(err, -EINVAL,
				 "%s has no %s; remove that, or choose the right --module",
				 module->name, list_pins(foreign).text);
	if (missing)
		return error_set(err, -EINVAL, "%s also needs %s; add each as SIGNAL=LINE",
				 module->name, list_pins(missing).text);
	if ((wired & PINS_LOW_NIBBLE) && (~wired & PINS_LOW_NIBBLE))
		return error_set(err, -EINVAL,
				 "an 8-bit bus also needs %s; add that, or give only d4 to d7",
				 list_pins(~wired & PINS_LOW_NIBBLE).text);
	return 0;
}

static int add_pins(struct wiring *wiring, const char *list, struct error *err)
{
	char *const copy = xstrdup(list);
	int result = 0;

	for (char *rest = copy; rest && result == 0;) {
		char *item = text_trim(strsep(&rest, ","));

		if (*item)
			result = add_pin(wiring, item, err);
	}
	free(copy);
	return result;
}

int wiring_parse(struct wiring *wiring, const char *list, const struct module *module,
		 struct error *err)
{
	*wiring = (struct wiring){ .active_low = wiring_usual(module).active_low };

	const int result = add_pins(wiring, list, err);

	return result < 0 ? result : check_complete(wiring->wired, module, err);
}

struct line_name wiring_lone_reset(const char *list)
{
	struct wiring wiring = { 0 };
	struct line_name name = { "" };
	struct error unused;

	if (list && add_pins(&wiring, list, &unused) == 0 && wiring.wired == PIN_BIT(PIN_RST))
		memcpy(name.text, wiring.lines[PIN_RST], sizeof(name.text));
	return name;
}

uint32_t wiring_signals(const char *list)
{
	struct wiring wiring = { 0 };
	struct error unused;

	return list && add_pins(&wiring, list, &unused) == 0 ? wiring.wired : 0;
}

int wiring_serial_only_error(const struct module *module, struct error *err)
{
	return error_set(err, -EINVAL, "%s speaks only %s", module->name,
			 module_traits(module)->max_spi_hz ? "I2C or SPI; use --bus i2c or spi"
							   : "I2C; use --bus i2c");
}

int wiring_doubled_error(size_t pin, size_t other, const char *noun, unsigned number,
			 struct error *err)
{
	return error_set(err, -EINVAL,
			 "--pins: %s and %s are both on %s %u; give each signal its own",
			 pin_name(pin), pin_name(other), noun, number);
}

int wiring_check_distinct(const struct wiring *wiring, const unsigned numbers[PIN_COUNT],
			  const char *noun, struct error *err)
{
	for (size_t a = 0; a < PIN_COUNT; a++)
		for (size_t b = a + 1; b < PIN_COUNT; b++)
			if ((wiring->wired & PIN_BIT(a)) && (wiring->wired & PIN_BIT(b)) &&
			    numbers[a] == numbers[b])
				return wiring_doubled_error(a, b, noun, numbers[a], err);
	return 0;
}

uint32_t wiring_idle_levels(const struct wiring *wiring, uint8_t light)
{
	const uint32_t active = (uint32_t)light << PIN_RED | (light ? PIN_BIT(PIN_BL) : 0);

	return ((active ^ wiring->active_low) | PIN_BIT(PIN_RST)) & wiring->wired;
}
