#include "backends/sim/ks0108_model.h"

#include "lib/clock.h"

enum { BUSY_CLOCKS = 3 };

void ks0108_model_power_on(struct ks0108_model *model, uint32_t oscillator_khz)
{
	/* Nothing but "off" is defined: a driver that assumes more must be seen to. */
	*model = (struct ks0108_model){
		.page = 5,
		.column = 17,
		.start_line = 9,
		.oscillator_khz = oscillator_khz,
	};
	for (int page = 0; page < 8; page++)
		for (int column = 0; column < 64; column++)
			model->ram[page][column] = (uint8_t)(page * 91 + column * 37 + 11);
}

void ks0108_model_set_reset(struct ks0108_model *model, bool in_reset)
{
	model->in_reset = in_reset;
	if (in_reset) {
		model->on = false;
		model->start_line = 0;
	}
}

static bool accepts(struct ks0108_model *model, uint64_t ns, struct violations *violations)
{
	if (model->in_reset || ns < model->busy_until_ns) {
		violations->counts[VIOLATION_BUSY]++;
		return false;
	}
	model->busy_until_ns = ns + BUSY_CLOCKS * NS_PER_MS / model->oscillator_khz;
	return true;
}

static void step_column(struct ks0108_model *model)
{
	model->column = (model->column + 1) & 63;
}

void ks0108_model_write(struct ks0108_model *model, uint64_t ns, bool rs, uint8_t data,
			struct violations *violations)
{
	if (!accepts(model, ns, violations))
		return;
	if (rs) {
		model->ram[model->page][model->column] = data;
		step_column(model);
	} else if ((data & 0xfe) == 0x3e) {
		model->on = data & 1;
	} else if ((data & 0xc0) == 0x40) {
		model->column = data & 63;
	} else if ((data & 0xf8) == 0xb8) {
		model->page = data & 7;
	} else if ((data & 0xc0) == 0xc0) {
		model->start_line = data & 63;
	} else {
		violations->counts[VIOLATION_INSTRUCTION]++;
	}
}

uint8_t ks0108_model_output(const struct ks0108_model *model, uint64_t ns, bool rs)
{
	if (rs)
		return model->output_latch;
	return (uint8_t)((ns < model->busy_until_ns ? 0x80 : 0) | (model->on ? 0 : 0x20) |
			 (model->in_reset ? 0x10 : 0));
}

void ks0108_model_end_read(struct ks0108_model *model, uint64_t ns, bool rs,
			   struct violations *violations)
{
	if (rs && accepts(model, ns, violations)) {
		model->output_latch = model->ram[model->page][model->column];
		step_column(model);
	}
}

bool ks0108_model_dot(const struct ks0108_model *model, int x, int y)
{
	const int line = (y + model->start_line) & 63;

	return model->on && (model->ram[line / 8][x] >> line % 8 & 1);
}
