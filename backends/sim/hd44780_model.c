#include "backends/sim/hd44780_model.h"

#include <string.h>

#include "lib/clock.h"

/* Execution times at the nominal oscillator. */
enum { NOMINAL_KHZ = 270, SHORT_US = 39, DATA_US = 43, LONG_US = 1530, POWER_ON_MS = 40 };

void hd44780_model_power_on(struct hd44780_model *model, uint64_t ns, uint32_t oscillator_khz)
{
	*model = (struct hd44780_model){
		.eight_bit = true,
		.oscillator_khz = oscillator_khz,
		.busy_until_ns = ns + POWER_ON_MS * NS_PER_MS,
	};
	memset(model->ddram, ' ', sizeof(model->ddram));
	/* CGRAM is not cleared: a driver that forgets to write it must be seen to. */
	for (size_t i = 0; i < sizeof(model->cgram); i++)
		model->cgram[i] = (uint8_t)(i * 37 + 11);
}

static void take_time(struct hd44780_model *model, uint64_t ns, uint32_t nominal_us)
{
	model->busy_until_ns = ns + nominal_us * NS_PER_US * NOMINAL_KHZ / model->oscillator_khz;
}

static void step_counter(struct hd44780_model *model, bool down)
{
	static const uint8_t one_line_ends[][2] = { { 0x4f, 0x00 }, { 0x4f, 0x00 } };
	static const uint8_t two_line_ends[][2] = { { 0x27, 0x40 }, { 0x67, 0x00 } };
	const uint8_t(*ends)[2] = model->two_lines ? two_line_ends : one_line_ends;

	for (int i = 0; i < 2 && !model->in_cgram; i++) {
		if (model->counter == ends[i][down]) {
			model->counter = ends[i][!down];
			return;
		}
	}
	model->counter =
		(uint8_t)((model->counter + (down ? -1 : 1)) & (model->in_cgram ? 63 : 127));
}

static void shift_display(struct hd44780_model *model, bool right)
{
	model->shift = (model->shift + (right ? 79 : 1)) % 80;
}

static void execute(struct hd44780_model *model, uint8_t code)
{
	if (code & 0x80) {
		model->in_cgram = false;
		model->counter = code & 0x7f;
	} else if (code & 0x40) {
		model->in_cgram = true;
		model->counter = code & 0x3f;
	} else if (code & 0x20) {
		model->eight_bit = code & 0x10;
		model->two_lines = code & 0x08;
		model->tall_font = code & 0x04;
	} else if (code & 0x10) {
		if (code & 0x08)
			shift_display(model, code & 0x04);
		else
			step_counter(model, !(code & 0x04));
	} else if (code & 0x08) {
		model->on = code & 0x04;
		model->cursor = code & 0x02;
		model->blink = code & 0x01;
	} else if (code & 0x04) {
		model->decrement = !(code & 0x02);
		model->shift_on_write = code & 0x01;
	} else if (code) {
		model->in_cgram = false;
		model->counter = 0;
		model->shift = 0;
		if (code == 0x01) {
			memset(model->ddram, ' ', sizeof(model->ddram));
			model->decrement = false;
			model->clears++;
		}
	}
}

static void store(struct hd44780_model *model, uint8_t byte)
{
	(model->in_cgram ? model->cgram : model->ddram)[model->counter] = byte;
	if (model->shift_on_write && !model->in_cgram)
		shift_display(model, model->decrement);
	step_counter(model, model->decrement);
}

/* Counts a strobe; true when it completes a byte. */
static bool completes_byte(struct hd44780_model *model)
{
	model->half_done = !model->eight_bit && !model->half_done;
	return !model->half_done;
}

void hd44780_model_write(struct hd44780_model *model, uint64_t ns, bool rs, uint8_t data,
			 struct violations *violations)
{
	if (ns < model->busy_until_ns) {
		violations->counts[VIOLATION_BUSY]++;
		return;
	}
	if (!completes_byte(model)) {
		model->high_nibble = data & 0xf0;
		return;
	}
	if (!model->eight_bit)
		data = (uint8_t)(model->high_nibble | data >> 4);
	if (rs) {
		store(model, data);
		take_time(model, ns, DATA_US);
	} else {
		execute(model, data);
		take_time(model, ns, data >= 1 && data <= 3 ? LONG_US : SHORT_US);
	}
}

uint8_t hd44780_model_output(const struct hd44780_model *model, uint64_t ns, bool rs)
{
	const uint8_t status = (uint8_t)(model->counter | (ns < model->busy_until_ns ? 0x80 : 0));
	const uint8_t byte =
		rs ? (model->in_cgram ? model->cgram : model->ddram)[model->counter] : status;

	return (uint8_t)(model->half_done ? byte << 4 : byte);
}

void hd44780_model_end_read(struct hd44780_model *model, uint64_t ns, bool rs,
			    struct violations *violations)
{
	if (!completes_byte(model) || !rs)
		return;
	violations->counts[VIOLATION_BUSY] += ns < model->busy_until_ns;
	step_counter(model, model->decrement);
	take_time(model, ns, DATA_US);
}

int hd44780_model_address_at(const struct hd44780_model *model, int line, int position)
{
	if (!model->on || (line == 1 && !model->two_lines))
		return -1;
	return line * 0x40 + (position + model->shift) % (model->two_lines ? 40 : 80);
}
