/* Finds the chips on I2C that could be a display. */
#ifndef BACKENDS_BUS_I2C_SCAN_H
#define BACKENDS_BUS_I2C_SCAN_H

#include "backends/bus/i2c_adapter.h"
#include "backends/bus/i2c_device.h"

/* In a set of addresses, bit N is 0x20 + N: every display is within those 32. */
enum { I2C_FIRST_OF_SET = 0x20, I2C_SET_SIZE = 32, I2C_MAX_ANSWERS = 32 };
#define I2C_ADDRESSES(first, count) (((UINT32_C(1) << (count)) - 1) << ((first)-I2C_FIRST_OF_SET))

/* Those of the OLEDs and the ST7032. A PCF8574A can have them too. */
#define I2C_CONTROLLERS I2C_ADDRESSES(0x3c, 3)

struct i2c_search {
	uint32_t addresses;
	bool takes_mcp;
	/* Where there is no other way to ask, one control byte may go to the addresses of
	 * I2C_CONTROLLERS. Nothing else is ever written. */
	bool may_write;
};

struct i2c_survey {
	int adapter_count;	     /* that were looked at */
	struct device_path unopened; /* an adapter that could not be, or empty */
	int cause;		     /* why not */
	bool has_monitor;
	bool may_hide_controllers; /* an adapter could not ask for them without writing */
	struct i2c_place held; /* by a driver, and perhaps a display; or else its address is 0 */
	size_t count;
	struct i2c_place answers[I2C_MAX_ANSWERS];
};

bool i2c_set_has(uint32_t addresses, unsigned address);

/* With an empty `path`, on every adapter but those of video outputs and mainboards. */
void i2c_scan(struct i2c_survey *survey, const char *path, struct i2c_search search);

/* Completes `place`, if exactly one chip answers there. Several give -EINVAL. */
int i2c_find(struct i2c_place *place, struct i2c_search search, struct error *err);

#endif
