/* Finds the I2C addresses that answer, without writing a byte to any. */
#ifndef BACKENDS_BUS_I2C_SCAN_H
#define BACKENDS_BUS_I2C_SCAN_H

#include "backends/bus/i2c_device.h"

/* In a set of addresses, bit N is 0x20 + N: every display is within those 32. */
enum { I2C_FIRST_OF_SET = 0x20, I2C_SET_SIZE = 32, I2C_MAX_ANSWERS = 32 };
#define I2C_ADDRESSES(first, count) (((UINT32_C(1) << (count)) - 1) << ((first)-I2C_FIRST_OF_SET))

/* Those of the OLEDs and the ST7032. A PCF8574A can have them too. */
#define I2C_CONTROLLERS I2C_ADDRESSES(0x3c, 3)

struct i2c_answer {
	struct i2c_place place;
	bool held; /* by a kernel driver, so it was not asked */
};

struct i2c_survey {
	int adapter_count;	     /* that were looked at */
	struct device_path unopened; /* an adapter that could not be, or empty */
	int cause;		     /* why not */
	size_t count;
	struct i2c_answer answers[I2C_MAX_ANSWERS];
};

bool i2c_set_has(uint32_t addresses, unsigned address);

/* With an empty `path`, on every adapter but those of video outputs. */
void i2c_scan(struct i2c_survey *survey, const char *path, uint32_t addresses);

/* Completes `place`, if exactly one of `addresses` answers there. Several give -EINVAL. */
int i2c_find(struct i2c_place *place, uint32_t addresses, struct error *err);

#endif
