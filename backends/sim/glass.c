#include "backends/sim/glass.h"

#include <string.h>

#include "fonts/stand_in.h"

enum { FIRST_ROM_CODE = 0x10, MEDIUM_SHADE = 0x2592, FULL_ROW = 0x1f };

/* A WS0010's other two tables are not modelled: any third ROM shows that one was chosen. */
const struct rom *glass_rom(const struct glass *glass)
{
	static const char *const ws0010_tables[] = { "jt", "a02", "ct", "a02" };

	return glass->module->controller == CONTROLLER_WS0010
		       ? rom_find(ws0010_tables[glass->board->hd44780[0].ws0010.font_table])
		       : glass->rom;
}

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
		rom_picture(glass_rom(glass), cell.code, cell.rows);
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
		return rom_char(glass_rom(glass), shown.code)
			       ? rom_char(glass_rom(glass), shown.code)
			       : ' ';
	rom_choose(glass_rom(glass), whole->ch, cell_width(whole), &choice);
	if (shows_glyph(&shown, &choice.cells[half]))
		return half ? 0 : whole->ch;

	const uint32_t other_case = stand_in_other_case(whole->ch);

	rom_choose(glass_rom(glass), other_case ? other_case : ' ', 1, &choice);
	return shows_glyph(&shown, &choice.cells[0]) ? other_case : MEDIUM_SHADE;
}

static bool is_graphic(const struct glass *glass)
{
	return module_traits(glass->module)->graphic;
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
	if (glass->module->controller == CONTROLLER_KS0108)
		return ks0108_model_dot(&glass->board->ks0108[x / 64], x % 64, y);
	if (is_graphic(glass))
		return oled_model_dot(&glass->board->oled, x, y);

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

static uint32_t blend(uint32_t from, uint32_t to, int percent)
{
	uint32_t blended = 0;

	for (int shift = 0; shift <= 16; shift += 8) {
		const int level = (int)(from >> shift & 0xff);

		blended |= (uint32_t)(level + ((int)(to >> shift & 0xff) - level) * percent / 100)
			   << shift;
	}
	return blended;
}

/* Only a guide: an OLED is never quite dark, and a crystal is black from about the middle on. */
static int ink_percent(const struct glass *glass)
{
	if (!module_traits(glass->module)->has_contrast)
		return 100;
	return is_graphic(glass) ? MIN(35 + glass->board->oled.contrast / 2, 100)
				 : MIN(3 * glass->board->hd44780[0].st7032.contrast, 100);
}

struct glass_colours glass_colours(const struct glass *glass)
{
	const struct module_look *look = glass->module->look;
	const uint8_t lamp = board_lamp(glass->board);

	if (lamp == LAMP_OFF)
		return (struct glass_colours){ look->unlit_paper, look->unlit_ink };
	return (struct glass_colours){ tint(look->lit_paper, lamp),
				       blend(look->lit_paper, look->lit_ink, ink_percent(glass)) };
}
