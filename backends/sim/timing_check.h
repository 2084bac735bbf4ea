/* Holds a controller's pins to its datasheet's bus timing, and finds the edges of E. */
#ifndef BACKENDS_SIM_TIMING_CHECK_H
#define BACKENDS_SIM_TIMING_CHECK_H

#include "backends/module.h"

enum violation {
	VIOLATION_CYCLE,
	VIOLATION_HIGH,
	VIOLATION_LOW,
	VIOLATION_ADDRESS_SETUP,
	VIOLATION_ADDRESS_HOLD,
	VIOLATION_DATA_SETUP,
	VIOLATION_DATA_HOLD,
	VIOLATION_READ_DELAY,
	VIOLATION_BUSY,
	VIOLATION_RESET_PULSE,
	VIOLATION_INSTRUCTION,
	VIOLATION_CLOCK, /* of I2C or SPI */
	VIOLATION_CONTROL_BYTE,
	VIOLATION_COUNT,
};

struct violations {
	uint32_t counts[VIOLATION_COUNT];
};

uint32_t violations_total(const struct violations *violations);

struct pin_levels {
	bool enable;
	bool reading; /* the data pins are the controller's, so their timing does not apply */
	uint32_t address;
	uint8_t data;
};

/* Times of 0 are "long ago". */
struct timing_check {
	struct pin_levels levels;
	uint64_t address_ns;
	uint64_t data_ns;
	uint64_t rose_ns;
	uint64_t fell_ns;
};

/* Returns true on E's falling edge, which latches the levels from before this change. */
bool timing_check_update(struct timing_check *check, const struct bus_timing *timing, uint64_t ns,
			 struct pin_levels next, struct violations *violations);

#endif
