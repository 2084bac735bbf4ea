/* One address on a /dev/i2c-N, over plain I2C or SMBus. Calls return 0 or a negative errno. */
#ifndef BACKENDS_BUS_I2C_DEVICE_H
#define BACKENDS_BUS_I2C_DEVICE_H

#include <stdint.h>

#include "backends/bus/device.h"

enum { I2C_MAX_WRITE = 2048 };

struct i2c_device {
	int fd;
	struct device_path path;
	uint8_t address;
	bool plain;	  /* the adapter can do more than SMBus */
	size_t max_write; /* may shrink after a write has failed with -EOPNOTSUPP */
	uint64_t *calls;  /* counts each transfer */
};

/* `given` is DEVICE@ADDRESS. Nothing is sent. Fails with -EBUSY while another lcdterm has it. */
int i2c_device_open(struct i2c_device *device, const char *given, uint64_t *calls,
		    struct error *err);
void i2c_device_close(struct i2c_device *device);

/* One transfer, of 1 to `max_write` bytes. */
int i2c_device_write(struct i2c_device *device, const uint8_t *bytes, size_t len);

/* One byte, after writing `reg` unless that is -1. */
int i2c_device_read(struct i2c_device *device, int reg, uint8_t *byte);

#endif
