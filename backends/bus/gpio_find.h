/* Finds GPIO chips and lines by what people call them, and explains when they cannot be had. */
#ifndef BACKENDS_BUS_GPIO_FIND_H
#define BACKENDS_BUS_GPIO_FIND_H

#include "backends/bus/gpio_chip.h"

/* By name, number, path or label. Close the result with gpio_chip_close(). */
int gpio_find_chip(const char *given, struct gpiod_chip **out, struct error *err);

/* By offset or name. `signal` is what the line is for. */
int gpio_find_line(struct gpiod_chip *chip, const char *signal, const char *given, unsigned *offset,
		   struct error *err);

/* Explains a failed request for these lines, and returns -cause. */
int gpio_request_error(struct gpiod_chip *chip, const unsigned *offsets, unsigned count, int cause,
		       struct error *err);

#endif
