/* What sysfs tells of an I2C adapter. */
#ifndef BACKENDS_BUS_I2C_ADAPTER_H
#define BACKENDS_BUS_I2C_ADAPTER_H

#include "backends/bus/device_node.h"

struct i2c_adapter {
	char name[64]; /* empty when it is not known */
	bool on_usb;
	bool for_monitors; /* the DDC wires of a video output */
};

struct i2c_adapter i2c_adapter_describe(const char *path);

#endif
