/* Finds GPIO chips and lines by what people call them, and explains when they cannot be had. */
#ifndef BACKENDS_BUS_GPIO_FIND_H
#define BACKENDS_BUS_GPIO_FIND_H

#include "backends/bus/libgpiod.h"

enum { GPIO_MAX_CHIPS = 32 };

/* The machine's chips, each opened once. */
struct gpio_chips {
	size_t count;
	struct gpiod_chip *chips[GPIO_MAX_CHIPS];
	struct gpiod_chip *home;   /* the one that bare numbers are on; NULL when that is unclear */
	struct gpiod_chip *header; /* that of a Raspberry Pi's pins, or NULL */
};

struct gpio_line {
	struct gpiod_chip *chip;
	unsigned offset;
};

/* `home` is a chip's name, number, path or label. Empty, it is a Raspberry Pi's header or the only
 * chip. Call gpio_chips_close() even after a failure. */
int gpio_chips_open(struct gpio_chips *chips, const char *home, struct error *err);
void gpio_chips_close(struct gpio_chips *chips);

/* By offset on the home chip, by name on any, or as CHIP/OFFSET. `signal` is what it is for,
 * and `list` is the whole option that it came from. Both are for the error. */
int gpio_find_line(const struct gpio_chips *chips, const char *signal, const char *given,
		   const char *list, struct gpio_line *line, struct error *err);

/* Writes to it are queued on their way, and may arrive in a bunch. A read waits for them. */
bool gpio_chip_posts_writes(struct gpiod_chip *chip);

/* Explains a failed request for these lines, and returns -cause. */
int gpio_request_error(struct gpiod_chip *chip, const unsigned *offsets, unsigned count, int cause,
		       struct error *err);

#endif
