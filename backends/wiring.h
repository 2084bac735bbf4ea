/* Which of a module's signals are connected, and to what. */
#ifndef BACKENDS_WIRING_H
#define BACKENDS_WIRING_H

#include "backends/module.h"

/* A set of levels is a uint32_t with bit N high when pin N is; the low byte is the data bus. */
enum pin {
	PIN_D0,
	PIN_D4 = 4,
	PIN_D7 = 7,
	PIN_RS,
	PIN_RW,
	PIN_E,
	PIN_E2,
	PIN_CS1,
	PIN_CS2,
	PIN_RST,
	PIN_DC,
	PIN_BL,
	PIN_RED,
	PIN_GREEN,
	PIN_BLUE,
	PIN_COUNT,
};

#define PIN_BIT(pin) (UINT32_C(1) << (pin))
#define PINS_LOW_NIBBLE UINT32_C(0x0f)
#define PINS_DATA UINT32_C(0xff)
#define PINS_ENABLE (PIN_BIT(PIN_E) | PIN_BIT(PIN_E2))
#define PINS_SELECT (PIN_BIT(PIN_CS1) | PIN_BIT(PIN_CS2))
#define PINS_ADDRESS (PIN_BIT(PIN_RS) | PIN_BIT(PIN_RW) | PINS_SELECT)
#define PINS_SERIAL (PIN_BIT(PIN_RST) | PIN_BIT(PIN_DC)) /* beside I2C or SPI */
#define PINS_RGB (PIN_BIT(PIN_RED) | PIN_BIT(PIN_GREEN) | PIN_BIT(PIN_BLUE))
#define PINS_LIGHT (PIN_BIT(PIN_BL) | PINS_RGB)

/* A backlight colour. A plain backlight is on for any but LIGHT_OFF. */
enum { LIGHT_OFF = 0, LIGHT_RED = 1, LIGHT_GREEN = 2, LIGHT_BLUE = 4, LIGHT_WHITE = 7 };

enum { LINE_NAME_SIZE = 32 }; /* the kernel's GPIO_MAX_NAME_SIZE */

struct wiring {
	uint32_t wired;
	uint32_t active_low;
	char lines[PIN_COUNT][LINE_NAME_SIZE]; /* a number or a name, for the bus to look up */
};

/* NULL from PIN_COUNT on. */
const char *pin_name(size_t pin);

/* Reads "rs=25,e=24,...", and checks that it is all that `module` needs and no more. */
int wiring_parse(struct wiring *wiring, const char *list, const struct module *module,
		 struct error *err);

struct line_name {
	char text[LINE_NAME_SIZE];
};

/* The line of `rst` if the list has no other signal, as for a module on I2C itself. It is empty
 * otherwise, and for a list that is NULL. */
struct line_name wiring_lone_reset(const char *list);

/* The signals that the list names. There are none in one that is NULL or has a mistake. */
uint32_t wiring_signals(const char *list);

/* For a module that has no parallel port, and was to be wired to GPIO. Returns -EINVAL. */
int wiring_serial_only_error(const struct module *module, struct error *err);

/* The usual wiring, with no lines: four data bits where the controller allows it. */
struct wiring wiring_usual(const struct module *module);

/* Refuses two signals on one line. `numbers` is indexed by pin; `noun` says what they count. */
int wiring_check_distinct(const struct wiring *wiring, const unsigned numbers[PIN_COUNT],
			  const char *noun, struct error *err);
int wiring_doubled_error(size_t pin, size_t other, const char *noun, unsigned number,
			 struct error *err);

/* Nothing selected, strobed or in reset, and the backlight at `light`. */
uint32_t wiring_idle_levels(const struct wiring *wiring, uint8_t light);

#endif
