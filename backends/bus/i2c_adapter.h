/* What sysfs tells of an I2C adapter and of the chips on it. */
#ifndef BACKENDS_BUS_I2C_ADAPTER_H
#define BACKENDS_BUS_I2C_ADAPTER_H

#include "backends/bus/device_node.h"

enum adapter_use {
	ADAPTER_GENERAL,
	ADAPTER_VIDEO,	   /* the DDC wires of a video output */
	ADAPTER_MAINBOARD, /* a PC's SMBus, with the memory modules on it */
};

struct i2c_adapter {
	char name[64]; /* empty when it is not known */
	bool on_usb;
	enum adapter_use use;
};

struct i2c_adapter i2c_adapter_describe(const char *path);

struct i2c_chip_name {
	char text[32];
};

/* What the device tree or an overlay calls the chip at that address. Empty if none declares one. */
struct i2c_chip_name i2c_adapter_chip_name(const char *path, unsigned address);

#endif
