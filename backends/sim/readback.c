#include "backends/sim/readback.h"

#include <string.h>

#include "fonts/substitute.h"

enum { FIRST_ROM_CODE = 0x10, MEDIUM_SHADE = 0x2592, FULL_ROW = 0x1f };

/* A WS0010's other two tables are not modelled: any third ROM shows that one was chosen. */
const struct rom *readback_rom(const struct readback *readback)
{
	static const char *const ws0010_tables[] = { "jt", "a02", "ct", "a02" };

	return readback->module->controller == CONTROLLER_WS0010
		       ? rom_find(ws0010_tables[readback->board->hd44780[0].ws0010.font_table])
		       : readback->rom;
}

struct readback_cell readback_cell(const struct readback *readback, int row, int col)
{
	const struct module *module = readback->module;
	const struct hd44780_model *model = &readback->board->hd44780[0];
	struct readback_cell cell = { .code = ' ' };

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
		rom_picture(readback_rom(readback), cell.code, cell.rows);
	for (int y = 0; cell.custom && y < ROM_GLYPH_ROWS; y++)
		cell.rows[y] = model->cgram[cell.code % 8 * ROM_GLYPH_ROWS + y] & FULL_ROW;
	return cell;
}

static bool shows_glyph(const struct readback_cell *shown, const struct rom_cell *glyph)
{
	return shown->custom && glyph->custom && !memcmp(shown->rows, glyph->rows, ROM_GLYPH_ROWS);
}

uint32_t readback_char(const struct readback *readback, int row, int col, const struct cell *hint)
{
	const struct readback_cell shown = readback_cell(readback, row, col);
	const int half = hint->flags & CELL_TAIL ? 1 : 0;
	const struct cell *whole = hint - half;
	struct rom_choice choice;

	if (!shown.custom)
		return rom_char(readback_rom(readback), shown.code)
			       ? rom_char(readback_rom(readback), shown.code)
			       : ' ';
	rom_choose(readback_rom(readback), whole->ch, cell_width(whole), &choice);
	if (shows_glyph(&shown, &choice.cells[half]))
		return half ? 0 : whole->ch;

	const uint32_t other_case = substitute_other_case(whole->ch);

	rom_choose(readback_rom(readback), other_case ? other_case : ' ', 1, &choice);
	return shows_glyph(&shown, &choice.cells[0]) ? other_case : MEDIUM_SHADE;
}

static bool is_graphic(const struct readback *readback)
{
	return module_traits(readback->module)->graphic;
}

int readback_dot_cols(const struct readback *readback)
{
	return readback->module->cols * (is_graphic(readback) ? 1 : ROM_GLYPH_COLS);
}

int readback_dot_rows(const struct readback *readback)
{
	return readback->module->rows * (is_graphic(readback) ? 1 : ROM_GLYPH_ROWS);
}

bool readback_dot(const struct readback *readback, int x, int y)
{
	if (readback->module->controller == CONTROLLER_KS0108)
		return ks0108_model_dot(&readback->board->ks0108[x / 64], x % 64, y);
	if (is_graphic(readback))
		return oled_model_dot(&readback->board->oled, x, y);

	const struct readback_cell cell =
		readback_cell(readback, y / ROM_GLYPH_ROWS, x / ROM_GLYPH_COLS);

	y %= ROM_GLYPH_ROWS;
	if (cell.cursor == CURSOR_BLOCK || (cell.cursor && y == ROM_GLYPH_ROWS - 1))
		return true;
	return cell.rows[y] >> (ROM_GLYPH_COLS - 1 - x % ROM_GLYPH_COLS) & 1;
}

static uint32_t tint(uint32_t colour, uint8_t light)
{
	uint32_t tinted = 0;

	for (int channel = 0; channel < 3; channel++) {
		const int shift = 16 - 8 * channel;
		const uint32_t level = colour >> shift & 0xff;

		/* Room light keeps a colour that is not lit from going black. */
		tinted |= (light >> channel & 1 ? level : level / 3) << shift;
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
static int ink_percent(const struct readback *readback)
{
	if (!module_traits(readback->module)->has_contrast)
		return 100;
	return is_graphic(readback) ? MIN(35 + readback->board->oled.contrast / 2, 100)
				    : MIN(3 * readback->board->hd44780[0].st7032.contrast, 100);
}

struct readback_colours readback_colours(const struct readback *readback)
{
	const struct module_look *look = readback->module->look;
	const uint8_t light = board_light(readback->board);

	if (light == LIGHT_OFF)
		return (struct readback_colours){ look->unlit_paper, look->unlit_ink };
	return (struct readback_colours){ tint(look->lit_paper, light),
					  blend(look->lit_paper, look->lit_ink,
						ink_percent(readback)) };
}
