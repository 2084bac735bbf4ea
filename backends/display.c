#include "backends/display.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/sim/sim.h"
#include "config.h"
#include "lib/memory.h"
#include "lib/text.h"

/* With --timing slow: long cables and level shifters round off the edges. */
enum { SLOW_EDGE_FACTOR = 4 };

enum bus_kind { BUS_SIM, BUS_GPIO, BUS_I2C };

static const struct {
	const char *prefix;
	bus_opener *open;
} buses[] = {
	[BUS_SIM] = { "sim", sim_bus_open },
#if HAVE_GPIOD
	[BUS_GPIO] = { "gpio:", gpio_bus_open },
#else
	[BUS_GPIO] = { "gpio:", NULL },
#endif
	[BUS_I2C] = { "i2c:", i2c_bus_open },
};

struct display {
	struct display_info info;
	const char *bus_name;
	enum bus_kind bus_kind;
	const struct backpack *backpack;
	struct bus_config bus_config;
	struct driver_config driver_config;
	const struct driver_ops *driver_ops;
	void *driver;

	struct port port; /* its bus is NULL while we are not connected */
	bool started;
	uint8_t lamp;
	struct display_stats stats; /* bus_calls: of the buses that have been closed */
};

static int choose_bus(struct display *display, const struct display_config *config,
		      struct error *err)
{
	display->bus_name = config->bus ? config->bus : "sim";
	if (!config->bus && (config->pins || config->backpack))
		return error_set(
			err, -EINVAL,
			"%s is given but no bus; add --bus %s, or --bus sim to simulate it",
			config->pins ? "--pins" : "--backpack",
			config->pins ? "gpio:gpiochip0" : "i2c:/dev/i2c-1@0x27");
	for (size_t kind = 0; kind < ARRAY_LEN(buses); kind++) {
		const size_t len = strlen(buses[kind].prefix);

		if (strncasecmp(display->bus_name, buses[kind].prefix, len) != 0 ||
		    (display->bus_name[len] == '\0') != (kind == BUS_SIM))
			continue;
		if (!buses[kind].open)
			return error_left_out(err, "GPIO", "libgpiod-dev");
		display->bus_kind = (enum bus_kind)kind;
		display->bus_config.device = display->bus_name + len;
		return 0;
	}
	return error_set(err, -EINVAL,
			 "unknown bus '%s'; use sim, gpio:CHIP (gpio:gpiochip0) or "
			 "i2c:DEVICE@ADDRESS (i2c:/dev/i2c-1@0x27)",
			 display->bus_name);
}

static int choose_wiring(struct display *display, const struct display_config *config,
			 struct error *err)
{
	const struct module *module = config->module;
	const int index = config->backpack ? names_find(backpack_name_at, config->backpack) : 0;
	const struct backpack *backpack = backpack_at((size_t)index);
	const char *pins = config->pins;

	if (!backpack)
		return error_set(err, -EINVAL, "unknown backpack '%s'; %s", config->backpack,
				 names_hint(backpack_name_at, config->backpack).text);
	if (display->bus_kind == BUS_GPIO && config->backpack)
		return error_set(err, -EINVAL,
				 "--backpack is for an I2C bus; remove it, or use --bus "
				 "i2c:DEVICE@ADDRESS");
	if (display->bus_kind == BUS_GPIO && !pins)
		return error_set(err, -EINVAL, "a GPIO bus needs --pins, such as --pins %s",
				 module->controller == CONTROLLER_KS0108
					 ? "rs=25,e=24,cs1=5,cs2=6,d0=12,d1=13,...,d7=22"
					 : "rs=25,e=24,d4=23,d5=17,d6=18,d7=22");
	display->info.on_backpack = display->bus_kind == BUS_I2C;
	display->info.has_buttons = display->info.on_backpack && backpack->button_bits;
	display->backpack = backpack;
	display->bus_config.expander = backpack->expander;
	if (!pins && (display->info.on_backpack || config->backpack)) {
		if (module->controller == CONTROLLER_KS0108 || module->layout == LAYOUT_TWO_CHIPS)
			return error_set(
				err, -EINVAL,
				"%s has more signals than the %s backpack wires; use --bus "
				"gpio:CHIP, or give the expander's bits with --pins",
				module->name, backpack->name);
		pins = backpack->pins;
	}
	display->info.wiring = wiring_usual(module);

	const int result = pins ? wiring_parse(&display->info.wiring, pins, module, err) : 0;

	if (result < 0)
		error_prefix(err, "--pins");
	else if (config->busy_flag && !(display->info.wiring.wired & PIN_BIT(PIN_RW)))
		return error_set(err, -EINVAL,
				 "--busy-flag needs R/W to be wired; add rw to --pins, or remove "
				 "--busy-flag");
	return result;
}

static int choose_glyphs(struct display *display, const struct display_config *config,
			 struct error *err)
{
	const struct module *module = config->module;
	struct driver_config *driver = &display->driver_config;
	const bool graphic = module->controller == CONTROLLER_KS0108;

	if (graphic ? config->rom : config->font)
		return error_set(err, -EINVAL, "%s is a %s module, so %s does not apply; remove it",
				 module->name, graphic ? "graphic" : "character",
				 graphic ? "--rom" : "--font");
	*driver = (struct driver_config){ .module = module, .timing = config->timing };
	if (graphic)
		driver->font = font_find(config->font ? config->font : "4x6");
	else
		driver->rom = rom_find(config->rom ? config->rom : module->rom);
	if (!driver->font && !driver->rom)
		return error_set(err, -EINVAL, "unknown %s; %s", graphic ? "font" : "ROM",
				 names_hint(graphic ? font_name_at : rom_name_at, "").text);
	display->info.cols = module->cols / (graphic ? font_width(driver->font) : 1);
	display->info.rows = module->rows / (graphic ? font_height(driver->font) : 1);
	display->info.graphic = graphic;
	display->info.rom = driver->rom;
	display->driver_ops = graphic ? &ks0108_driver : &hd44780_driver;
	return 0;
}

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
	int result = choose_bus(display, config, err);

	if (result == 0)
		result = choose_wiring(display, config, err);
	if (result == 0)
		result = choose_glyphs(display, config, err);
	if (result < 0) {
		free(display);
		return result;
	}
	display->info.simulated = display->bus_kind == BUS_SIM;
	display->lamp = config->lamp;
	display->bus_config.module = config->module;
	display->bus_config.wiring = display->info.wiring;
	display->bus_config.i2c_hz = config->i2c_hz;
	display->bus_config.reads = display->port.polls_busy = config->busy_flag;
	display->port.wiring = &display->info.wiring;
	display->port.timing = stretched(display->driver_ops->timing,
					 config->timing == TIMING_SLOW ? SLOW_EDGE_FACTOR : 1);
	display->driver = display->driver_ops->create(&display->driver_config, &display->port);
	*out = display;
	return 0;
}

static void disconnect(struct display *display)
{
	struct bus *bus = display->port.bus;

	if (bus) {
		display->stats.bus_calls += bus->calls;
		bus->ops->close(bus);
	}
	display->port.bus = NULL;
	display->started = false;
}

void display_free(struct display *display)
{
	if (!display)
		return;
	disconnect(display);
	free(display->driver);
	free(display);
}

const struct display_info *display_info(const struct display *display)
{
	return &display->info;
}

int display_connect(struct display *display, struct error *err)
{
	struct bus_config *config = &display->bus_config;
	struct bus *bus;

	if (display->port.bus)
		return 0;
	config->levels = wiring_idle_levels(&config->wiring, display->lamp);

	const int result = buses[display->bus_kind].open(&bus, config, err);

	if (result == 0)
		port_attach(&display->port, bus, config->levels);
	return result;
}

static int finish_sending(struct display *display, struct error *err)
{
	const int result = port_flush(&display->port);

	if (result == 0)
		return 0;
	display->stats.bus_errors++;
	disconnect(display);
	if (result == -ETIMEDOUT && display->port.polls_busy)
		return error_set(
			err, result,
			"the busy flag never clears; check R/W and DB7, or remove --busy-flag");
	return error_set(err, result, "cannot write to %s: %s; check the wiring and the power",
			 display->bus_name, strerror(-result));
}

int display_draw(struct display *display, const struct frame *frame, uint8_t lamp,
		 struct error *err)
{
	display->lamp = lamp;

	int result = display_connect(display, err);

	if (result < 0)
		return result;
	if (!display->started)
		display->driver_ops->start(display->driver);
	display->started = true;
	port_set_lamp(&display->port, lamp);
	display->driver_ops->draw(display->driver, frame);
	result = finish_sending(display, err);
	display->stats.frames += result == 0;
	return result;
}

int display_heal(struct display *display, struct error *err)
{
	struct port *port = &display->port;

	if (!display->started)
		return 0;
	if (port->bus->ops->heal)
		port->error = port->bus->ops->heal(port->bus);
	display->driver_ops->heal(display->driver);
	return finish_sending(display, err);
}

int display_read_buttons(struct display *display, struct error *err)
{
	struct port *port = &display->port;
	uint8_t bits = UINT8_MAX;
	int pressed = 0;

	if (!display->started)
		return 0;
	port->error = port->bus->ops->read_inputs(port->bus, &bits);
	for (int button = 0; button < BACKPACK_BUTTONS; button++)
		pressed |= (~bits >> display->backpack->button_bits[button] & 1) << button;
	return port->error ? finish_sending(display, err) : pressed;
}

struct display_stats display_stats(const struct display *display)
{
	struct display_stats stats = display->stats;

	if (display->driver_ops->losses)
		stats.losses = display->driver_ops->losses(display->driver);
	stats.commands = display->port.commands;
	stats.data_bytes = display->port.data_bytes;
	stats.bus_calls += display->port.bus ? display->port.bus->calls : 0;
	return stats;
}

struct glass display_glass(const struct display *display)
{
	return (struct glass){
		.module = display->driver_config.module,
		.rom = display->driver_config.rom,
		.board = sim_board(display->port.bus),
	};
}

struct bus *display_bus(const struct display *display)
{
	return display->port.bus;
}
