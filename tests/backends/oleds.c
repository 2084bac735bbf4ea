/* The OLED driver against its models, and what all graphic drivers share. */
#include <criterion/criterion.h>
#include <string.h>

#include "backends/sim/sim_bus.h"
#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"
#include "tests/support/workloads.h"

TestSuite(oleds, .timeout = HUNG_AFTER);

static const char *const oleds[] = { "ssd1306-128x64", "sh1106-128x64", "ssd1309-128x64",
				     "ssd1306-128x32" };

static const char *random_piece(uint64_t *seed)
{
	static const char *const pieces[] = { "\r\n",	"\r\n\n", "word ",
					      "Ж",	"日",	  "\033[7m",
					      "\033[m", "\033[H", "\033M",
					      "\033[K", "\033#6", "a much longer piece of text " };

	return pieces[random_below(seed, ARRAY_LEN(pieces))];
}

static bool dot(const struct rig *rig, int x, int y)
{
	const struct readback readback = display_readback(rig->display);

	return x >= 0 && y >= 0 && x < readback_dot_cols(&readback) &&
	       y < readback_dot_rows(&readback) && readback_dot(&readback, x, y);
}

Test(oleds, show_the_dots_of_a_ks0108_through_random_output)
{
	uint64_t seed = 3;

	for (size_t i = 0; font_name_at(i / 3); i++) {
		struct rig *ks0108 = rig_new("-m wdg0151 --font %s", font_name_at(i / 3));
		struct rig *oled = rig_new("-m %s --font %s", oleds[i % 3], font_name_at(i / 3));

		for (int step = 0; step < 200; step++) {
			const char *piece = random_piece(&seed);

			rig_show(ks0108, piece);
			rig_show(oled, piece);
			cr_assert(same_display(ks0108, oled), "%s, step %d", oleds[i % 3], step);
		}
		cr_assert_eq(violations_total(&rig_board(oled)->violations), 0);
		rig_free(ks0108);
		rig_free(oled);
	}
}

Test(oleds, every_graphic_module_can_be_turned_over)
{
	uint64_t seed = 4;

	for (size_t i = 0; module_at(i); i++) {
		if (module_at(i)->rom)
			continue;

		const int rows = module_at(i)->rows;
		struct rig *upright = rig_new("-m %s", module_at(i)->name);
		struct rig *turned = rig_new("-m %s --rotate 180", module_at(i)->name);

		for (int step = 0; step < 100; step++) {
			const char *piece = random_piece(&seed);

			rig_show(upright, piece);
			rig_show(turned, piece);
			for (int at = 0; at < 128 * rows; at++)
				if (dot(upright, at % 128, at / 128) !=
				    dot(turned, 127 - at % 128, rows - 1 - at / 128))
					cr_assert_fail("%s, step %d", module_at(i)->name, step);
		}
		rig_free(upright);
		rig_free(turned);
	}
}

/* Returns dx + 3 * dy + 4, if all of the picture is there. */
static int find_offset(const struct rig *still, const struct rig *moved)
{
	for (int offset = 0; offset < 9; offset++) {
		bool same = true;

		for (int at = 0; at < 130 * 66 && same; at++)
			same = dot(still, at % 130 - 1, at / 130 - 1) ==
			       dot(moved, at % 130 - 2 + offset % 3, at / 130 - 2 + offset / 3);
		if (same)
			return offset;
	}
	return -1;
}

Test(oleds, a_shift_moves_the_picture_and_never_loses_a_dot)
{
	static const struct {
		const char *options;
		const char *text;
		int places;
	} cases[] = {
		{ "-m ssd1306-128x64", "top left\033[10;30Hend", 4 },
		{ "-m ssd1306-128x32", "\033[5;2H\033[7m    to the right edge, and down", 4 },
		{ "-m sh1106-128x64", "\033[7m from one edge to the other one ", 2 },
		{ "-m sh1106-128x64 --font 4x8", "█\033[8;32H█", 1 },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *still = rig_new("%s", cases[i].options);
		struct rig *moved = rig_new("%s", cases[i].options);
		unsigned places = 0;
		struct error err;

		rig_feed(still, "\033[?25l");
		rig_show(still, cases[i].text);
		for (struct frame frame = still->frame; frame.shifts < 9; frame.shifts++) {
			cr_assert_eq(display_draw(moved->display, &frame, LIGHT_WHITE, &err), 0);
			cr_assert_geq(find_offset(still, moved), 0, "case %zu, nudge %d", i,
				      frame.shifts);
			places |= 1U << find_offset(still, moved);
		}
		cr_assert_eq(__builtin_popcount(places), cases[i].places, "case %zu", i);
		rig_free(still);
		rig_free(moved);
	}
}

static void send_noise(struct board *board, uint64_t *seed)
{
	uint8_t bytes[40];

	for (int transfer = 0; transfer < 6; transfer++) {
		const size_t len = 2 + random_below(seed, sizeof(bytes) - 1);

		for (size_t i = 0; i < len; i++)
			bytes[i] = (uint8_t)random_below(seed, 256);
		bytes[0] = transfer % 3 == 1 ? CONTROL_DATA : 0;
		board_transfer(board, 1, 90000, bytes, len);
	}
	/* Too rare to come by chance. */
	board->oled.locked |= board->controller == CONTROLLER_SSD1309 && !random_below(seed, 4);
}

Test(oleds, start_and_heal_from_whatever_random_commands_have_left)
{
	uint64_t seed = 5;
	int damaged = 0;

	for (int run = 0; run < 400; run++) {
		struct rig *healthy = rig_new("-m %s", oleds[run % 4]);
		struct rig *faulty = rig_new("-m %s", oleds[run % 4]);
		struct error err;

		send_noise(rig_board(faulty), &seed);
		for (int step = 0; step < 20; step++) {
			const char *piece = random_piece(&seed);

			rig_show(healthy, piece);
			rig_show(faulty, piece);
		}
		cr_assert(same_display(healthy, faulty), "start %d", run);
		if (run % 20 < 4)
			board_power_on(rig_board(faulty), 1);
		else
			send_noise(rig_board(faulty), &seed);
		/* An SH1106's pump may be set only in the dark, so healing leaves it. */
		if (rig_board(faulty)->controller == CONTROLLER_SH1106)
			rig_board(faulty)->oled.pump = true;
		damaged += !same_display(healthy, faulty);
		cr_assert_eq(display_heal(faulty->display, &err), 0);
		cr_assert(same_display(healthy, faulty), "healing %d", run);
		cr_assert_eq(rig_board(faulty)->oled.contrast, rig_board(healthy)->oled.contrast);
		rig_free(healthy);
		rig_free(faulty);
	}
	cr_assert_gt(damaged, 350);
}

static struct rig *watched;
static const struct bus_ops *sim_ops;
static int blinks;
static size_t bits;

static int send_and_look(struct bus *bus, const uint8_t *bytes, size_t len, uint32_t pause_ns)
{
	const struct board before = *sim_board(bus);
	const struct readback now = display_readback(watched->display);
	const struct readback was = { now.module, now.rom, &before };
	const int result = sim_ops->send(bus, bytes, len, pause_ns);

	blinks += !same_dots(&was, &now);
	bits += 11 + 9 * len;
	return result;
}

static void watch(struct rig *rig)
{
	static struct bus_ops ops;

	watched = rig;
	sim_ops = display_bus(rig->display)->ops;
	ops = *sim_ops;
	ops.send = send_and_look;
	display_bus(rig->display)->ops = &ops;
}

Test(oleds, healing_changes_no_dot_after_any_byte)
{
	for (size_t i = 0; i <= ARRAY_LEN(oleds); i++) {
		struct rig *rig = rig_new("-m %s", i < ARRAY_LEN(oleds) ? oleds[i] : "st7032-16x2");
		struct error err;

		for (int line = 0; line < 13; line++)
			rig_show(rig, "\033[?25l\r\nЖук and more");
		display_bus(rig->display)->max_send = 2;
		watch(rig);
		cr_assert_eq(display_heal(rig->display, &err), 0);
		cr_assert_eq(blinks, 0, "%zu", i);
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		rig_free(rig);
	}
	cr_assert_gt(bits, 4 * 1024 * 29);
}

/* In 4x6, only a digit is sure to leave the rest of its word in place. */
Test(oleds, send_only_what_changed)
{
	for (size_t run = 0; run < 2 * ARRAY_LEN(oleds); run++) {
		const size_t i = run / 2;
		const bool is_fixed = run % 2;
		struct rig *rig =
			rig_new("-m %s --font %s", oleds[i], is_fixed ? "4x6-fixed" : "4x6");
		const struct frame noise = workload_noise();
		uint64_t seed = 6;
		struct error err;

		rig_draw(rig);
		watch(rig);
		for (int step = 0; step < 40 * 32; step++) {
			const uint32_t ch = is_fixed ? '!' + random_below(&seed, 94)
						     : '0' + random_below(&seed, 10);
			const char text[] = { '\r', '\n', (char)ch, 0 };

			bits = 0;
			rig_show(rig, step % 31 ? text + 2 : text);
			cr_assert_leq(bits, step % 31 ? 300 : 3000, "%s, step %d: %zu", oleds[i],
				      step, bits);
		}
		bits = 0;
		cr_assert_eq(display_draw(rig->display, &noise, LIGHT_WHITE, &err), 0);
		cr_assert_leq(bits, 9900);
		rig_free(rig);
	}
}

Test(oleds, the_model_objects_to_what_its_datasheet_forbids)
{
	static const struct {
		const char *module;
		const char *bytes;
		uint32_t byte_ns;
		enum violation violation;
	} cases[] = {
		{ "ssd1306-128x64", "\x80\xe3", 9000, VIOLATION_CLOCK },
		{ "ssd1306-128x64", "\x81\xe3", 90000, VIOLATION_CONTROL_BYTE },
		{ "ssd1306-128x64", "\x80\xaf", 90000, VIOLATION_BUSY }, /* with no pump */
		{ "ssd1306-128x64", "\x80\x2f\x40\x01", 90000,
		  VIOLATION_BUSY },					/* while scrolling */
		{ "sh1106-128x64", "\x80\xaf", 90000, VIOLATION_BUSY }, /* too early */
		{ "sh1106-128x64", "\x80\x8d", 90000, VIOLATION_INSTRUCTION },
		{ "st7032-8x2", "\x80\x38", 90000, VIOLATION_BUSY }, /* too early */
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = rig_new("-m %s", cases[i].module);
		struct board *board = rig_board(rig);

		board_transfer(board, 1, cases[i].byte_ns, (const uint8_t *)cases[i].bytes,
			       strlen(cases[i].bytes));
		cr_assert(board->violations.counts[cases[i].violation] == 1 &&
				  violations_total(&board->violations) == 1,
			  "case %zu", i);
		rig_free(rig);
	}
}
