/* One KS0108 behind its bus interface, from the datasheet. It shares nothing with the driver. */
#ifndef BACKENDS_SIM_KS0108_MODEL_H
#define BACKENDS_SIM_KS0108_MODEL_H

#include "backends/sim/timing_check.h"

struct ks0108_model {
	uint8_t ram[8][64];
	uint8_t page;
	uint8_t column;
	uint8_t start_line;
	uint8_t output_latch; /* what a data read shows: hence the dummy read */
	bool on;
	bool in_reset;

	uint32_t oscillator_khz;
	uint64_t busy_until_ns;
};

void ks0108_model_power_on(struct ks0108_model *model, uint32_t oscillator_khz);
void ks0108_model_set_reset(struct ks0108_model *model, bool in_reset);

/* These are as in hd44780_model.h. */
void ks0108_model_write(struct ks0108_model *model, uint64_t ns, bool rs, uint8_t data,
			struct violations *violations);
uint8_t ks0108_model_output(const struct ks0108_model *model, uint64_t ns, bool rs);
void ks0108_model_end_read(struct ks0108_model *model, uint64_t ns, bool rs,
			   struct violations *violations);

bool ks0108_model_dot(const struct ks0108_model *model, int x, int y);

#endif
