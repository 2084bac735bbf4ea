#include "backends/sim/glass.h"

#include <string.h>

#include "fonts/stand_in.h"

enum { FIRST_ROM_CODE = 0x10, MEDIUM_SHADE = 0x2592, FULL_ROW = 0x1f };

struct glass_cell glass_cell(const struct glass *glass, int row, int col)
{
	const struct module *module = glass->module;
	const struct hd44780_model *model = &glass->board->hd44780[0];
	struct glass_cell cell = { .code = ' ' };

	if (module->layout == LAYOUT_HALVES && col >= module->cols / 2) {
		row = 1;
		col -= module->cols / 2;
	} else if (row >= 2) {
		row -= 2;
		if (module->layout == LAYOUT_TWO_CHIPS)
			model++;
		else
			col += module->cols;
	}

	const int address = hd44780_model_address_at(model, row, col);

	if (address < 0)
		return cell;
	cell.code = model->ddram[address];
	cell.custom = cell.code < FIRST_ROM_CODE;
	if (address == model->counter && !model->in_cgram && (model->blink || model->cursor))
		cell.cursor = model->blink ? CURSOR_BLOCK : CURSOR_UNDERLINE;
	if (!cell.custom)
		rom_picture(glass->rom, cell.code, cell.rows);
	for (int y = 0; cell.custom && y < ROM_GLYPH_ROWS; y++)
		cell.rows[y] = model->cgram[cell.code % 8 * ROM_GLYPH_ROWS + y] & FULL_ROW;
	return cell;
}

static bool shows_glyph(const struct glass_cell *shown, const struct rom_cell *glyph)
{
	return shown->custom && glyph->custom && !memcmp(shown->rows, glyph->rows, ROM_GLYPH_ROWS);
}

uint32_t glass_read(const struct glass *glass, int row, int col, const struct cell *hint)
{
	const struct glass_cell shown = glass_cell(glass, row, col);
	const int half = hint->flags & CELL_TAIL ? 1 : 0;
	const struct cell *whole = hint - half;
	struct rom_choice choice;

	if (!shown.custom)
		return rom_char(glass->rom, shown.code) ? rom_char(glass->rom, shown.code) : ' ';
	rom_choose(glass->rom, whole->ch, cell_width(whole), &choice);
	if (shows_glyph(&shown, &choice.cells[half]))
		return half ? 0 : whole->ch;

	const uint32_t other_case = stand_in_other_case(whole->ch);

	rom_choose(glass->rom, other_case ? other_case : ' ', 1, &choice);
	return shows_glyph(&shown, &choice.cells[0]) ? other_case : MEDIUM_SHADE;
}

static bool is_graphic(const struct glass *glass)
{
	return glass->module->controller == CONTROLLER_KS0108;
}

int glass_dot_cols(const struct glass *glass)
{
	return glass->module->cols * (is_graphic(glass) ? 1 : ROM_GLYPH_COLS);
}

int glass_dot_rows(const struct glass *glass)
{
	return glass->module->rows * (is_graphic(glass) ? 1 : ROM_GLYPH_ROWS);
}

bool glass_dot(const struct glass *glass, int x, int y)
{
	if (is_graphic(glass))
		return ks0108_model_dot(&glass->board->ks0108[x / 64], x % 64, y);

	const struct glass_cell cell = glass_cell(glass, y / ROM_GLYPH_ROWS, x / ROM_GLYPH_COLS);

	y %= ROM_GLYPH_ROWS;
	if (cell.cursor == CURSOR_BLOCK || (cell.cursor && y == ROM_GLYPH_ROWS - 1))
		return true;
	return cell.rows[y] >> (ROM_GLYPH_COLS - 1 - x % ROM_GLYPH_COLS) & 1;
}

static uint32_t tint(uint32_t colour, uint8_t lamp)
{
	uint32_t tinted = 0;

	for (int channel = 0; channel < 3; channel++) {
		const int shift = 16 - 8 * channel;
		const uint32_t level = colour >> shift & 0xff;

		/* Room light keeps a colour that is not lit from going black. */
		tinted |= (lamp >> channel & 1 ? level : level / 3) << shift;
	}
	return tinted;
}

struct glass_colours glass_colours(const struct glass *glass)
{
	const struct module_look *look = glass->module->look;
	const uint8_t lamp = board_lamp(glass->board);

	if (lamp == LAMP_OFF)
		return (struct glass_colours){ look->unlit_paper, look->unlit_ink };
	return (struct glass_colours){ tint(look->lit_paper, lamp), look->lit_ink };
}
