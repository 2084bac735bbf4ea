/* gpio_chip.h over libgpiod 1.6. */
#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "backends/bus/libgpiod.h"
#include "lib/clock.h"
#include "lib/memory.h"

struct gpio_request {
	struct gpiod_line_bulk lines;
};

struct gpiod_chip *gpio_chip_open(const char *path)
{
	return gpiod_chip_open(path);
}

void gpio_chip_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

static void copy_name(char to[LINE_NAME_SIZE], const char *name)
{
	snprintf(to, LINE_NAME_SIZE, "%s", name ? name : "");
}

struct gpio_chip_info gpio_chip_describe(struct gpiod_chip *chip)
{
	struct gpio_chip_info info = { .line_count = gpiod_chip_num_lines(chip) };

	copy_name(info.name, gpiod_chip_name(chip));
	copy_name(info.label, gpiod_chip_label(chip));
	return info;
}

struct gpio_line_info gpio_line_describe(struct gpiod_chip *chip, unsigned offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);
	struct gpio_line_info info = { .used = line && gpiod_line_is_used(line) };

	if (line) {
		copy_name(info.name, gpiod_line_name(line));
		copy_name(info.consumer, gpiod_line_consumer(line));
	}
	return info;
}

static void unpack(uint32_t levels, unsigned count, int values[PIN_COUNT])
{
	for (unsigned i = 0; i < count; i++)
		values[i] = (int)(levels >> i & 1);
}

static struct gpio_request *request_lines(struct gpiod_chip *chip, const unsigned *offsets,
					  unsigned count, int type, int flags, uint32_t levels)
{
	const struct gpiod_line_request_config config = { GPIO_CONSUMER, type, flags };
	struct gpio_request *request = xcalloc(1, sizeof(*request));
	int values[PIN_COUNT];

	unpack(levels, count, values);
	for (unsigned i = 0; i < count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(chip, offsets[i]);

		if (!line)
			goto free_request;
		gpiod_line_bulk_add(&request->lines, line);
	}
	if (gpiod_line_request_bulk(&request->lines, &config, values) == 0)
		return request;

free_request:
	free(request);
	return NULL;
}

struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned *offsets,
					  unsigned count, uint32_t levels)
{
	return request_lines(chip, offsets, count, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, levels);
}

void gpio_request_release(struct gpio_request *request)
{
	if (request)
		gpiod_line_release_bulk(&request->lines);
	free(request);
}

int gpio_request_set(struct gpio_request *request, uint32_t levels)
{
	int values[PIN_COUNT];

	unpack(levels, request->lines.num_lines, values);
	return gpiod_line_set_value_bulk(&request->lines, values);
}

int gpio_request_get(struct gpio_request *request, uint32_t *levels)
{
	int values[PIN_COUNT];

	if (gpiod_line_get_value_bulk(&request->lines, values) < 0)
		return -1;
	*levels = 0;
	for (unsigned i = 0; i < request->lines.num_lines; i++)
		*levels |= (uint32_t)values[i] << i;
	return 0;
}

int gpio_request_turn(struct gpio_request *request, bool input, uint32_t levels)
{
	int values[PIN_COUNT];

	unpack(levels, request->lines.num_lines, values);
	return input ? gpiod_line_set_direction_input_bulk(&request->lines)
		     : gpiod_line_set_direction_output_bulk(&request->lines, values);
}

struct gpio_request *gpio_request_edges(struct gpiod_chip *chip, unsigned offset)
{
	return request_lines(chip, &offset, 1, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
			     GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP, 0);
}

int gpio_request_edge_fd(struct gpio_request *request)
{
	return gpiod_line_event_get_fd(gpiod_line_bulk_get_line(&request->lines, 0));
}

int gpio_request_read_edges(struct gpio_request *request, struct gpio_edge edges[GPIO_EDGES_A_READ])
{
	struct gpiod_line_event events[GPIO_EDGES_A_READ];
	const int count = gpiod_line_event_read_fd_multiple(gpio_request_edge_fd(request), events,
							    GPIO_EDGES_A_READ);

	for (int i = 0; i < count; i++)
		edges[i] = (struct gpio_edge){
			(uint64_t)events[i].ts.tv_sec * NS_PER_S + (uint64_t)events[i].ts.tv_nsec,
			events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE,
		};
	return count < 0 && errno == EAGAIN ? 0 : count;
}
