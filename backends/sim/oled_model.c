#include "backends/sim/oled_model.h"

#include <string.h>

#include "lib/clock.h"

enum { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE };
enum { PANEL_COLUMNS = 128, SH1106_SETTLE_MS = 100 };

static bool is_sh1106(const struct oled_model *model)
{
	return model->kind == CONTROLLER_SH1106;
}

static int ram_columns(const struct oled_model *model)
{
	return is_sh1106(model) ? OLED_MAX_COLUMNS : PANEL_COLUMNS;
}

void oled_model_power_on(struct oled_model *model, uint64_t ns)
{
	*model = (struct oled_model){
		.kind = model->kind,
		.panel_rows = model->panel_rows,
		.mode = MODE_PAGE,
		.columns = { 0, PANEL_COLUMNS - 1 },
		.pages = { 0, 7 },
		.last_row = 63,
		.com_wiring = 0x12,
		.contrast = 0x7f,
		/* An SSD1309 has none, and is fed from outside. */
		.pump = model->kind != CONTROLLER_SSD1306,
		.steady_ns = is_sh1106(model) ? ns + SH1106_SETTLE_MS * NS_PER_MS : 0,
	};
	/* The RAM is not cleared: a driver that assumes so must be seen to. */
	for (int page = 0; page < 8; page++)
		for (int column = 0; column < OLED_MAX_COLUMNS; column++)
			model->ram[page][column] = (uint8_t)(page * 91 + column * 37 + 11);
}

/* Returns whether it has come round. */
static bool step(uint8_t *value, struct oled_span span)
{
	const bool is_last = *value >= span.last;

	*value = is_last ? span.first : *value + 1;
	return is_last;
}

static void store(struct oled_model *model, uint8_t byte)
{
	const int count = ram_columns(model);

	if (model->column < count)
		model->ram[model->page][model->columns_remapped ? model->column
								: count - 1 - model->column] = byte;
	if (is_sh1106(model))
		model->column = (uint8_t)MIN(model->column + 1, count);
	else if (model->mode == MODE_HORIZONTAL && step(&model->column, model->columns))
		step(&model->page, model->pages);
	else if (model->mode == MODE_VERTICAL && step(&model->page, model->pages))
		step(&model->column, model->columns);
	else if (model->mode >= MODE_PAGE)
		model->column = (uint8_t)((model->column + 1) % PANEL_COLUMNS);
}

static int argument_count(const struct oled_model *model, uint8_t code)
{
	static const uint8_t common[] = { 0x81, 0xa8, 0xd3, 0xd5, 0xd9, 0xda, 0xdb };

	if (memchr(common, code, sizeof(common)))
		return 1;
	if (is_sh1106(model))
		return code == 0xad;
	if (code == 0x20 || code == (model->kind == CONTROLLER_SSD1306 ? 0x8d : 0xfd))
		return 1;
	if (code == 0x21 || code == 0x22 || code == 0xa3)
		return 2;
	if (code == 0x29 || code == 0x2a)
		return 5;
	return code == 0x26 || code == 0x27 ? 6 : 0;
}

static void set(struct oled_model *model, const uint8_t *command)
{
	const uint8_t value = command[1];

	switch (command[0]) {
	case 0x20:
		model->mode = value & 3;
		break;
	case 0x21:
		model->columns = (struct oled_span){ value & 127, command[2] & 127 };
		model->column = model->columns.first;
		break;
	case 0x22:
		model->pages = (struct oled_span){ value & 7, command[2] & 7 };
		model->page = model->pages.first;
		break;
	case 0x81:
		model->contrast = value;
		break;
	case 0x8d:
		model->pump = value & 0x04;
		break;
	case 0xa8:
		model->last_row = value & 63;
		break;
	case 0xad:
		model->pump = value & 0x01;
		break;
	case 0xd3:
		model->offset = value & 63;
		break;
	case 0xda:
		model->com_wiring = value;
		break;
	case 0xfd:
		model->locked = value & 0x04;
		break;
	default: /* clocks, voltages and the set-up of scrolling change no dot */
		break;
	}
}

static bool *switch_of(struct oled_model *model, uint8_t code)
{
	switch (code & 0xfe) {
	case 0x2e:
		return is_sh1106(model) ? NULL : &model->scrolling;
	case 0xa0:
		return &model->columns_remapped;
	case 0xa4:
		return &model->all_on;
	case 0xa6:
		return &model->inverse;
	case 0xae:
		return &model->on;
	default:
		return NULL;
	}
}

/* Returns whether the chip has such a command. One that it has not does nothing. */
static bool execute(struct oled_model *model, uint8_t code)
{
	if (code < 0x10)
		model->column = (model->column & 0xf0) | code;
	else if (code < 0x20)
		model->column = (uint8_t)((model->column & 0x0f) | code << 4);
	else if (code >> 6 == 1)
		model->start_line = code & 63;
	else if (code >> 3 == 0xb0 >> 3)
		model->page = code & 7;
	else if (code >> 4 == 0xc)
		model->rows_remapped = code & 0x08;
	else if (switch_of(model, code))
		*switch_of(model, code) = code & 1;
	else
		return code == 0xe3 ||
		       (is_sh1106(model) && (code >> 2 == 0x30 >> 2 || code == 0xee));
	return true;
}

void oled_model_write(struct oled_model *model, uint64_t ns, bool is_data, uint8_t byte,
		      struct violations *violations)
{
	if (model->locked && (is_data || (!model->command_len && byte != 0xfd)))
		return;
	if (is_data) {
		violations->counts[VIOLATION_BUSY] += model->scrolling;
		store(model, byte);
		return;
	}
	model->command[model->command_len++] = byte;
	if (model->command_len <= argument_count(model, model->command[0]))
		return;
	violations->counts[VIOLATION_BUSY] +=
		model->on && model->command_len > 1 && model->command[0] == 0xad;
	if (model->command_len > 1)
		set(model, model->command);
	else if (!execute(model, byte))
		violations->counts[VIOLATION_INSTRUCTION]++;
	else if (byte == 0xaf && (ns < model->steady_ns || !model->pump))
		violations->counts[VIOLATION_BUSY]++;
	model->command_len = 0;
}

/* A panel of 64 rows takes its lines from the two halves of the outputs in turn, and one of 32 from
 * the first half. The command DA has to say the same. */
bool oled_model_dot(const struct oled_model *model, int x, int y)
{
	const int from_bottom = model->panel_rows - 1 - y;
	const int wired =
		model->panel_rows == 64 ? from_bottom / 2 + from_bottom % 2 * 32 : from_bottom;
	const int output = wired ^ (model->com_wiring & 0x20);
	const int place = model->com_wiring & 0x10 ? output % 32 * 2 + output / 32 : output;
	const int row =
		((model->rows_remapped ? model->last_row - place : place) + model->offset) & 63;
	const int line = (row + model->start_line) & 63;
	const int segment = x + (ram_columns(model) - PANEL_COLUMNS) / 2;

	if (!model->on || !model->pump || row > model->last_row)
		return false;
	return model->all_on || (model->ram[line / 8][segment] >> line % 8 & 1) != model->inverse;
}
