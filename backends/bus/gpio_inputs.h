/* Push buttons between GPIO lines and ground, with the chip's own pull-ups. */
#ifndef BACKENDS_BUS_GPIO_INPUTS_H
#define BACKENDS_BUS_GPIO_INPUTS_H

#include "backends/wiring.h"

enum { GPIO_MAX_INPUTS = 8 };

struct gpio_input {
	const char *name;
	const char *line; /* its number or name; NULL when there is no such button */
};

struct gpio_inputs;

/* `list` is the inputs as they were typed, for an error. Free the result with gpio_inputs_close().
 */
int gpio_inputs_open(struct gpio_inputs **out, const char *chip, const struct gpio_input *inputs,
		     unsigned count, const char *list, struct error *err);
void gpio_inputs_close(struct gpio_inputs *inputs);

/* Readable after an edge. */
int gpio_inputs_fd(const struct gpio_inputs *inputs);

/* Takes the edges, and returns a bit for each input that is closed, or a negative errno. */
int gpio_inputs_read(struct gpio_inputs *inputs);

#endif
