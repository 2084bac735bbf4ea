#include "tests/support/real_boards.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* A monitor answers for DDC/CI, HDCP and its EDID. */
#define MONITOR                                                            \
	{                                                                  \
		{ .address = 0x37 }, { .address = 0x3a, .is_flat = true }, \
		{                                                          \
			.address = 0x50                                    \
		}                                                          \
	}
/* A light sensor and a humidity sensor share the display's bus. */
#define SENSORS                         \
	{                               \
		{ .address = 0x23 },    \
		{                       \
			.address = 0x38 \
		}                       \
	}
#define TOUCHSCREEN                                                            \
	{                                                                      \
		{                                                              \
			.address = 0x38, .name = "edt-ft5406", .is_held = true \
		}                                                              \
	}

#define BRCMSTB(name_, number_, connector_)                           \
	{                                                             \
		.name = (name_), .connector = (connector_), .fake = { \
			.number = (number_),                          \
			.quick = QUICK_ALWAYS_SUCCEEDS,               \
			.is_video = true,                             \
			.neighbours = MONITOR                         \
		}                                                     \
	}
#define PI_PINS "rs=25,e=24,d4=23,d5=17,d6=18,d7=22"

const struct real_board pi_zero_w = {
	.name = "Raspberry Pi Zero W",
	.compatible = "raspberrypi,model-zero-w",
	.header = { .name = "bcm2835 (i2c@7e804000)",
		    .fake = { .number = 1, .neighbours = SENSORS } },
	.others = { { .name = "bcm2835 (i2c@7e805000)",
		      .connector = "card0-HDMI-A-1",
		      .fake = { .number = 2, .is_video = true, .neighbours = MONITOR } } },
	.chips = { { .label = "pinctrl-bcm2835", .count = FAKE_LINES } },
	.usual_pins = PI_PINS,
	.way_to_i2c = "do_i2c 0",
};

/* The second output has no connector, as when no graphics driver is loaded. */
const struct real_board pi_4 = {
	.name = "Raspberry Pi 4",
	.compatible = "raspberrypi,4-model-b",
	.header = { .name = "bcm2835 (i2c@7e804000)",
		    .fake = { .number = 1, .neighbours = SENSORS } },
	.others = { { .name = "i2c-22-mux (chan_id 1)",
		      .fake = { .number = 10, .neighbours = TOUCHSCREEN } },
		    BRCMSTB("fef04500.i2c", 20, "card1-HDMI-A-1"),
		    BRCMSTB("fef09500.i2c", 21, NULL) },
	.chips = { { .label = "pinctrl-bcm2711", .count = 46 },
		   { .label = "raspberrypi-exp-gpio",
		     .first = 46,
		     .count = 8,
		     .has_no_names = true } },
	.usual_pins = PI_PINS,
	.way_to_i2c = "do_i2c 0",
};

const struct real_board pi_5 = {
	.name = "Raspberry Pi 5",
	.compatible = "raspberrypi,5-model-b",
	.header = { .name = "Synopsys DesignWare I2C adapter",
		    .fake = { .number = 1, .quick = QUICK_IS_NOT_OFFERED, .neighbours = SENSORS } },
	.others = { { .name = "Synopsys DesignWare I2C adapter",
		      .fake = { .number = 10,
				.quick = QUICK_IS_NOT_OFFERED,
				.neighbours = TOUCHSCREEN } },
		    BRCMSTB("107d508200.i2c", 13, "card1-HDMI-A-1"),
		    BRCMSTB("107d508280.i2c", 14, "card1-HDMI-A-2") },
	.chips = { { .label = "pinctrl-rp1", .count = 28 },
		   { .label = "gpio-brcmstb@107d508500",
		     .first = 28,
		     .count = 26,
		     .has_no_names = true } },
	.usual_pins = PI_PINS,
	.way_to_i2c = "do_i2c 0",
};

const struct real_board beaglebone_black = {
	.name = "BeagleBone Black",
	.compatible = "ti,am335x-bone-black",
	.header = { .name = "OMAP I2C adapter",
		    .fake = { .number = 2, .quick = QUICK_IS_NOT_OFFERED, .neighbours = SENSORS } },
	.others = { { .name = "OMAP I2C adapter",
		      .fake = { .number = 0,
				.quick = QUICK_IS_NOT_OFFERED,
				.neighbours = { { .address = 0x24,
						  .name = "tps65217",
						  .is_held = true },
						{ .address = 0x50,
						  .name = "24c256",
						  .is_held = true },
						{ .address = 0x70,
						  .name = "tda998x",
						  .is_held = true } } } } },
	.chips = { { .label = "gpio-0-31",
		     .count = 32,
		     .named = { { 26, "P8_14" }, { 27, "P8_17" } } },
		   { .label = "gpio-32-63",
		     .first = 8,
		     .count = 32,
		     .named = { { 12, "P8_12" },
				{ 13, "P8_11" },
				{ 14, "P8_16" },
				{ 15, "P8_15" },
				{ 17, "P9_23" },
				{ 28, "P9_12" },
				{ 29, "P8_26" } } },
		   { .label = "gpio-64-95",
		     .first = 16,
		     .count = 32,
		     .named = { { 1, "P8_18" },
				{ 2, "P8_7" },
				{ 3, "P8_8" },
				{ 4, "P8_10" },
				{ 5, "P8_9" } } },
		   { .label = "gpio-96-127", .first = 22, .count = 32, .has_no_names = true } },
	.usual_pins = "rs=18,e=19,d4=16,d5=10,d6=0,d7=8",
	.way_to_i2c = "P9_19",
};

const struct real_board radxa_zero_3 = {
	.name = "Radxa ZERO 3",
	.compatible = "radxa,zero-3w",
	.header = { .name = "rk3x-i2c", .fake = { .number = 3, .neighbours = SENSORS } },
	.others = { { .name = "rk3x-i2c",
		      .fake = { .number = 0,
				.neighbours = { { .address = 0x20,
						  .name = "rk817",
						  .is_held = true },
						{ .address = 0x40,
						  .name = "rk8600",
						  .is_held = true } } } },
		    { .name = "DesignWare HDMI",
		      .fake = { .number = 6, .is_video = true, .neighbours = MONITOR } } },
	.chips = { { .label = "gpio0", .first = 22, .count = 32, .has_no_names = true },
		   { .label = "gpio1", .first = 22, .count = 32, .has_no_names = true },
		   { .label = "gpio2", .first = 22, .count = 32, .has_no_names = true },
		   { .label = "gpio3",
		     .count = 32,
		     .named = { { 1, "pin-11 [GPIO3_A1]" },
				{ 3, "pin-12 [GPIO3_A3]" },
				{ 8, "pin-15 [GPIO3_B0]" },
				{ 9, "pin-16 [GPIO3_B1]" },
				{ 10, "pin-18 [GPIO3_B2]" },
				{ 17, "pin-22 [GPIO3_C1]" },
				{ 20, "pin-07 [GPIO3_C4]" } } },
		   { .label = "gpio4", .first = 22, .count = 32, .has_no_names = true } },
	.usual_pins = "rs=5,e=4,d4=3,d5=0,d6=1,d7=2",
	.way_to_i2c = "overlay",
};

/* The last adapter is made up: one that only its connector's link gives away. */
const struct real_board pc_with_usb = {
	.name = "a PC",
	.header = { .name = "CP2112 SMBus Bridge on hidraw1",
		    .on_usb = true,
		    .fake = { .number = 9, .quick = QUICK_IS_NOT_OFFERED, .neighbours = SENSORS } },
	.others = { { .name = "SMBus I801 adapter at efa0",
		      .fake = { .number = 0,
				.neighbours = { { .address = 0x27, .is_flat = true },
						{ .address = 0x50 } } } },
		    { .name = "AMDGPU DM i2c hw bus 0",
		      .connector = "card0-HDMI-A-1",
		      .fake = { .number = 3, .is_video = true, .neighbours = MONITOR } },
		    { .name = "i2c-gpio",
		      .connector = "card1-VGA-1",
		      .fake = { .number = 4, .is_video = true, .neighbours = MONITOR } } },
	.chips = { { .label = "INT34BB:00", .first = 8, .count = 46, .has_no_names = true },
		   { .label = "cp2112_gpio", .count = 8, .has_no_names = true } },
	.usb_chip = 1,
	.usual_pins = "rs=0,e=1,d4=2,d5=3,d6=4,d7=5",
	.way_to_i2c = "modprobe i2c-dev",
};

static void install_adapter(const struct real_adapter *adapter, struct fake_adapter *into)
{
	const int number = adapter->fake.number;
	const char *parent = adapter->on_usb ? "usb1" : "soc";

	*into = adapter->fake;
	into->is_present = true;
	shell("touch dev/i2c-%d; top=$PWD; mkdir -p sys/devices/%s/i2c-%d/i2c-dev/i2c-%d && cd "
	      "sys/devices/%s/i2c-%d && echo '%s' >i2c-dev/i2c-%d/name && ln -s $PWD "
	      "i2c-dev/i2c-%d/device && "
	      "ln -s $PWD/i2c-dev/i2c-%d $top/sys/class/i2c-dev",
	      number, parent, number, number, parent, number, adapter->name, number, number,
	      number);
	if (adapter->connector)
		shell("mkdir -p sys/class/drm/%s; ln -s $PWD/sys/devices/soc/i2c-%d "
		      "sys/class/drm/%s/ddc",
		      adapter->connector, number, adapter->connector);
	for (const struct fake_neighbour *chip = into->neighbours; chip->address; chip++)
		if (*chip->name)
			shell("cd sys/devices/soc/i2c-%d; mkdir %d-%04x; echo %s >%d-%04x/name",
			      number, number, chip->address, chip->name, number, chip->address);
}

void real_board_install(const struct real_board *board, bool i2c_is_on)
{
	shell("rm -rf dev/i2c-* sys/class/i2c-dev/* sys/class/drm sys/devices/soc/* "
	      "sys/devices/usb1/*; "
	      "mkdir -p sys/firmware/devicetree/base");
	if (board->compatible)
		file_write("sys/firmware/devicetree/base/compatible", "w", board->compatible);
	fake->adapters[0].is_present = false;
	if (i2c_is_on)
		install_adapter(&board->header, &fake->adapters[0]);
	for (int i = 0; i < FAKE_ADAPTERS - 1 && board->others[i].name; i++)
		install_adapter(&board->others[i], &fake->adapters[i + 1]);
	for (int i = 0; i < FAKE_CHIPS; i++)
		fake_set_chip(i, board->chips[i]);
	if (board->usb_chip)
		shell("chip=sys/bus/gpio/devices/gpiochip%d; mkdir -p sys/devices/usb2; [ -L $chip "
		      "] || "
		      "{ mv $chip sys/devices/usb2/chip; ln -s $PWD/sys/devices/usb2/chip $chip; }",
		      board->usb_chip);
	if (board->header.on_usb) {
		fake->i2c_max_write = 61;
		fake->i2c_refusal = EINVAL;
	}
	fake->i2c_hz = 400000;
	fake->posts_writes = board == &pi_5;
}
