#include "backends/display.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/bus/i2c_scan.h"
#include "backends/bus/reset_line.h"
#include "backends/display_parts.h"
#include "backends/i2c_port.h"
#include "backends/parallel_port.h"
#include "backends/sim/sim_bus.h"
#include "backends/spi_port.h"
#include "lib/memory.h"

/* With --timing slow: long cables and level shifters round off the edges. */
enum { SLOW_EDGE_FACTOR = 4 };

/* A result beside 0 and the negative errnos: a write was too long, and the next will be shorter. */
enum { TRY_AGAIN = 1 };

struct display {
	struct display_parts parts;
	void *driver;
	struct port *port;	  /* its bus is NULL while we are not connected */
	struct reset_line *reset; /* of a module that is on I2C itself, or NULL */
	bool started;
	bool keeps_picture;
	uint8_t light;
	struct frame frame; /* the last that was drawn */
	size_t write_limit; /* The I2C bus lowers it. */
	size_t opened_with_limit;
	struct display_stats stats; /* bus_calls: of the buses that have been closed */
};

static struct bus_timing stretched(struct bus_timing t, uint32_t factor)
{
	return (struct bus_timing){
		t.cycle_ns * factor,	     t.high_ns * factor,       t.low_ns * factor,
		t.address_setup_ns * factor, t.data_setup_ns * factor, t.hold_ns * factor,
		t.read_delay_ns * factor,
	};
}

int display_new(struct display **out, const struct display_config *config, struct error *err)
{
	struct display *display = xcalloc(1, sizeof(*display));
	struct display_parts *parts = &display->parts;
	const int result = display_parts_choose(parts, config, err);

	if (result < 0) {
		free(display);
		return result;
	}

	const struct bus_timing timing = stretched(
		parts->driver_ops->timing, config->timing == TIMING_SLOW ? SLOW_EDGE_FACTOR : 1);

	display->light = config->light;
	display->write_limit = I2C_MAX_WRITE;
	parts->bus_config.write_limit = &display->write_limit;
	display->port = parts->info.on_spi ? spi_port_new()
			: module_traits(config->module)->i2c_addresses
				? i2c_port_new()
				: parallel_port_new(&parts->info.wiring, timing, config->busy_flag);
	display->driver = parts->driver_ops->create(&parts->driver_config, display->port);
	*out = display;
	return 0;
}

static void disconnect(struct display *display)
{
	struct bus *bus = display->port->bus;

	if (bus) {
		display->stats.bus_calls += bus->calls;
		bus->ops->close(bus);
	}
	display->port->bus = NULL;
	display->started = false;
}

void display_free(struct display *display)
{
	if (!display)
		return;
	disconnect(display);
	reset_line_free(display->reset);
	free(display->driver);
	free(display->port);
	free(display);
}

const struct display_info *display_info(const struct display *display)
{
	return &display->parts.info;
}

/* An address that has been found is kept, so that no other chip is ever taken for the display. Its
 * adapter is looked for again, as one on USB may come back under another number. */
static int find_place(struct display_parts *parts, struct error *err)
{
	struct display_info *info = &parts->info;
	struct i2c_place place = parts->given_place;

	if (info->on_i2c && !place.address) {
		/* Whoever names a module that is on I2C itself has named its address too. */
		const struct i2c_search search = { .addresses = info->addresses,
						   .takes_mcp = parts->backpack->expander !=
								EXPANDER_PCF8574,
						   .may_write = !info->on_backpack };
		const int result = i2c_find(&place, search, err);

		if (result < 0)
			return result;
		if (info->on_backpack && i2c_set_has(I2C_CONTROLLERS, place.address))
			return error_set(err, -EINVAL,
					 "0x%02x is usually an OLED or an ST7032; choose its "
					 "--module or run lcdterm "
					 "--setup, or if it is a backpack use --bus i2c:%s@0x%02x",
					 place.address, place.path.text, place.address);
		info->addresses = I2C_ADDRESSES(place.address, 1);
	}
	info->place = parts->bus_config.place = place;
	/* The same holds for an SPI device, once it has been opened. */
	if (info->on_spi && !info->spi.is_named)
		info->spi.path = spi_default_path();
	parts->bus_config.spi = info->spi;
	return 0;
}

static bool has_lower_limit(const struct display *display)
{
	return display->write_limit < display->opened_with_limit;
}

static int open_bus(struct display *display, struct bus **bus, struct error *err)
{
	int result;

	do {
		display->opened_with_limit = display->write_limit;
		result = display->parts.open_bus(bus, &display->parts.bus_config, err);
	} while (result < 0 && has_lower_limit(display));
	return result;
}

int display_connect(struct display *display, struct error *err)
{
	struct bus_config *config = &display->parts.bus_config;
	struct bus *bus;

	if (display->port->bus)
		return 0;
	config->levels = wiring_idle_levels(&config->wiring, display->light);
	config->resets = (config->wiring.wired & PIN_BIT(PIN_RST)) && !display->keeps_picture;

	struct display_info *info = &display->parts.info;
	const bool has_reset = config->resets && info->on_i2c && !info->on_backpack;
	/* It comes first, as a module in reset does not answer the search. */
	int result =
		has_reset ? reset_line_pulse(&display->reset, info->wiring.lines[PIN_RST], err) : 0;

	if (result == 0)
		result = find_place(&display->parts, err);
	if (result == 0)
		result = open_bus(display, &bus, err);
	if (result != 0)
		return result;
	info->spi.is_named = true;
	port_attach(display->port, bus, config->levels);
	return 0;
}

/* A write that failed may have been sent in part, so the controller is always started anew. */
static int finish_sending(struct display *display, struct error *err)
{
	const int result = port_flush(display->port);

	if (result == 0)
		return 0;
	disconnect(display);
	if (has_lower_limit(display))
		return TRY_AGAIN;
	display->write_limit = I2C_MAX_WRITE; /* A loose contact may have passed for a limit. */
	display->stats.bus_errors++;
	if (result == -ETIMEDOUT && display->parts.bus_config.reads)
		return error_set(
			err, result,
			"the busy flag never clears; check R/W and DB7, or remove --busy-flag");
	return error_set(err, result, "cannot write to %s: %s; check the wiring and the power",
			 display->parts.bus_name, strerror(-result));
}

static int send_frame(struct display *display, struct error *err)
{
	const bool is_oled = module_traits(display->parts.driver_config.module)->is_oled;
	const bool dark = display->frame.off || (is_oled && !display->light);
	int result;

	do {
		result = display_connect(display, err);
		if (result < 0)
			return result;
		if (!display->started)
			display->parts.driver_ops->start(display->driver);
		display->started = true;
		port_set_light(display->port, display->light);
		display->parts.driver_ops->draw(display->driver, &display->frame, dark);
		result = finish_sending(display, err);
	} while (result == TRY_AGAIN);
	return result;
}

int display_draw(struct display *display, const struct frame *frame, uint8_t light,
		 struct error *err)
{
	display->frame = *frame;
	display->light = light;

	const int result = send_frame(display, err);

	display->stats.frames += result == 0;
	return result;
}

int display_set_light(struct display *display, uint8_t light, int percent, struct error *err)
{
	int result;

	display->light = light;
	display->keeps_picture = true;
	do {
		result = display_connect(display, err);
		if (result < 0)
			return result;
		port_set_light(display->port, light);
		if (module_traits(display->parts.driver_config.module)->is_oled)
			display->parts.driver_ops->switch_dots(display->driver, !light, percent);
		result = finish_sending(display, err);
	} while (result == TRY_AGAIN);
	return result;
}

int display_heal(struct display *display, struct error *err)
{
	struct port *port = display->port;

	if (!display->started)
		return 0;
	if (port->bus->ops->heal)
		port->error = port->bus->ops->heal(port->bus);
	display->parts.driver_ops->heal(display->driver);

	const int result = finish_sending(display, err);

	return result == TRY_AGAIN ? send_frame(display, err) : result;
}

int display_read_buttons(struct display *display, struct error *err)
{
	struct port *port = display->port;
	uint8_t bits = UINT8_MAX;
	int pressed = 0;

	if (!display->started)
		return 0;
	port->error = port->bus->ops->read_inputs(port->bus, &bits);
	for (int button = 0; button < BACKPACK_BUTTONS; button++)
		pressed |= (~bits >> display->parts.backpack->button_bits[button] & 1) << button;
	return port->error ? finish_sending(display, err) : pressed;
}

struct display_stats display_stats(const struct display *display)
{
	struct display_stats stats = display->stats;

	if (display->parts.driver_ops->losses)
		stats.losses = display->parts.driver_ops->losses(display->driver);
	stats.commands = display->port->commands;
	stats.data_bytes = display->port->data_bytes;
	stats.bus_calls += display->port->bus ? display->port->bus->calls : 0;
	return stats;
}

struct readback display_readback(const struct display *display)
{
	return (struct readback){
		.module = display->parts.driver_config.module,
		.rom = display->parts.driver_config.rom,
		.board = sim_board(display->port->bus),
	};
}

struct bus *display_bus(const struct display *display)
{
	return display->port->bus;
}
