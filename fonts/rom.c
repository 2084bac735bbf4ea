#include "fonts/rom.h"

#include <string.h>
#include <strings.h>

#include "fonts/substitute.h"
#include "fonts/table_lookup.h"
#include "lib/kana.h"
#include "lib/util.h"

/* Of a kanji's seven columns, four go in the left cell, so that both halves meet at the gap. */
enum { KANJI_MARGIN = 1 };

const struct rom *rom_find(const char *name)
{
	for (size_t i = 0; i < table_rom_count; i++)
		if (strcasecmp(table_roms[i].name, name) == 0)
			return &table_roms[i];
	return NULL;
}

const char *rom_name_at(size_t index)
{
	enum { HD44780_ROMS = 3 }; /* they come first */

	return index < HD44780_ROMS ? table_roms[index].name : NULL;
}

uint32_t rom_char(const struct rom *rom, uint8_t code)
{
	return rom->chars[code] == ROM_NAMELESS ? 0 : rom->chars[code];
}

/* Takes five columns of `glyph`, from `left` on. False when they are blank. */
static bool cut_rows(const struct glyph *glyph, int left, uint8_t rows[ROM_GLYPH_ROWS])
{
	unsigned ink = 0;

	memset(rows, 0, ROM_GLYPH_ROWS);
	for (int x = MAX(left, 0); x < MIN(left + ROM_GLYPH_COLS, GLYPH_MAX_COLUMNS); x++) {
		const unsigned dot = 1U << (ROM_GLYPH_COLS - 1 - (x - left));

		for (int y = 0; y < ROM_GLYPH_ROWS; y++)
			if (glyph->columns[x] >> y & 1)
				rows[y] |= (uint8_t)dot;
		ink |= glyph->columns[x];
	}
	return ink != 0;
}

void rom_picture(const struct rom *rom, uint8_t code, uint8_t rows[ROM_GLYPH_ROWS])
{
	const struct glyph *glyph = lookup_glyph(FACE_5X8, rom->chars[code]);

	if (glyph)
		cut_rows(glyph, 0, rows);
	else
		memset(rows, 0, ROM_GLYPH_ROWS);
}

static bool rom_has(const void *rom, uint32_t ch)
{
	return lookup_rom_entry(rom, ch) != NULL;
}

static bool face_has(const void *unused, uint32_t ch)
{
	(void)unused;
	return lookup_glyph(FACE_5X8, ch) != NULL;
}

bool rom_has_faithful(const struct rom *rom, uint32_t ch)
{
	const struct rom_entry *entry = lookup_rom_entry(rom, ch);

	return entry && entry->faithful;
}

/* Stores the code of the best that the ROM has for `ch`, and returns what showing it costs. */
static enum substitute_cost choose_code(const struct rom *rom, uint32_t ch, struct rom_cell *cell)
{
	const struct substitute substitute = substitute_find(ch, rom_has, rom);
	const struct rom_entry *entry = lookup_rom_entry(rom, substitute.ch);

	cell->code = entry->code;
	if (substitute.ch == ch)
		return entry->faithful ? COST_NONE : COST_STYLE;
	return ch <= '~' ? COST_ASCII : MAX(substitute.cost, COST_STYLE);
}

static void draw_cell(struct rom_cell *cell, const struct glyph *glyph, int left)
{
	cell->custom = cut_rows(glyph, left, cell->rows);
	if (!cell->custom)
		cell->code = ' ';
}

static enum substitute_cost choose_narrow(const struct rom *rom, uint32_t ch, struct rom_cell *cell)
{
	const enum substitute_cost cost = choose_code(rom, ch, cell);
	const struct glyph *glyph = cost == COST_NONE ? NULL : lookup_glyph(FACE_5X8, ch);

	if (!glyph && cost != COST_NONE) { /* that of a sign like it may beat the ROM's best */
		const struct substitute like = substitute_find(ch, face_has, NULL);

		glyph = like.cost < cost ? lookup_glyph(FACE_5X8, like.ch) : NULL;
	}
	if (glyph)
		draw_cell(cell, glyph, 0);
	return cell->custom ? cost : COST_NONE;
}

static enum substitute_cost choose_kanji(const struct rom *rom, const struct glyph *glyph,
					 struct rom_cell cells[2])
{
	const enum substitute_cost cost = choose_code(rom, glyph->ch, &cells[0]);

	draw_cell(&cells[0], glyph, -KANJI_MARGIN);
	draw_cell(&cells[1], glyph, ROM_GLYPH_COLS - KANJI_MARGIN);
	return cells[0].custom || cells[1].custom ? cost : COST_NONE;
}

static enum substitute_cost choose_wide(const struct rom *rom, uint32_t ch,
					struct rom_choice *choice)
{
	struct rom_cell *cells = choice->cells;
	uint32_t narrow[2];
	char latin[2];

	if (!substitute_fold(ch, narrow) && !rom_has_faithful(rom, ch)) {
		const struct glyph *glyph = lookup_glyph(FACE_8X8, ch);

		if (!glyph)
			glyph = lookup_glyph(FACE_8X8, substitute_wide(ch));
		if (glyph)
			return choose_kanji(rom, glyph, cells);
	}

	const enum substitute_cost left = choose_narrow(rom, narrow[0], &cells[0]);
	const enum substitute_cost right = choose_narrow(rom, narrow[1], &cells[1]);

	if (!cells[0].custom || !kana_to_latin(narrow, latin))
		return MAX(left, right);
	for (int half = 0; half < 2; half++)
		choice->spelling[half] = lookup_rom_entry(rom, (uint32_t)latin[half])->code;
	return COST_SPELLING;
}

void rom_choose(const struct rom *rom, uint32_t ch, int width, struct rom_choice *choice)
{
	memset(choice, 0, sizeof(*choice));
	choice->cells[1].code = ' ';
	if (width == 2) {
		choice->cost = (uint8_t)choose_wide(rom, ch, choice);
		return;
	}
	choice->cost = (uint8_t)choose_narrow(rom, substitute_narrow(ch), &choice->cells[0]);
	if (choice->cost > COST_CASE && lookup_glyph(FACE_5X8, substitute_other_case(ch)))
		choice->other_case = substitute_other_case(ch);
}

uint8_t rom_substitute(const struct rom_choice *choice, int half)
{
	return choice->spelling[half] ? choice->spelling[half] : choice->cells[half].code;
}

uint32_t rom_capital(uint32_t ch)
{
	return ch >= U'а' && ch <= U'џ' ? substitute_other_case(ch) : ch;
}

bool glyph_set_add(struct glyph_set *set, const struct rom_choice *choice)
{
	const int before = set->count;

	for (const struct rom_cell *cell = choice->cells; cell < choice->cells + 2; cell++) {
		int at = 0;

		while (at < set->count && memcmp(set->glyphs[at], cell->rows, ROM_GLYPH_ROWS) != 0)
			at++;
		if (cell->custom && at == set->count)
			memcpy(set->glyphs[set->count++], cell->rows, ROM_GLYPH_ROWS);
	}
	if (set->count <= ROM_SLOTS)
		return true;
	set->count = before;
	return false;
}
