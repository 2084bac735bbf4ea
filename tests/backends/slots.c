/* The eight CGRAM slots, judged by the display. */
#include <criterion/criterion.h>
#include <string.h>

#include "fonts/substitute.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

enum { COLS = 20, ROWS = 4 };

TestSuite(slots, .timeout = HUNG_AFTER);

static int count_custom(const struct rig *rig, int row)
{
	const struct readback readback = display_readback(rig->display);
	int count = 0;

	for (int col = 0; col < COLS; col++)
		count += readback_cell(&readback, row, col).custom;
	return count;
}

Test(slots, nine_letters_give_eight_exact_and_one_base_letter)
{
	static const uint32_t letters[] = U"ąćęłńóśźż";
	struct rig *rig = rig_new("");

	rig_show(rig, "ąćęłńóśźż");

	const struct readback readback = display_readback(rig->display);

	cr_assert_eq(count_custom(rig, 0), 8);
	for (int col = 0; col < 9; col++)
		cr_assert_eq(readback_char(&readback, 0, col, &rig->frame.cells[0][col]),
			     readback_cell(&readback, 0, col).custom ? letters[col]
								     : (uint32_t) "acelnoszz"[col]);
	rig_free(rig);
}

Test(slots, scrolling_keeps_them_and_a_glyph_that_comes_back_is_still_there)
{
	struct rig *rig = rig_new("");
	uint8_t cgram[64];

	rig_show(rig, "\033[4Hąćęłńóśźż");
	memcpy(cgram, rig_board(rig)->hd44780[0].cgram, sizeof(cgram));
	for (int row = 2; row >= -1; row--) {
		rig_show(rig, "\r\n ");
		cr_assert_eq(count_custom(rig, MAX(row, 0)), row < 0 ? 0 : 8);
		cr_assert_arr_eq(rig_board(rig)->hd44780[0].cgram, cgram, sizeof(cgram));
	}
	cr_assert_eq(rig_show(rig, "ą").data_bytes, 1);
	rig_free(rig);
}

Test(slots, go_where_the_substitute_would_cost_most)
{
	struct rig *rig = rig_new("");

	rig_show(rig, "┌─┐└┘│├┤");
	cr_assert_geq(count_custom(rig, 0), 7);
	rig_show(rig, "\r\nцщыюджля");
	cr_assert_eq(count_custom(rig, 1), 8);
	cr_assert_eq(count_custom(rig, 0), 0);
	rig_free(rig);
}

/* Stands between the port and the simulator, and looks at the display after every change. */
static struct {
	struct readback readback;
	struct readback_cell old[ROWS][COLS];
	size_t count;
	struct sighting {
		int row;
		int col;
		struct readback_cell cell;
	} seen[4096];
} watcher;

static bool same_picture(const struct readback_cell *a, const struct readback_cell *b)
{
	return memcmp(a->rows, b->rows, sizeof(a->rows)) == 0;
}

static int set_and_look(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	rig_set_pins(bus, levels, not_before_ns);
	for (int i = 0; i < ROWS * COLS; i++) {
		const struct sighting now = {
			i / COLS, i % COLS, readback_cell(&watcher.readback, i / COLS, i % COLS)
		};

		if (!same_picture(&now.cell, &watcher.old[now.row][now.col])) {
			cr_assert_lt(watcher.count, ARRAY_LEN(watcher.seen));
			watcher.seen[watcher.count++] = now;
			watcher.old[now.row][now.col] = now.cell;
		}
	}
	return 0;
}

static bool is_new_or_substitute_or_blank(const struct rig *rig, const struct sighting *seen)
{
	const struct cell *cell = &rig->frame.cells[seen->row][seen->col];
	const int half = cell->flags & CELL_TAIL ? 1 : 0;
	const uint32_t ch = cell[-half].ch;
	struct rom_choice choice;
	struct rom_choice capital;

	rom_choose(watcher.readback.rom, ch, cell_width(cell - half), &choice);
	rom_choose(watcher.readback.rom, ch >= U'а' && ch <= U'џ' ? substitute_other_case(ch) : ch,
		   cell_width(cell - half), &capital);
	return same_picture(&seen->cell, &watcher.old[seen->row][seen->col]) ||
	       (!seen->cell.custom &&
		(seen->cell.code == ' ' || seen->cell.code == rom_substitute(&choice, half) ||
		 seen->cell.code == rom_substitute(&capital, half)));
}

Test(slots, no_cell_ever_shows_a_stranger_while_text_scrolls)
{
	static const char *const words[] = { "zażółć", "gęślą",	 "Съешь", "ещё",  "булок",
					     "日本",   "語学校", "┌──┐",  "▁▃▅▇", "~\\",
					     "plain",  "ガギ",	 "їжак",  "⣀⣤⣶" };
	uint64_t seed = 3;
	size_t sightings = 0;

	for (size_t rom = 0; rom_name_at(rom); rom++) {
		struct rig *rig = rig_new("--rom %s", rom_name_at(rom));

		rig_draw(rig);
		memset(&watcher, 0, sizeof(watcher));
		watcher.readback = display_readback(rig->display);
		rig_intercept(rig, set_and_look);
		for (int frame = 0; frame < 300; frame++) {
			watcher.count = 0;
			for (uint32_t count = random_below(&seed, 4); count--;)
				rig_feed(rig, words[random_below(&seed, ARRAY_LEN(words))]);
			rig_show(rig, random_below(&seed, 2) ? " " : "\r\n");
			for (size_t i = 0; i < watcher.count; i++)
				cr_assert(is_new_or_substitute_or_blank(rig, &watcher.seen[i]),
					  "frame %d, row %d, column %d", frame, watcher.seen[i].row,
					  watcher.seen[i].col);
			sightings += watcher.count;
		}
		rig_free(rig);
	}
	cr_assert_gt(sightings, 10000);
}
