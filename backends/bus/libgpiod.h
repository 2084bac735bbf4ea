/* The little of libgpiod that lcdterm needs, the same over 1.6 and 2.x. Calls that fail return
 * NULL or -1, with errno set. In `levels`, bit N is the Nth line of the request. */
#ifndef BACKENDS_BUS_LIBGPIOD_H
#define BACKENDS_BUS_LIBGPIOD_H

#include <stdbool.h>
#include <stdint.h>

#include "backends/wiring.h"

#define GPIO_CONSUMER "lcdterm"

struct gpiod_chip;
struct gpio_request;

struct gpio_chip_info {
	char name[LINE_NAME_SIZE];
	char label[LINE_NAME_SIZE];
	unsigned line_count;
};

struct gpio_line_info {
	char name[LINE_NAME_SIZE];
	char consumer[LINE_NAME_SIZE];
	bool used;
};

struct gpiod_chip *gpio_chip_open(const char *path);
void gpio_chip_close(struct gpiod_chip *chip);

/* These give zeroes for what cannot be read. */
struct gpio_chip_info gpio_chip_describe(struct gpiod_chip *chip);
struct gpio_line_info gpio_line_describe(struct gpiod_chip *chip, unsigned offset);

/* Release a request before its chip is closed. Releasing NULL is harmless. */
struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned *offsets,
					  unsigned count, uint32_t levels);
void gpio_request_release(struct gpio_request *request);

/* One call into the kernel for all the lines. */
int gpio_request_set(struct gpio_request *request, uint32_t levels);
int gpio_request_get(struct gpio_request *request, uint32_t *levels);

/* Makes outputs inputs, or outputs again at `levels`. */
int gpio_request_turn(struct gpio_request *request, bool input, uint32_t levels);

/* An input that reports both edges, pulled up if the chip can; and what is readable after one. */
struct gpio_request *gpio_request_edges(struct gpiod_chip *chip, unsigned offset);
int gpio_request_edge_fd(struct gpio_request *request);

struct gpio_edge {
	uint64_t time_ns;
	bool is_rising;
};

/* A line's queue holds no more than this under libgpiod 1. */
enum { GPIO_EDGES_A_READ = 16 };

/* Returns how many of the waiting edges it has taken, the oldest first. It does not wait. */
int gpio_request_read_edges(struct gpio_request *request,
			    struct gpio_edge edges[GPIO_EDGES_A_READ]);

#endif
