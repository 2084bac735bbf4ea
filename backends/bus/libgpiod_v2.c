/* gpio_chip.h over libgpiod 2. */
#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/bus/libgpiod.h"
#include "lib/memory.h"

struct gpio_request {
	struct gpiod_line_request *lines;
	unsigned count;
	unsigned offsets[PIN_COUNT];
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
	struct gpiod_chip_info *found = gpiod_chip_get_info(chip);
	struct gpio_chip_info info = { 0 };

	if (found) {
		copy_name(info.name, gpiod_chip_info_get_name(found));
		copy_name(info.label, gpiod_chip_info_get_label(found));
		info.line_count = (unsigned)gpiod_chip_info_get_num_lines(found);
		gpiod_chip_info_free(found);
	}
	return info;
}

struct gpio_line_info gpio_line_describe(struct gpiod_chip *chip, unsigned offset)
{
	struct gpiod_line_info *found = gpiod_chip_get_line_info(chip, offset);
	struct gpio_line_info info = { 0 };

	if (found) {
		copy_name(info.name, gpiod_line_info_get_name(found));
		copy_name(info.consumer, gpiod_line_info_get_consumer(found));
		info.used = gpiod_line_info_is_used(found);
		gpiod_line_info_free(found);
	}
	return info;
}

static void unpack(uint32_t levels, unsigned count, enum gpiod_line_value values[PIN_COUNT])
{
	for (unsigned i = 0; i < count; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

enum { QUEUED_EDGES = 256 }; /* A knob's edges must last while a frame is laid out. */

enum role { ROLE_OUTPUT, ROLE_INPUT, ROLE_BUTTON };

static struct gpiod_line_config *new_config(const struct gpio_request *request, enum role role,
					    uint32_t levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	enum gpiod_line_value values[PIN_COUNT];

	unpack(levels, request->count, values);
	if (settings)
		gpiod_line_settings_set_direction(settings, role == ROLE_OUTPUT
								    ? GPIOD_LINE_DIRECTION_OUTPUT
								    : GPIOD_LINE_DIRECTION_INPUT);
	if (settings && role == ROLE_BUTTON) {
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
	}
	if (!settings || !config ||
	    gpiod_line_config_add_line_settings(config, request->offsets, request->count,
						settings) ||
	    (role == ROLE_OUTPUT &&
	     gpiod_line_config_set_output_values(config, values, request->count))) {
		gpiod_line_config_free(config);
		config = NULL;
	}
	gpiod_line_settings_free(settings);
	return config;
}

static struct gpio_request *request_lines(struct gpiod_chip *chip, const unsigned *offsets,
					  unsigned count, enum role role, uint32_t levels)
{
	struct gpio_request *request = xcalloc(1, sizeof(*request));

	request->count = count;
	memcpy(request->offsets, offsets, count * sizeof(*offsets));

	struct gpiod_request_config *owner = gpiod_request_config_new();
	struct gpiod_line_config *config = new_config(request, role, levels);

	if (owner && config) {
		gpiod_request_config_set_consumer(owner, GPIO_CONSUMER);
		if (role == ROLE_BUTTON)
			gpiod_request_config_set_event_buffer_size(owner, QUEUED_EDGES);
		request->lines = gpiod_chip_request_lines(chip, owner, config);
	}
	gpiod_request_config_free(owner);
	gpiod_line_config_free(config);
	if (request->lines)
		return request;
	free(request);
	return NULL;
}

struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned *offsets,
					  unsigned count, uint32_t levels)
{
	return request_lines(chip, offsets, count, ROLE_OUTPUT, levels);
}

void gpio_request_release(struct gpio_request *request)
{
	if (request)
		gpiod_line_request_release(request->lines);
	free(request);
}

int gpio_request_set(struct gpio_request *request, uint32_t levels)
{
	enum gpiod_line_value values[PIN_COUNT];

	unpack(levels, request->count, values);
	return gpiod_line_request_set_values(request->lines, values);
}

int gpio_request_get(struct gpio_request *request, uint32_t *levels)
{
	enum gpiod_line_value values[PIN_COUNT];

	if (gpiod_line_request_get_values(request->lines, values) < 0)
		return -1;
	*levels = 0;
	for (unsigned i = 0; i < request->count; i++)
		*levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return 0;
}

int gpio_request_turn(struct gpio_request *request, bool input, uint32_t levels)
{
	struct gpiod_line_config *config =
		new_config(request, input ? ROLE_INPUT : ROLE_OUTPUT, levels);
	const int result =
		config ? gpiod_line_request_reconfigure_lines(request->lines, config) : -1;

	gpiod_line_config_free(config);
	return result;
}

struct gpio_request *gpio_request_edges(struct gpiod_chip *chip, unsigned offset)
{
	return request_lines(chip, &offset, 1, ROLE_BUTTON, 0);
}

int gpio_request_edge_fd(struct gpio_request *request)
{
	return gpiod_line_request_get_fd(request->lines);
}

int gpio_request_read_edges(struct gpio_request *request, struct gpio_edge edges[GPIO_EDGES_A_READ])
{
	struct gpiod_edge_event_buffer *buffer = gpiod_edge_event_buffer_new(GPIO_EDGES_A_READ);
	const int count = buffer ? gpiod_line_request_read_edge_events(request->lines, buffer,
								       GPIO_EDGES_A_READ)
				 : -1;
	const int cause = errno;

	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(buffer, (unsigned long)i);

		edges[i] = (struct gpio_edge){
			gpiod_edge_event_get_timestamp_ns(event),
			gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
		};
	}
	gpiod_edge_event_buffer_free(buffer);
	errno = cause;
	return count < 0 && cause == EAGAIN ? 0 : count;
}
