/* What a frame costs on the wire. These are counts, so they are the same on any machine. */
#include "tests/support/program_suite.h"
#include "tests/support/workloads.h"

PROGRAM_SUITE(traffic);

Test(traffic, i2c_bits_for_a_frame)
{
	static const uint64_t most_bits[WORKLOAD_COUNT] = { 3050, 2550, 300 };
	int fd;

	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start(ON_FAKE_KERNEL "lcdterm" ON_I2C "--heal 0 --i2c-hz 100000 --link lcd");
	WAIT_FOR((fd = open("lcd", O_WRONLY | O_NOCTTY)) >= 0);
	for (int work = 0; work < WORKLOAD_COUNT; work++) {
		double bits[WORKLOAD_STEPS];

		for (int step = 0; step <= WORKLOAD_STEPS; step++) {
			const struct fake_counts before = fake_now().counts;
			const struct workload_frame frame = workload_frame(work, step);

			workload_write(fd, &frame);
			WAIT_FOR(workload_is_on_fake(&frame));
			if (!step)
				continue;
			bits[step - 1] = (double)(fake_now().counts.i2c_bits - before.i2c_bits);
			cr_assert_eq(fake_now().counts.calls - before.calls, 1);
		}
		cr_assert_leq(median(bits, WORKLOAD_STEPS), most_bits[work], "%s",
			      workload_names[work]);
	}
	close(fd);
}

/* Eight pages, each with its position, and perhaps a new start line. */
Test(traffic, no_change_on_an_ssd1306_costs_more_than_its_eight_pages)
{
	uint64_t seed = 1;
	uint64_t worst = 0;
	int fd;

	fake_wire("ssd1306-128x64", NULL);
	fake->i2c_hz = 400000;
	shell_start(ON_FAKE_KERNEL "lcdterm -m ssd1306-128x64 -b i2c --heal 0 --link lcd");
	WAIT_FOR((fd = open("lcd", O_WRONLY | O_NOCTTY)) >= 0);
	for (int round = 0; round < 60; round++) {
		const uint32_t changed_of_ten = round % 3 ? 1 + random_below(&seed, 10) : 10;
		static char screen[32 * 10][8];
		char text[4096] = "\033[?25l\033[H";

		for (size_t cell = 0; cell < ARRAY_LEN(screen); cell++) {
			if (random_below(&seed, 10) < changed_of_ten)
				snprintf(screen[cell], sizeof(screen[cell]), "\033[%dm%c",
					 random_below(&seed, 2) * 7, '!' + random_below(&seed, 94));
			text_append(text, sizeof(text), "%s", screen[cell]);
		}

		const uint64_t before = fake_now().counts.i2c_bits;

		/* On a busy machine, the change could otherwise be drawn in two frames. */
		cr_assert_gt(dprintf(fd, "\033[?2026h%s\033[?2026l", text), 0);
		WAIT_FOR(fake_matches(text));
		worst = MAX(worst, round ? fake_now().counts.i2c_bits - before : 0);
	}
	cr_assert(worst > 9000 && worst <= 9900, "%llu bits", (unsigned long long)worst);
	cr_assert_eq(fake_violations(), 0);
	close(fd);
}

static void fill_screen(struct rig *rig, char first)
{
	rig_feed(rig, "\033[?25l\033[H");
	for (int cell = 0; cell < rig->frame.cols * rig->frame.rows; cell++)
		rig_feed(rig, (char[]){ (char)(first + cell % 23), '\0' });
}

Test(traffic, an_hd44780_byte_takes_the_fewest_calls)
{
	for (unsigned calls_a_byte = 2; calls_a_byte <= 4; calls_a_byte += 2) {
		struct rig *rig = rig_new("-b sim --pins %s",
					  calls_a_byte == 2 ? EIGHT_BIT_PINS : FOUR_BIT_PINS);

		rig_show(rig, "\033[?25l");
		fill_screen(rig, 'a');

		const struct display_stats all = rig_show(rig, "");
		const struct display_stats one = rig_show(rig, "\033[2;5H!");

		cr_assert(all.data_bytes == 80 && all.commands == 0);
		cr_assert_eq(all.bus_calls, 80 * calls_a_byte + 1);
		cr_assert_eq(one.bus_calls, 2 * calls_a_byte + 2);
		rig_free(rig);
	}
}

Test(traffic, a_ks0108_frame_goes_to_one_chip_while_the_other_is_busy)
{
	struct rig *rig = rig_new("-m wg12864e --timing datasheet");
	struct error err;

	rig_draw(rig);

	const struct frame noise = workload_noise();
	const struct display_stats before = display_stats(rig->display);
	const uint64_t began_ns = display_bus(rig->display)->changed_ns;

	cr_assert_eq(display_draw(rig->display, &noise, LIGHT_WHITE, &err), 0);
	cr_assert_eq(display_stats(rig->display).data_bytes - before.data_bytes, 1024);
	cr_assert_leq(display_stats(rig->display).bus_calls - before.bus_calls, 3300);
	cr_assert_leq(display_bus(rig->display)->changed_ns - began_ns, 512 * 12000 * 5 / 4);
	rig_free(rig);
}

Test(traffic, a_ks0108_scrolls_through_its_start_line)
{
	for (size_t font = 0; font_name_at(font); font++) {
		struct rig *rig = rig_new("-m wg12864e --font %s", font_name_at(font));
		uint64_t seed = 1;

		rig_draw(rig);
		for (int line = 0; line < 80; line++) {
			rig_feed(rig, "\r\n");
			for (int col = 0; col < rig->frame.cols; col++)
				rig_feed(rig,
					 (char[]){ (char)('!' + random_below(&seed, 94)), '\0' });

			const struct display_stats cost = rig_show(rig, "");

			cr_assert_leq(cost.data_bytes + cost.commands, 400, "line %d: %d", line,
				      (int)(cost.data_bytes + cost.commands));
		}
		rig_free(rig);
	}
}

/* A letter may move the others of its word, which tests/fonts/words.c counts. */
Test(traffic, one_digit_on_a_ks0108)
{
	struct rig *rig = rig_new("-m wdg0151");
	char text[32];

	rig_show(rig, "\033[?25l");
	for (int cell = 0; cell < 320; cell++) {
		snprintf(text, sizeof(text), "\033[%d;%dH\033[7m8", cell * 7 % 320 / 32 + 1,
			 cell * 7 % 32 + 1);

		const struct display_stats cost = rig_show(rig, text);

		cr_assert(cost.data_bytes > 0 && cost.data_bytes + cost.commands <= 12);
	}
	rig_free(rig);
}
