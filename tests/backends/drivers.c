/* The drivers, against the controller models. */
#include <criterion/criterion.h>
#include <string.h>

#include "backends/graphic/render.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

#define EIGHT_BITS "-b sim --pins rs=8,e=9,d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7"

TestSuite(drivers, .timeout = HUNG_AFTER);

static void assert_row(const struct rig *rig, int row, const char *text)
{
	const struct readback readback = display_readback(rig->display);

	cr_assert_str_eq(readback_row_text(&readback, &rig->frame, row).text, text);
	cr_assert_eq(violations_total(&readback.board->violations), 0);
}

/* Either width, and in 4-bit mode each high nibble that could be pending. */
static void start_from_every_state(const char *arguments)
{
	for (int state = -2; state < 16; state++) {
		struct rig *rig = rig_new("%s", arguments);
		struct hd44780_model *model = &rig_board(rig)->hd44780[0];

		memset(model->ddram, '#', sizeof(model->ddram));
		model->eight_bit = state == -2;
		model->half_done = state >= 0;
		model->high_nibble = (uint8_t)(state * 16);
		model->shift = 7;
		model->decrement = model->shift_on_write = model->blink = model->in_cgram = true;
		rig_show(rig, "first\033[4Hlast");
		assert_row(rig, 0, "first");
		assert_row(rig, 1, "");
		assert_row(rig, 3, "last");
		cr_assert(!model->blink && !model->tall_font);
		rig_free(rig);
	}
}

Test(drivers, hd44780_starts_from_any_state)
{
	start_from_every_state("--timing datasheet");
	start_from_every_state("--timing datasheet " EIGHT_BITS);
}

static uint32_t violations_at(const char *arguments, uint32_t oscillator_khz)
{
	struct rig *rig = rig_new("%s", arguments);

	rig_board(rig)->oscillator_khz = oscillator_khz;
	board_power_on(rig_board(rig), 1);
	rig_show(rig, "some text\r\n\\ and more");

	const uint32_t total = violations_total(&rig_board(rig)->violations);

	rig_free(rig);
	return total;
}

Test(drivers, each_timing_suits_its_oscillator_and_no_slower_one)
{
	cr_assert_eq(violations_at("--timing datasheet", 270), 0);
	cr_assert_gt(violations_at("--timing datasheet", 190), 0);
	cr_assert_eq(violations_at("", 190), 0);
	cr_assert_gt(violations_at("", 100), 0);
	cr_assert_eq(violations_at("--timing slow", 100), 0);
	cr_assert_eq(violations_at("-m wdg0151", 250), 0);
	cr_assert_gt(violations_at("-m wdg0151", 50), 0);
	cr_assert_eq(violations_at("-m wdg0151 --timing slow", 50), 0);
}

Test(drivers, one_character_costs_one_address_and_one_byte)
{
	for (int hidden = 0; hidden < 2; hidden++) {
		struct rig *rig = rig_new("");

		rig_show(rig, hidden ? "\033[?25l" : "");
		for (int step = 0; step < 400; step++) {
			const int cell = step * (1 + step / 80) % 80;
			char text[32];

			snprintf(text, sizeof(text), "\033[%d;%dH%c\033[H", cell / 20 + 1,
				 cell % 20 + 1, 'a' + step % 23);

			const struct display_stats cost = rig_show(rig, text);

			cr_assert_leq(cost.data_bytes, 1);
			cr_assert_leq(cost.commands, hidden ? 1U : 2U);
		}
		rig_free(rig);
	}
}

Test(drivers, typing_costs_no_address)
{
	struct rig *rig = rig_new("");

	rig_show(rig, "$ ");
	rig_show(rig, "l");

	const struct display_stats cost = rig_show(rig, "s");

	cr_assert(cost.commands == 0 && cost.data_bytes == 1 && cost.bus_calls == 4);
	rig_free(rig);
}

Test(drivers, nothing_is_sent_while_nothing_changes)
{
	for (size_t i = 0; module_at(i); i++) {
		struct rig *rig = rig_new("-m %s", module_at(i)->name);

		cr_assert_gt(rig_show(rig, "a\\Ж").bus_calls, 0);
		cr_assert_eq(rig_show(rig, "").bus_calls, 0);
		cr_assert_eq(rig_show(rig, "\033[H\033[2Ja\\Ж").bus_calls, 0);
		rig_free(rig);
	}
}

static bool dots_match_frame(const struct rig *rig, const char *font)
{
	const struct readback readback = display_readback(rig->display);
	uint64_t columns[FRAME_DOT_COLS];

	render_frame(&rig->frame, font_find(font), readback_dot_rows(&readback), columns);
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (int y = 0; y < readback_dot_rows(&readback); y++)
			if (readback_dot(&readback, x, y) != (columns[x] >> y & 1))
				return false;
	return true;
}

Test(drivers, graphic_display_equals_the_frame_through_random_output)
{
	static const char *const pieces[] = { "\r\n",	"\r\n\n",  "word ",
					      "Ж",	"日",	   "\033[7m",
					      "\033[m", "\033[H",  "\033M",
					      "\033[K", "\033[9H", "a much longer piece of text " };
	uint64_t seed = 1;

	for (size_t run = 0, font = 0; font_name_at(font); font = ++run / 2) {
		struct rig *rig = rig_new("-m %s --font %s", run % 2 ? "ssd1306-128x32" : "wdg0151",
					  font_name_at(font));

		for (int step = 0; step < 500; step++) {
			rig_show(rig, pieces[random_below(&seed, ARRAY_LEN(pieces))]);
			cr_assert(dots_match_frame(rig, font_name_at(font)), "step %d", step);
		}
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		rig_free(rig);
	}
}

/* `picture` is rows of dots with a space between them, from `left` and `top` on. */
static void expect_dots(const struct rig *rig, int left, int top, const char *picture)
{
	const struct readback readback = display_readback(rig->display);
	const int pitch = (int)strcspn(picture, " ") + 1;
	char got[256] = "";

	cr_assert_lt(strlen(picture), sizeof(got));
	for (int i = 0; picture[i]; i++)
		got[i] = " .#"[picture[i] == ' ' ? 0
						 : 1 + readback_dot(&readback, left + i % pitch,
								    top + i / pitch)];
	cr_expect_str_eq(got, picture);
}

Test(drivers, a_highlight_has_a_border_above_its_capitals)
{
	struct rig *rig = rig_new("-m wdg0151");

	rig_show(rig, "\033[7mT▄\033[mT\b");
	expect_dots(rig, 0, 0,
		    "####....#### ...#####...# #.#######.## #.#######.## #.##....#.## #.##....#.## "
		    "####....#### ............");
	rig_free(rig);
}

Test(drivers, a_border_gives_way_to_a_tail_above_it)
{
	struct rig *rig = rig_new("-m wdg0151");

	rig_show(rig, "op\r\n\033[7mTT");
	expect_dots(rig, 0, 5, "###.###..... #####....... ...#...##### #.###.######");
	rig_show(rig, "\033[m\rTT");
	expect_dots(rig, 0, 5, "###.###. ....#... ###.###.");
	rig_free(rig);
}

Test(drivers, a_double_width_line_doubles_each_column_and_the_cursor)
{
	struct rig *rig = rig_new("-m wdg0151 --engine vterm");

	rig_show(rig, "\033#6T");
	expect_dots(rig, 0, 1, "######..########. ..##....########.");
	rig_show(rig, "\033[6 q");
	expect_dots(rig, 0, 1, "######..##. ..##....##.");
	rig_show(rig, "\033#5");
	expect_dots(rig, 0, 1, "###.#. .#..#.");
	rig_free(rig);
}

Test(drivers, a_double_height_line_is_drawn_in_two_halves)
{
	struct rig *rig = rig_new("-m wdg0151 --engine vterm");

	rig_show(rig, "\033#3F\r\n\033#4F\033[?25l");
	expect_dots(rig, 0, 0,
		    "....... ######. ######. ##..... ##..... ####... ####... "
		    "##..... ##..... ##..... ##..... ....... .......");
	/* An underline cursor belongs to neither half, or the upper one would hide it. */
	rig_show(rig, "\033[1;2H\033[4 q\033[?25h");
	expect_dots(rig, 8, 5, "......... ########. .........");
	rig_free(rig);
}

Test(drivers, a_line_keeps_its_size_until_the_screen_is_cleared)
{
	static const char *const clears[] = { "\033[2J", "\033c", "\033[?1049h" };
	struct rig *rig = rig_new("-m wdg0151 --engine vterm");

	rig_show(rig, "\n\033#3T\033[10H\n.");
	cr_expect(rig->frame.sizes[0] == LINE_TOP_HALF && rig->frame.sizes[1] == LINE_SINGLE);
	rig_show(rig, "\n.");
	cr_expect_eq(rig->frame.sizes[0], LINE_SINGLE);
	rig_act(rig, ACTION_PAN_UP);
	rig_draw(rig);
	cr_expect_eq(rig->frame.sizes[0], LINE_TOP_HALF);
	rig_act(rig, ACTION_LIVE);
	for (size_t i = 0; i < ARRAY_LEN(clears); i++) {
		rig_show(rig, "\033[H\033#6T");
		cr_expect_eq(rig->frame.sizes[0], LINE_DOUBLE_WIDTH);
		rig_show(rig, clears[i]);
		cr_expect_eq(rig->frame.sizes[0], LINE_SINGLE, "clear %zu", i);
	}
	rig_free(rig);
}

Test(drivers, a_squeezed_line_takes_its_size_along)
{
	struct rig *rig = rig_new("-m wdg0151 --engine vterm --view squeeze");

	rig_show(rig, "\n\n\033#6T");
	cr_expect(rig->frame.sizes[0] == LINE_DOUBLE_WIDTH && rig->frame.sizes[2] == LINE_SINGLE);
	rig_free(rig);
}

Test(drivers, a_window_follows_the_cursor_along_a_double_line)
{
	for (size_t font = 0; font_name_at(font); font++) {
		struct rig *rig = rig_new("-m wdg0151 --engine vterm --size 80x24 --font %s",
					  font_name_at(font));
		const struct frame *frame = &rig->frame;

		rig_show(rig, "\033#6");
		for (int ch = 'A'; ch < 'A' + 40; ch++) {
			rig_show(rig, (char[]){ (char)ch, '\0' });
			cr_assert_neq(frame->cursor.shape, CURSOR_HIDDEN);
			cr_assert_lt(frame->cursor.col, frame->cols / 2);
			cr_assert_eq(frame->cells[0][frame->cursor.col - (ch < 'A' + 39)].ch,
				     (uint32_t)ch);
		}
		rig_free(rig);
	}
}

Test(drivers, a_wide_character_cut_by_a_double_line_is_left_out)
{
	struct rig *rig = rig_new("-m wdg0151 --engine vterm");

	rig_show(rig, "\033[?25l\033[15GT日\033#6");
	expect_dots(rig, 112, 1, "######.......... ..##............");
	rig_free(rig);
}

Test(drivers, the_wrong_select_polarity_shows_on_the_simulator)
{
	struct rig *right = rig_new("-m wdg0151 " EIGHT_BITS ",cs1=10,cs2=11");
	struct rig *wrong = rig_new("-m wdg0151 " EIGHT_BITS ",cs1=10:high,cs2=11:high");

	rig_show(right, "text");
	rig_show(wrong, "text");
	cr_assert(dots_match_frame(right, "4x6"));
	cr_assert_not(dots_match_frame(wrong, "4x6"));
	rig_free(right);
	rig_free(wrong);
}

Test(drivers, each_geometry_has_its_own_addresses)
{
	static const struct {
		const char *size;
		int run;       /* cells at consecutive addresses */
		int starts[4]; /* 0x100 is the second controller */
	} geometries[] = {
		{ "8x1", 8, { 0 } },
		{ "16x1", 8, { 0, 0x40 } },
		{ "16x1-linear", 16, { 0 } },
		{ "16x2", 16, { 0, 0x40 } },
		{ "16x4", 16, { 0, 0x40, 0x10, 0x50 } },
		{ "20x2", 20, { 0, 0x40 } },
		{ "20x4", 20, { 0, 0x40, 0x14, 0x54 } },
		{ "24x2", 24, { 0, 0x40 } },
		{ "40x2", 40, { 0, 0x40 } },
		{ "40x4", 40, { 0, 0x40, 0x100, 0x140 } },
	};

	for (size_t i = 0; i < ARRAY_LEN(geometries); i++) {
		struct rig *rig = rig_new("-m hd44780-%s", geometries[i].size);
		const int count = rig->options.module->cols * rig->options.module->rows;

		for (int cell = 0; cell < count; cell++)
			rig_feed(rig, (char[]){ (char)('0' + cell % 43), '\0' });
		rig_draw(rig);
		for (int cell = 0; cell < count; cell++) {
			const int address = geometries[i].starts[cell / geometries[i].run] +
					    cell % geometries[i].run;

			cr_assert_eq(rig_board(rig)->hd44780[address >> 8].ddram[address & 0xff],
				     '0' + cell % 43, "%s, cell %d", geometries[i].size, cell);
		}
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		rig_free(rig);
	}
}

Test(drivers, a_busy_flag_that_never_clears_times_out)
{
	struct rig *rig = rig_new("--busy-flag");
	struct error err;

	rig_show(rig, "works");
	assert_row(rig, 0, "works");
	rig_board(rig)->hd44780[0].busy_until_ns = UINT64_MAX;
	rig->frame.cells[0][0].ch = 'W';
	cr_assert_lt(display_draw(rig->display, &rig->frame, LIGHT_WHITE, &err), 0);
	cr_assert(strstr(err.text, "never clears"), "%s", err.text);
	rig_free(rig);
}
