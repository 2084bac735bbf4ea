/* A test's side of the fake board. It lives in the scratch folder. */
#ifndef TESTS_SUPPORT_FAKE_HARDWARE_H
#define TESTS_SUPPORT_FAKE_HARDWARE_H

#include "tests/fake_kernel/fake_board.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

/* The fake kernel has to come before ASan's own library, which ASan would refuse. */
#define ON_FAKE_KERNEL                                       \
	"env LD_PRELOAD=" BUILD_DIR "/tests/fake_kernel.so " \
	"ASAN_OPTIONS=verify_asan_link_order=0:$ASAN_OPTIONS "

#define ON_I2C " -b i2c:/dev/i2c-1@0x27 "
#define ON_SPI " -b spi:0.0 --pins " SPI_PINS " "
#define ON_GPIO " -b gpio:gpiochip0 "

#define SPI_PINS "dc=24,rst=25"
#define PCF8574_PINS "rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7"
#define MCP23017_PINS "rs=15,rw=14,e=13,d4=12,d5=11,d6=10,d7=9,red=6,green=7,blue=8"
#define FOUR_BIT_PINS "rs=25,e=24,d4=23,d5=17,d6=18,d7=22"
#define EIGHT_BIT_PINS FOUR_BIT_PINS ",d0=0,d1=1,d2=2,d3=3"
#define KS0108_PINS EIGHT_BIT_PINS ",cs1=10,cs2=11,rst=12"

extern struct fake_board *fake;

/* A fresh fake board, with the module on these GPIO lines or bits of a PCF8574 at 0x27, 100 kHz.
 * With no `pins`, the module is on I2C itself, at its usual address. With dc among them, it is on
 * /dev/spidev0.0. */
void fake_wire(const char *module, const char *pins);

void fake_set_chip(int number, struct fake_chip chip);
void fake_set_adapter(const char *name, bool on_usb);

/* A copy that holds still. */
struct fake_board fake_now(void);
struct readback fake_readback(const struct fake_board *still);

/* What a row of a character module reads, with '▒' for CGRAM. */
struct row_text fake_row(int row);
bool fake_shows(int row, const char *text);

/* Whether the text is within any row. On a graphic module, only ASCII can be read. */
bool fake_has(const char *text);
int fake_lit_dots(void);

/* Whether the display is, dot for dot, what the simulator shows for this output. */
bool fake_matches(const char *output);
bool fake_matches_with(const char *arguments, const char *output);

uint8_t fake_light(void);
uint32_t fake_violations(void);

/* Presses or releases the button on a GPIO line or an expander's bit. */
void fake_press(int line, bool pressed);

#endif
