/* One address on a /dev/i2c-N, over plain I2C or SMBus. Calls return 0 or a negative errno. */
#ifndef BACKENDS_BUS_I2C_DEVICE_H
#define BACKENDS_BUS_I2C_DEVICE_H

#include <stdint.h>

#include "backends/bus/device_node.h"
#include "lib/clock.h"

enum { I2C_MAX_WRITE = 2048 };

/* Eight bits and the acknowledgement. */
static inline uint32_t i2c_byte_ns(uint32_t hz)
{
	return (uint32_t)(9 * NS_PER_S / hz);
}

#define I2C_OFF_REMEDY "enable I2C (raspi-config on a Pi) and run 'sudo modprobe i2c-dev'"

/* An empty path, or the address 0, is yet to be found. */
struct i2c_place {
	struct device_path path;
	uint8_t address;
};

struct i2c_device {
	int fd;
	struct i2c_place place;
	bool plain; /* the adapter can do more than SMBus */
	bool on_usb;
	size_t max_write;
	size_t longest_sent;
	size_t *write_limit;
	uint64_t *calls; /* counts each transfer */
};

/* `given` is DEVICE@ADDRESS, DEVICE, or empty. */
int i2c_place_parse(struct i2c_place *place, const char *given, struct error *err);

/* Nothing is sent. Fails with -EBUSY while another lcdterm has the address. `write_limit`
 * starts as I2C_MAX_WRITE, and carries what has been learnt of the adapter to the next opening. */
int i2c_device_open(struct i2c_device *device, const struct i2c_place *place, uint64_t *calls,
		    size_t *write_limit, struct error *err);
void i2c_device_close(struct i2c_device *device);

/* One transfer, of 1 to `max_write` bytes. */
int i2c_device_write(struct i2c_device *device, const uint8_t *bytes, size_t len);

/* After a write of `len` bytes has failed with `result`: lowers `write_limit` if it was too long.
 * Adapters refuse with all kinds of errors, so this tries parts of `harmless`, which is as long,
 * and must do nothing to a display wherever it is cut. */
void i2c_device_find_limit(struct i2c_device *device, int result, const uint8_t *harmless,
			   size_t len);

/* Explains the failure of the first write, and returns -ENXIO. */
int i2c_device_silence_error(const struct i2c_device *device, int result, struct error *err);

/* One byte, after writing `reg` unless that is -1. */
int i2c_device_read(struct i2c_device *device, int reg, uint8_t *byte);

#endif
