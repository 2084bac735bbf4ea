#include "backends/sim/hd44780_model.h"

#include <string.h>

#include "lib/clock.h"

enum { NOMINAL_KHZ = 270, ST7032_SETTLE_MS = 200 };

/* At the nominal oscillator. A WS0010 gives all but Clear no time at all. */
static const struct times {
	uint32_t short_ns;
	uint32_t data_ns;
	uint32_t home_ns;
	uint32_t clear_ns;
	uint32_t power_on_ms;
} times[] = {
	[CONTROLLER_HD44780] = { 39000, 43000, 1530000, 1530000, 40 },
	[CONTROLLER_WS0010] = { 0, 0, 0, 6200000, 500 },
	[CONTROLLER_ST7032] = { 26300, 26300, 1080000, 1080000, 40 },
};

void hd44780_model_power_on(struct hd44780_model *model, uint64_t ns, uint32_t oscillator_khz)
{
	*model = (struct hd44780_model){
		.kind = model->kind,
		.eight_bit = true,
		.decrement = model->kind == CONTROLLER_WS0010,
		.ws0010.unpowered = model->kind == CONTROLLER_WS0010,
		.oscillator_khz = oscillator_khz,
		.busy_until_ns = ns + times[model->kind].power_on_ms * NS_PER_MS,
	};
	memset(model->ddram, ' ', sizeof(model->ddram));
	/* CGRAM is not cleared: a driver that forgets to write it must be seen to. */
	for (size_t i = 0; i < sizeof(model->cgram); i++)
		model->cgram[i] = (uint8_t)(i * 37 + 11);
}

static void take_time(struct hd44780_model *model, uint64_t ns, uint64_t nominal_ns)
{
	model->busy_until_ns = ns + nominal_ns * NOMINAL_KHZ / model->oscillator_khz;
}

static void step_counter(struct hd44780_model *model, bool down)
{
	static const uint8_t one_line_ends[][2] = { { 0x4f, 0x00 }, { 0x4f, 0x00 } };
	static const uint8_t two_line_ends[][2] = { { 0x27, 0x40 }, { 0x67, 0x00 } };
	const uint8_t(*ends)[2] = model->two_lines ? two_line_ends : one_line_ends;

	/* A WS0010's lines have 64 cells, so its counter only counts. */
	for (int i = 0; i < 2 && !model->in_cgram && model->kind != CONTROLLER_WS0010; i++) {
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

/* These two take the instructions that differ from an HD44780's, and return whether it was one. */
static bool execute_ws0010(struct hd44780_model *model, uint8_t code, struct violations *violations)
{
	if (code >> 5 != 1) {
		model->ws0010.width_is_new = false;
		if ((code & 0xf3) != 0x13)
			return false;
		model->ws0010.graphic = code & 0x08;
		model->ws0010.unpowered = !(code & 0x04);
		return true;
	}
	if (!model->eight_bit && (code & 0x01)) { /* font tables 1 and 3 are forbidden on 4 bits */
		violations->counts[VIOLATION_INSTRUCTION]++;
		return true;
	}
	model->ws0010.width_is_new |= model->eight_bit != ((code & 0x10) != 0);
	if (!model->on || model->ws0010.width_is_new)
		model->ws0010.font_table = code & 0x03;
	return false;
}

static bool execute_st7032(struct hd44780_model *model, uint64_t ns, uint8_t code,
			   struct violations *violations)
{
	if (code >> 5 == 1)
		model->st7032.second_table = code & 0x01;
	if ((code & 0xfc) == 0x0c && ns < model->st7032.steady_ns)
		violations->counts[VIOLATION_BUSY]++;
	if (!model->st7032.second_table)
		return false;
	switch (code >> 4) {
	case 1: /* bias and clock */
		return true;
	case 4: /* the address of icons, which these modules do not have */
		violations->counts[VIOLATION_INSTRUCTION]++;
		return true;
	case 5:
		model->st7032.booster = code & 0x04;
		model->st7032.contrast = (uint8_t)((model->st7032.contrast & 15) | (code & 3) << 4);
		return true;
	case 6:
		if (!model->st7032.follower && (code & 0x08))
			model->st7032.steady_ns = ns + ST7032_SETTLE_MS * NS_PER_MS;
		model->st7032.follower = code & 0x08;
		return true;
	case 7:
		model->st7032.contrast = (model->st7032.contrast & 0x30) | (code & 15);
		return true;
	default:
		return false;
	}
}

static void instruct(struct hd44780_model *model, uint64_t ns, uint8_t code,
		     struct violations *violations)
{
	const struct times *takes = &times[model->kind];
	const bool is_done =
		(model->kind == CONTROLLER_WS0010 && execute_ws0010(model, code, violations)) ||
		(model->kind == CONTROLLER_ST7032 && execute_st7032(model, ns, code, violations));

	if (!is_done)
		execute(model, code);
	take_time(model, ns,
		  code == 1	   ? takes->clear_ns
		  : code >> 1 == 1 ? takes->home_ns
				   : takes->short_ns);
}

/* The fifth strobe of 0 in a row is taken as a high half, whichever was due. */
static void count_zero_strobes(struct hd44780_model *model, bool is_zero)
{
	model->ws0010.zero_strobes = is_zero ? model->ws0010.zero_strobes + 1 : 0;
	if (model->ws0010.zero_strobes >= 5)
		model->half_done = false;
}

static void store(struct hd44780_model *model, uint8_t byte)
{
	(model->in_cgram ? model->cgram : model->ddram)[model->counter] = byte;
	if (model->shift_on_write && !model->in_cgram)
		shift_display(model, model->decrement);
	step_counter(model, model->decrement);
}

/* On I2C an ST7032 gets whole bytes. */
static bool is_in_halves(const struct hd44780_model *model)
{
	return !model->eight_bit && model->kind != CONTROLLER_ST7032;
}

/* Counts a strobe; true when it completes a byte. */
static bool completes_byte(struct hd44780_model *model)
{
	model->half_done = is_in_halves(model) && !model->half_done;
	return !model->half_done;
}

void hd44780_model_write(struct hd44780_model *model, uint64_t ns, bool rs, uint8_t data,
			 struct violations *violations)
{
	if (ns < model->busy_until_ns) {
		violations->counts[VIOLATION_BUSY]++;
		return;
	}
	if (model->kind == CONTROLLER_WS0010)
		count_zero_strobes(model, !rs && !(data & 0xf0));
	if (!completes_byte(model)) {
		model->high_nibble = data & 0xf0;
		return;
	}
	if (is_in_halves(model))
		data = (uint8_t)(model->high_nibble | data >> 4);
	if (rs) {
		store(model, data);
		take_time(model, ns, times[model->kind].data_ns);
	} else {
		instruct(model, ns, data, violations);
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
	take_time(model, ns, times[model->kind].data_ns);
}

int hd44780_model_address_at(const struct hd44780_model *model, int line, int position)
{
	const bool is_driven = model->kind == CONTROLLER_ST7032
				       ? model->st7032.booster && model->st7032.follower
				       : !model->ws0010.unpowered && !model->ws0010.graphic;

	if (!model->on || !is_driven || (line == 1 && !model->two_lines))
		return -1;
	return line * 0x40 + (position + model->shift) % (model->two_lines ? 40 : 80);
}
