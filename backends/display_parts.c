#include "backends/display_parts.h"

#include <errno.h>
#include <strings.h>

#include "backends/bus/expander.h"
#include "config.h"
#include "lib/text.h"

static int choose_gpio(struct display_parts *parts, const struct module *module, struct error *err)
{
	if (module_traits(module)->i2c_addresses)
		return wiring_serial_only_error(module, err);
#if HAVE_GPIOD
	parts->open_bus = gpio_bus_open;
	return 0;
#else
	(void)parts;
	return error_left_out(err, "GPIO", "libgpiod-dev");
#endif
}

static int choose_spi(struct display_parts *parts, const struct module *module, struct error *err)
{
#if HAVE_GPIOD
	const uint32_t max_hz = module_traits(module)->max_spi_hz;

	parts->open_bus = spi_bus_open;
	if (!max_hz)
		return error_set(err, -EINVAL,
				 "%s cannot be driven on SPI; choose a graphic OLED with --module, "
				 "such as sh1106-128x64",
				 module->name);
	if (spi_place_parse(&parts->info.spi, device_of_bus(parts->bus_name, "spi"), err) < 0)
		return -EINVAL;
	if (parts->info.spi.hz > max_hz)
		return error_set(err, -EINVAL,
				 "%s takes at most %u Hz on SPI; give a slower clock, or none",
				 module->name, max_hz);
	return 0;
#else
	(void)parts;
	(void)module;
	return error_left_out(err, "GPIO, which SPI needs for dc", "libgpiod-dev");
#endif
}

static int choose_bus(struct display_parts *parts, const struct display_config *config,
		      struct error *err)
{
	const char *name = config->bus ? config->bus : "sim";
	const bool direct = module_traits(config->module)->i2c_addresses;

	parts->bus_name = name;
	parts->bus_config.device = device_of_bus(name, "gpio");
	parts->info.simulated = strcasecmp(name, "sim") == 0;
	parts->info.on_i2c = device_of_bus(name, "i2c");
	parts->info.on_spi = device_of_bus(name, "spi");
	parts->info.on_backpack = parts->info.on_i2c && !direct;
	if (!config->bus && !direct && (config->pins || config->backpack))
		return error_set(
			err, -EINVAL,
			"%s is given but no bus; add --bus %s, or --bus sim to simulate it",
			config->pins ? "--pins" : "--backpack", config->pins ? "gpio:CHIP" : "i2c");
	if (parts->bus_config.device)
		return choose_gpio(parts, config->module, err);
	if (parts->info.on_spi)
		return choose_spi(parts, config->module, err);
	if (parts->info.on_i2c) {
		parts->open_bus = direct ? i2c_direct_bus_open : i2c_bus_open;
		return i2c_place_parse(&parts->given_place, device_of_bus(name, "i2c"), err);
	}
	parts->open_bus = sim_bus_open;
	return parts->info.simulated ? 0
				     : error_set(err, -EINVAL,
						 "unknown bus '%s'; use sim, gpio, gpio:CHIP, i2c, "
						 "i2c:DEVICE@ADDRESS (i2c:/dev/i2c-1@0x27), spi or "
						 "spi:DEVICE@HZ (spi:0.0@2000000)",
						 name);
}

static int choose_backpack(struct display_parts *parts, const struct display_config *config,
			   struct error *err)
{
	const int index = config->backpack ? names_find(backpack_name_at, config->backpack) : 0;
	const uint32_t own_addresses = module_traits(config->module)->i2c_addresses;

	parts->backpack = backpack_at((size_t)index);
	if (!parts->backpack)
		return error_set(err, -EINVAL, "unknown backpack '%s'; %s", config->backpack,
				 names_hint(backpack_name_at, config->backpack).text);
	parts->info.has_buttons = parts->info.on_backpack && parts->backpack->button_bits;
	parts->info.addresses =
		own_addresses ? own_addresses : expander_addresses(parts->backpack->expander);
	parts->bus_config.expander = parts->backpack->expander;
	return 0;
}

/* The line dc is what tells a module on SPI from the same one on I2C. */
static int check_dc(const struct display_info *info, const char *bus, struct error *err)
{
	const bool has_dc = info->wiring.wired & PIN_BIT(PIN_DC);

	if (info->on_spi && !has_dc)
		return error_set(
			err, -EINVAL,
			"SPI needs the GPIO line of the display's DC pin; give it as dc, as "
			"in --pins dc=24,rst=25");
	if (has_dc && (info->on_i2c || !bus))
		return error_set(err, -EINVAL,
				 "--pins: dc is only for SPI; use --bus spi, or remove dc");
	return 0;
}

static int choose_wiring(struct display_parts *parts, const struct display_config *config,
			 struct error *err)
{
	const struct module *module = config->module;
	const char *pins = config->pins;

	if (parts->bus_config.device && !pins)
		return error_set(err, -EINVAL, "a GPIO bus needs --pins, such as --pins %s",
				 module->controller == CONTROLLER_KS0108
					 ? "rs=25,e=24,cs1=5,cs2=6,d0=12,d1=13,...,d7=22"
					 : "rs=25,e=24,d4=23,d5=17,d6=18,d7=22");
	if (!pins && (parts->info.on_backpack || config->backpack)) {
		if (module->controller == CONTROLLER_KS0108 || module->layout == LAYOUT_TWO_CHIPS)
			return error_set(
				err, -EINVAL,
				"%s has more signals than the %s backpack wires; use --bus "
				"gpio, or give the expander's bits with --pins",
				module->name, parts->backpack->name);
		pins = parts->backpack->pins;
	}
	parts->info.wiring = wiring_usual(module);

	const int result = pins ? wiring_parse(&parts->info.wiring, pins, module, err) : 0;

	if (result < 0)
		error_prefix(err, "--pins");
	else if (config->busy_flag && !(parts->info.wiring.wired & PIN_BIT(PIN_RW)))
		return error_set(err, -EINVAL,
				 "--busy-flag needs R/W to be wired; add rw to --pins, or remove "
				 "--busy-flag");
	return result < 0 ? result : check_dc(&parts->info, config->bus, err);
}

static int choose_driver(struct display_parts *parts, const struct display_config *config,
			 struct error *err)
{
	const struct module *module = config->module;
	struct driver_config *driver = &parts->driver_config;
	const bool graphic = module_traits(module)->graphic;

	*driver = (struct driver_config){
		.module = module,
		.timing = config->timing,
		.contrast = config->contrast ? config->contrast : USUAL_CONTRAST,
		.upside_down = config->upside_down,
		.may_be_ws0010 = config->may_be_ws0010,
	};
	if (graphic)
		driver->font = font_find(config->font ? config->font : "4x6");
	else
		driver->rom = rom_find(config->rom ? config->rom : module->rom);
	if (!driver->font && !driver->rom)
		return error_set(err, -EINVAL, "unknown %s; %s", graphic ? "font" : "ROM",
				 names_hint(graphic ? font_name_at : rom_name_at, "").text);
	if (module->controller == CONTROLLER_WS0010 && driver->rom != rom_find("jt") &&
	    driver->rom != rom_find("ct"))
		return error_set(err, -EINVAL, "%s has no ROM %s; use --rom jt or ct", module->name,
				 config->rom);
	parts->info.cols = module->cols / (graphic ? font_width(driver->font) : 1);
	parts->info.rows = module->rows / (graphic ? font_height(driver->font) : 1);
	parts->info.graphic = graphic;
	parts->info.dot_rows = graphic ? module->rows : 0;
	parts->info.font = driver->font;
	parts->info.rom = driver->rom;
	parts->info.response_ms = module->response_ms;
	parts->driver_ops = !graphic			     ? &hd44780_driver
			    : module_traits(module)->is_oled ? &oled_driver
							     : &ks0108_driver;
	return 0;
}

int display_parts_choose(struct display_parts *parts, const struct display_config *config,
			 struct error *err)
{
	int (*const steps[])(struct display_parts *, const struct display_config *,
			     struct error *) = { choose_bus, choose_backpack, choose_wiring,
						 choose_driver };
	int result = 0;

	*parts = (struct display_parts){ 0 };
	for (size_t i = 0; i < ARRAY_LEN(steps) && result == 0; i++)
		result = steps[i](parts, config, err);
	if (result < 0)
		return result;
	parts->info.place = parts->given_place;
	parts->bus_config.module = config->module;
	parts->bus_config.wiring = parts->info.wiring;
	parts->bus_config.pins = config->pins;
	parts->bus_config.reads = config->busy_flag;
	parts->bus_config.i2c_hz = config->i2c_hz;
	parts->bus_config.idle_command = parts->driver_ops->idle_command;
	return 0;
}
