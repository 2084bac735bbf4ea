/* The ROM tables, and the codes that are chosen from them. */
#include <criterion/criterion.h>
#include <string.h>
#include <utf8proc.h>

#include "fonts/substitute.h"
#include "fonts/substitute_cost.h"
#include "tests/fonts/support.h"

static const char32_t russian[] =
	U"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя";

/* `codes` has a byte for each cell. */
static void expect_from_rom(const char *rom, const char32_t *text, int cells, const char *codes)
{
	for (; *text; text++) {
		const struct rom_choice choice = choice_of(rom, *text, cells);

		cr_expect_eq(choice.cost, COST_NONE, "U+%04X on %s", *text, rom);
		for (int half = 0; half < cells; half++, codes++) {
			cr_expect_not(choice.cells[half].custom, "U+%04X on %s", *text, rom);
			cr_expect_eq(choice.cells[half].code, (uint8_t)*codes,
				     "U+%04X on %s is %02X", *text, rom, choice.cells[half].code);
		}
	}
	cr_expect_eq(*codes, '\0');
}

static void expect_custom(const char *rom, const char32_t *text, const char32_t *substitutes,
			  enum substitute_cost cost)
{
	for (; *text; text++, substitutes++) {
		const struct rom_choice choice = choice_of(rom, *text, 1);
		const uint32_t shown = rom_char(rom_find(rom), choice.cells[0].code);

		cr_expect(choice.cells[0].custom, "U+%04X on %s", *text, rom);
		cr_expect_eq(shown, *substitutes, "U+%04X on %s gets U+%04X", *text, rom, shown);
		cr_expect_eq(choice.cost, cost, "U+%04X on %s hurts %d", *text, rom, choice.cost);
	}
}

static bool is_blank(const uint8_t rows[ROM_GLYPH_ROWS])
{
	static const uint8_t blank[ROM_GLYPH_ROWS];

	return memcmp(rows, blank, sizeof(blank)) == 0;
}

Test(roms, are_found_by_name)
{
	cr_expect_str_eq(rom_name_at(0), "jt");
	cr_expect_str_eq(rom_name_at(1), "ct");
	cr_expect_str_eq(rom_name_at(2), "a02");
	cr_expect_null(rom_name_at(3));
	cr_expect_eq(rom_find("CT"), rom_find("ct"));
	cr_expect_null(rom_find("et"));
}

Test(roms, ct_has_every_russian_letter_under_its_own_code)
{
	bool used[256] = { false };

	expect_from_rom("ct", U"Привет ц", 1, "\xA8\x70\xB8\xB3\x65\xBF\x20\xE5");
	for (const char32_t *ch = russian; *ch; ch++) {
		const struct rom_cell cell = choice_of("ct", *ch, 1).cells[0];

		cr_expect(!cell.custom && cell.code != '?' && !used[cell.code], "U+%04X", *ch);
		used[cell.code] = true;
	}
}

Test(roms, jt_has_every_half_width_katakana)
{
	for (char32_t ch = U'｡'; ch <= U'ﾟ'; ch++)
		expect_from_rom("jt", (char32_t[]){ ch, 0 }, 1,
				(char[]){ (char)(0xA1 + ch - U'｡'), 0 });
}

Test(roms, ascii_looks_like_itself)
{
	static const char *const missing[] = { "\\~", "\\{|}~", "" };

	for (size_t i = 0; rom_name_at(i); i++) {
		for (int ch = ' '; ch <= '~'; ch++) {
			const struct rom_cell cell = choice_of(rom_name_at(i), ch, 1).cells[0];
			uint8_t rows[ROM_GLYPH_ROWS];

			rom_picture(rom_find("a02"), ch, rows);
			if (strchr(missing[i], ch))
				cr_expect(cell.custom && !memcmp(cell.rows, rows, sizeof(rows)),
					  "%c", ch);
			else
				cr_expect(!cell.custom && cell.code == ch, "%c", ch);
		}
	}
	expect_custom("jt", U"\\~", U"`-", COST_ASCII);
	expect_custom("ct", U"\\{|}", U"`(Ⅰ)", COST_ASCII);
	expect_custom("ct", U"~", U"˜", COST_STYLE);
}

Test(roms, polish_letters_fall_back_to_their_base)
{
	expect_custom("jt", U"ąćęłńóśźż", U"acelnoszz", COST_ACCENT);
	expect_custom("ct", U"ąćęłńóśźż", U"acelnoszz", COST_ACCENT);
}

Test(roms, russian_on_jt_is_ranked_by_what_is_lost)
{
	expect_from_rom("jt", U"АВЕКМНОРСТХаеорсух", 1, "ABEKMHOPCTXaeopcyx");
	expect_custom("jt", U"вкмнтьУ", U"BKMHTby", COST_CASE);
	expect_custom("jt", U"ёЁ", U"eE", COST_ACCENT);
	expect_custom("jt", U"бгзийпчшэ", U"6r3uüπ4wﾖ", COST_LOOKALIKE);
	expect_custom("jt", U"джлфъя", U"d*Lf'R", COST_SPELLING);
	expect_custom("jt", U"цщыю", U"????", COST_LOST);
}

Test(roms, no_russian_letter_stands_in_for_another)
{
	for (size_t i = 0; rom_name_at(i); i++) {
		for (const char32_t *a = russian; *a; a++) {
			const uint8_t code = choice_of(rom_name_at(i), *a, 1).cells[0].code;

			for (const char32_t *b = russian; *b && code != '?'; b++) {
				/* Print often has е for ё too. */
				const bool yo = (*a | 0x20) == U'е' || (*b | 0x20) == U'е';

				if (*b != *a && *b != substitute_other_case(*a) && !yo)
					cr_expect_neq(
						choice_of(rom_name_at(i), *b, 1).cells[0].code,
						code, "U+%04X and U+%04X on %s", *a, *b,
						rom_name_at(i));
			}
		}
	}
}

Test(roms, other_case_is_offered_only_where_it_beats_the_substitute)
{
	cr_expect_eq(choice_of("jt", U'Д', 1).other_case, U'д');
	cr_expect_eq(choice_of("jt", U'ы', 1).other_case, U'Ы');
	cr_expect_eq(choice_of("jt", U'в', 1).other_case, 0);
	cr_expect_eq(choice_of("ct", U'Д', 1).other_case, 0);
	cr_expect_eq(choice_of("a02", U'д', 1).other_case, 0);
}

Test(roms, ct_serves_other_cyrillic_alphabets)
{
	expect_from_rom("ct", U"ІіЈј", 1, "IiJj");
	expect_custom("ct", U"ЇїҐґЎў", U"IiГгУy", COST_ACCENT);
	expect_custom("ct", U"ЄєЉљЊњЂђЋћ", U"EeЛлHнDdhh", COST_SPELLING);
	expect_custom("ct", U"Џџ", U"??", COST_LOST);
}

Test(roms, japanese_folds_into_two_cells)
{
	expect_from_rom("jt", U"ガがカぱッ", 2, "\xB6\xDE\xB6\xDE\xB6 \xCA\xDF\xAF ");
	expect_from_rom("jt", U"千万円。「ー￥", 2, "\xFA \xFB \xFC \xA1 \xA2 \xB0 \x5C ");
	expect_from_rom("ct", U"Ａ１！【\u3000", 2, "A 1 ! [   ");

	const struct rom_choice ga = choice_of("ct", U'ガ', 2);

	for (int half = 0; half < 2; half++) {
		uint8_t rows[ROM_GLYPH_ROWS];

		rom_picture(rom_find("jt"), half ? 0xDE : 0xB6, rows);
		cr_expect(ga.cells[half].custom);
		cr_expect_arr_eq(ga.cells[half].rows, rows, sizeof(rows));
	}
	cr_expect_not(choice_of("ct", U'カ', 2).cells[1].custom);
}

Test(roms, kanji_span_two_custom_cells)
{
	const struct rom_choice choice = choice_of("jt", U'語', 2);
	const struct picture whole = picture_of("4x8", U'語', 2);

	cr_expect(choice.cells[0].custom && choice.cells[1].custom);
	cr_expect(choice.cells[0].code == '?' && choice.cells[1].code == ' ');
	cr_expect_eq(choice.cost, COST_LOST);
	for (int y = 0; y < ROM_GLYPH_ROWS; y++) {
		const int row = choice.cells[0].rows[y] << ROM_GLYPH_COLS | choice.cells[1].rows[y];

		for (int x = 0; x < whole.width; x++)
			cr_expect_eq(row >> (8 - x) & 1, picture_dot(&whole, x, y));
	}
}

Test(roms, signs_have_a_picture_and_a_substitute)
{
	expect_from_rom("jt", U"°→█", 1, "\xDF\x7E\xFF");
	expect_custom("jt", U"─│┌═“…", U"-|+=\".", COST_STYLE);
	expect_custom("ct", U"▁▇⣿→°", U"_█:>o", COST_LOOKALIKE);
	expect_custom("ct", U"µμ", U"uu", COST_STYLE);
	expect_custom("jt", U"≠", U"#", COST_SPELLING);
	expect_custom("a02", U"\uFFFD", U"?", COST_LOST);
}

Test(roms, blanks_and_unknowns_need_no_slot)
{
	expect_from_rom("a02", U"\u2800\u00A0", 1, "  ");
	expect_from_rom("jt", U"ก", 1, "?");
	expect_from_rom("jt", U"한😀", 2, "? ? ");
	expect_from_rom("jt", (char32_t[]){ 0x110000, UINT32_MAX, 0 }, 1, "??");
}

Test(roms, every_named_code_has_a_picture)
{
	for (size_t i = 0; rom_name_at(i); i++) {
		const struct rom *rom = rom_find(rom_name_at(i));

		for (int code = 0; code <= UINT8_MAX; code++) {
			uint8_t rows[ROM_GLYPH_ROWS];

			rom_picture(rom, (uint8_t)code, rows);
			if (code < 0x10)
				cr_expect(!rom_char(rom, (uint8_t)code) && is_blank(rows));
			else if (rom_char(rom, (uint8_t)code) > ' ')
				cr_expect_not(is_blank(rows), "%02X on %s", code, rom_name_at(i));
		}
	}
	cr_expect_eq(rom_char(rom_find("ct"), 0x5C), 0);
}

static bool is_sound(const struct rom *rom, const struct rom_choice *choice)
{
	for (int half = 0; half < 2; half++) {
		const struct rom_cell *cell = &choice->cells[half];

		if (!rom_char(rom, cell->code) || (cell->custom && is_blank(cell->rows)))
			return false;
	}
	return (choice->cost > 0) == (choice->cells[0].custom || choice->cells[1].custom);
}

Test(roms, every_character_has_a_sound_answer)
{
	for (size_t i = 0; rom_name_at(i); i++) {
		const struct rom *rom = rom_find(rom_name_at(i));

		for (uint32_t ch = 0; ch < 0x20000; ch++) {
			for (int cells = 1; cells <= 2; cells++) {
				struct rom_choice choice;

				rom_choose(rom, ch, cells, &choice);
				if (!is_sound(rom, &choice))
					cr_assert_fail("U+%04X on %s", ch, rom_name_at(i));
			}
		}
	}
}

Test(roms, no_shortcut_hides_parts_or_a_case)
{
	for (utf8proc_int32_t ch = 1; ch < 0x3000; ch++) {
		const utf8proc_int32_t upper = utf8proc_toupper(ch);
		const utf8proc_int32_t lower = utf8proc_tolower(ch);
		uint32_t parts[SUBSTITUTE_MAX_PARTS];

		cr_assert_eq(substitute_parts((uint32_t)ch, parts) > 0,
			     utf8proc_get_property(ch)->decomp_seqindex != UINT16_MAX, "U+%04X",
			     ch);
		if (upper != lower && utf8proc_tolower(upper) == lower &&
		    utf8proc_toupper(lower) == upper && (ch == upper || ch == lower))
			cr_assert_neq(substitute_other_case((uint32_t)ch), 0, "U+%04X", ch);
	}
}
