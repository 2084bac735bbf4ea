/* Push buttons and the contacts of a knob, between GPIO lines and ground, with the chip's own
 * pull-ups. */
#ifndef BACKENDS_BUS_GPIO_INPUTS_H
#define BACKENDS_BUS_GPIO_INPUTS_H

#include "backends/wiring.h"

enum { GPIO_MAX_INPUTS = 8 };

struct gpio_input {
	const char *name;
	const char *line; /* its number or name; NULL when there is no such button */
};

struct gpio_inputs;

/* `list` is the inputs as they were typed, for an error. `spi_path` is the display's spidev, or
 * empty. Free the result with gpio_inputs_close().
 */
int gpio_inputs_open(struct gpio_inputs **out, const char *chip, const struct gpio_input *inputs,
		     unsigned count, const char *list, const char *spi_path, struct error *err);
void gpio_inputs_close(struct gpio_inputs *inputs);

/* Readable after an edge. */
int gpio_inputs_fd(const struct gpio_inputs *inputs);

/* Returns a bit for each input that is closed, or a negative errno. */
int gpio_inputs_read(struct gpio_inputs *inputs);

/* Takes the edges that are waiting, and calls `take` for each in the order in which they came.
 * Returns a bit for each input that had any, or a negative errno. */
int gpio_inputs_take_edges(struct gpio_inputs *inputs,
			   void (*take)(void *user, unsigned input, bool is_closed), void *user);

#endif
