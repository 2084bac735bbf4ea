/* The layout of the built-in pages: figures in, cells out. */
#include <criterion/criterion.h>
#include <string.h>
#include <utf8proc.h>

#include "term/view/status/page_data.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(status_layout, .timeout = HUNG_AFTER);

#define GIB (UINT64_C(1) << 30)

enum kind { NET, LOAD, DISK, CLOCK, SUMMARY, TRAFFIC, KINDS };

static struct net_figures net = { "pi.example.org",
				  2,
				  { { "eth0", "192.168.100.200" }, { "wlan0", "10.0.0.7" } } };
static struct load_figures load = { 42, 100, 48, 125, 3 * 24 * 60, .history_step_s = 10 };
static struct disk_figures disks = {
	2, { { "/", "", 3 * GIB, 9 * GIB }, { "/media/photographs", "", 900 * GIB, GIB + GIB / 2 } }
};
static struct summary_figures summary = { "pi", "192.168.100.200", 42, 100, 25, 48 };
static struct traffic_figures traffic = { "eth0", 2, { { 80e6, 12.34e6 }, { 1e6, 999.7e3 } } };
static const char *clock_format;
static struct tm moment = {
	.tm_hour = 14, .tm_min = 58, .tm_wday = 3, .tm_mday = 30, .tm_mon = 8, .tm_year = 126
};

static int draw(enum kind kind, struct canvas_shape shape, int part, struct frame *frame)
{
	struct canvas canvas = canvas_start(shape, part, frame);

	if (kind == NET)
		net_lay_out(&canvas, &net);
	else if (kind == LOAD)
		load_lay_out(&canvas, &load);
	else if (kind == DISK)
		disk_lay_out(&canvas, &disks);
	else if (kind == TRAFFIC)
		traffic_lay_out(&canvas, &traffic);
	else if (kind == SUMMARY)
		summary_lay_out(&canvas, &summary);
	else
		clock_lay_out(&canvas, &moment, clock_format);
	return canvas_parts(&canvas);
}

/* Each row ends in '|', and each part in a newline. */
static const char *text_of(enum kind kind, int cols, int rows)
{
	static char text[8192];
	const struct canvas_shape shape = { cols, rows, rows > 4 };
	struct frame frame;

	*text = '\0';
	for (int part = 0; part < draw(kind, shape, part, &frame); part++) {
		for (int row = 0; row < rows; row++)
			text_append(text, sizeof(text), "%s|",
				    cells_text(frame.cells[row], cols).text);
		text_append(text, sizeof(text), "\n");
	}
	return text;
}

static void expect(enum kind kind, int cols, int rows, const char *wanted)
{
	const char *text = text_of(kind, cols, rows);

	cr_expect_str_eq(text, wanted, "%dx%d, got:\n%swanted:\n%s", cols, rows, text, wanted);
}

Test(status_layout, an_address_is_whole_in_one_part)
{
	expect(NET, 8, 2, "pi||\n192.168.|100.200|\npi wlan0|10.0.0.7|\n");
	expect(NET, 16, 2, "pi          eth0|192.168.100.200|\npi         wlan0|10.0.0.7|\n");
	expect(NET, 20, 4, "pi|192.168.100.200 eth0|10.0.0.7       wlan0||\n");
}

Test(status_layout, a_spare_address_takes_no_further_part)
{
	net.addresses[1] = (struct net_address){ "eth0", "2001:db8:1234:5678::abcd", true };
	expect(NET, 16, 2, "pi          eth0|192.168.100.200|\n");
	expect(NET, 20, 4, "pi|192.168.100.200 eth0|2001:db8:1234:5678::|abcd            eth0|\n");
}

Test(status_layout, no_network_says_so)
{
	net.count = 0;
	expect(NET, 16, 2, "pi|no network|\n");
	expect(NET, 8, 2, "pi||\nno|network|\n");
}

Test(status_layout, gauges_have_bars_where_there_is_room)
{
	expect(LOAD, 8, 2, "CPU  42%|Mem 100%|\nTemp 48°|up 3d|\n");
	expect(LOAD, 20, 4,
	       "CPU   42% ████▏·····|Mem  100% ██████████|Temp 48°C ████▊·····|"
	       "Load 1.25      up 3d|\n");
	expect(LOAD, 40, 2,
	       "CPU   42% ███▊·····  Temp 48°C ████▍····|Mem  100% █████████  Load 1.25     up "
	       "3d|\n");
}

Test(status_layout, what_the_machine_lacks_is_left_out)
{
	load.celsius = FIGURE_UNKNOWN;
	expect(LOAD, 16, 2, "CPU   42% ██▋···|Mem  100% ██████|\n");
	load.cpu_percent = load.memory_percent = FIGURE_UNKNOWN;
	expect(LOAD, 20, 4, "");
	disks.count = 0;
	expect(DISK, 20, 4, "");
}

Test(status_layout, the_sparkline_ends_in_the_present)
{
	load.history_count = 3;
	memcpy(load.history, (uint8_t[]){ 100, 0, 50 }, 3);
	expect(LOAD, 21, 8,
	       "CPU   42%  last 4 min|"
	       "                 █|"
	       "                 █ ▄▂|"
	       "▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁█▁██||"
	       "Load 1.25       up 3d|"
	       "Mem  100% ▆▆▆▆▆▆▆▆▆▆▆|"
	       "Temp 48°C ▆▆▆▆▆▁▁▁▁▁▁|\n");
}

Test(status_layout, a_disk_keeps_the_end_of_its_name)
{
	expect(DISK, 8, 2, "Disk /|25% full|\nphotogra|100%|\n");
	expect(DISK, 40, 2,
	       "Disk /    9.0G free  photograp 1.5G free| 25% ███▋··········  100% "
	       "██████████████|\n");
	disks.count = 1;
	strcpy(disks.disks[0].path, "/\033\xff写真");
	expect(DISK, 8, 2, "/??写真|25% full|\n");
}

Test(status_layout, disks_with_long_names_get_their_label_or_the_part_that_differs)
{
	strcpy(disks.disks[0].path, "/srv/dev-disk-by-uuid-3f2a91c4-77d0");
	strcpy(disks.disks[1].path, "/srv/dev-disk-by-uuid-9b1e05d7-41aa");
	expect(DISK, 8, 2, "3f2a91c4|25% full|\n9b1e05d7|100%|\n");
	strcpy(disks.disks[1].label, "films");
	expect(DISK, 8, 2, "3f2a91c4|25% full|\nfilms|100%|\n");
}

Test(status_layout, the_clock_is_large_where_there_is_room)
{
	expect(CLOCK, 8, 2, " 14:58| 30 Sep|\n");
	expect(CLOCK, 20, 4,
	       " ▀█  █ █ ▄ █▀▀ █▀█|  █  ▀▀█ ▄ ▀▀█ █▀█| ▀▀▀   ▀   ▀▀▀ ▀▀▀|  Wed 30 Sep 2026|\n");
}

Test(status_layout, a_clock_format_loses_nothing_to_large_digits)
{
	clock_format = "%I:%M %p";
	expect(CLOCK, 8, 2, "02:58 PM| 30 Sep|\n");
	cr_expect(strstr(text_of(CLOCK, 20, 4), "▀▀▀|PM  Wed 30 Sep 2026|"));
	clock_format = "%T%n%F";
	expect(CLOCK, 20, 4, "|      14:58:00|     2026-09-30||\n");
	expect(CLOCK, 8, 2, "14:58:00|2026-09-|\n30||\n");
	clock_format = "at%t%R%n%a%n%d";
	expect(CLOCK, 8, 2, "at 14:58| Wed 30|\n");
	clock_format = "%A %H:%M%n";
	expect(CLOCK, 16, 2, "Wednesday 14:58||\n");
	cr_expect(clock_has_seconds("%r") && clock_has_seconds("%s") && !clock_has_seconds("%R"));
}

Test(status_layout, rates_have_three_figures_and_a_unit)
{
	expect(TRAFFIC, 8, 2, "In   12M|Out 1.0M|\n");
	expect(TRAFFIC, 20, 2, "In     12 Mb/s  eth0|Out   1.0 Mb/s|\n");
	expect(TRAFFIC, 20, 4, "eth0|In     12 Mb/s|Out   1.0 Mb/s||\n");
	traffic.count = 0;
	expect(TRAFFIC, 8, 2, "In     -|Out    -|\n");
	*traffic.interface = '\0';
	expect(TRAFFIC, 20, 4, "");
}

Test(status_layout, the_summary_is_one_part_from_16x2_up)
{
	expect(SUMMARY, 8, 2, "192.168.|100.200|\nC42 M100|D25 48°|\n");
	expect(SUMMARY, 16, 2, "192.168.100.200|C42 M100 D25 48°|\n");
	expect(SUMMARY, 20, 4, "pi|192.168.100.200|CPU 42%   Mem 100%|Disk 25%  Temp 48°C|\n");
	summary.cpu_percent = summary.disk_percent = 100;
	expect(SUMMARY, 16, 2, "192.168.100.200|C100M100D100 48°|\n");
}

static struct frame dots_of(enum kind kind, int dot_rows)
{
	struct frame frame;

	draw(kind, (struct canvas_shape){ 32, dot_rows / 6, true, font_find("4x6"), dot_rows }, 0,
	     &frame);
	cr_assert(frame.has_dots, "page %d", kind);
	return frame;
}

static int count_dots(struct frame frame, struct box box)
{
	int count = 0;

	for (int x = box.left; x < box.left + box.width; x++)
		for (int y = box.top; y < box.top + box.height; y++)
			count += (int)(frame.dots[x] >> y & 1);
	return count;
}

Test(status_layout, in_dots_each_page_uses_every_quarter_of_the_rows_and_of_the_columns)
{
	load.history_count = HISTORY_LEN;
	memset(load.history, 60, HISTORY_LEN);
	for (int i = 0; i < 2 * KINDS * 4; i++) {
		const int height = i % 2 ? 32 : 64;
		const int quarter = i / 2 % 4;
		const struct frame frame = dots_of(i / 8, height);

		cr_expect(count_dots(frame,
				     (struct box){ 0, quarter * height / 4, 128, height / 4 }) &&
				  count_dots(frame, (struct box){ quarter * 32, 0, 32, height }),
			  "page %d, %d rows, quarter %d", i / 8, height, quarter);
	}
}

Test(status_layout, in_dots_a_bar_has_more_steps_than_cells_could_give)
{
	struct frame last = { 0 };
	int steps = 0;

	disks.count = 1;
	for (int tenths = 500; tenths < 600; tenths += 10) {
		disks.disks[0].used_bytes = (uint64_t)tenths * GIB;
		disks.disks[0].free_bytes = (uint64_t)(1000 - tenths) * GIB;

		const struct frame frame = dots_of(DISK, 64);
		bool has_grown = false;

		/* Only the bar has a row that is lit from the left edge to past the middle. */
		for (int y = 0; y < 64; y++)
			has_grown |= count_dots(frame, (struct box){ 0, y, 64, 1 }) == 64 &&
				     count_dots(frame, (struct box){ 0, y, 128, 1 }) >
					     count_dots(last, (struct box){ 0, y, 128, 1 });
		steps += has_grown;
		last = frame;
	}
	cr_assert_eq(steps, 10);
}

Test(status_layout, every_page_fits_the_slots_of_every_rom)
{
	static const char *const roms[] = { "-m 20x4 --rom jt",	      "-m 20x4 --rom ct",
					    "-m 20x4 --rom a02",      "-m st7032-8x2",
					    "-m st7032-16x2",	      "-m ws0010-12x2",
					    "-m ws0010-20x4 --rom ct" };

	for (size_t i = 0; i < ARRAY_LEN(roms); i++) {
		struct rig *rig = rig_new("%s", roms[i]);
		const int cols = rig->options.module->cols;
		const int rows = rig->options.module->rows;

		for (int step = 0; step < 100 * KINDS; step++) {
			const int n = step / KINDS;
			struct error err;

			load = (struct load_figures){ n, 100 - n, (7 * n) % 100, n, n };
			moment.tm_hour = n % 24;
			moment.tm_min = n % 60;
			draw(step % KINDS, (struct canvas_shape){ cols, rows }, 0, &rig->frame);
			cr_assert_eq(display_draw(rig->display, &rig->frame, LIGHT_WHITE, &err), 0);

			const struct readback readback = display_readback(rig->display);

			for (int at = 0; at < cols * rows; at++)
				cr_assert(readback_shows(&readback, at / cols, at % cols,
							 &rig->frame.cells[at / cols][at % cols]),
					  "%s, step %d, cell %d", roms[i], step, at);
		}
		rig_free(rig);
	}
}

Test(status_layout, no_size_of_display_loses_a_figure)
{
	for (int cols = 8; cols <= FRAME_MAX_COLS; cols++) {
		for (int rows = 1; rows <= FRAME_MAX_ROWS; rows++) {
			const char *text = text_of(LOAD, cols, rows);

			cr_assert(strstr(text, "42%") && strstr(text, "100%") &&
					  strstr(text, "48°"),
				  "%s", text);
			text = text_of(DISK, cols, rows);
			cr_assert(strstr(text, "25%") && strstr(text, "100%"), "%s", text);
			text = text_of(NET, cols, rows);
			cr_assert(strstr(text, "10.0.0.7"), "%s", text);
			cr_assert(strstr(text, "200") || strstr(text, "▛▌") || strstr(text, "▐▜"),
				  "%s", text);
			text = text_of(SUMMARY, cols, rows);
			cr_assert(strstr(text, "200") && strstr(text, "42") && strstr(text, "25") &&
					  strstr(text, "48°") && strstr(strstr(text, "42"), "100"),
				  "%dx%d: %s", cols, rows, text);
			text = text_of(CLOCK, cols, rows);
			cr_assert(strstr(text, "14:58") || strstr(text, "█"), "%s", text);
		}
	}
}

Test(status_layout, a_name_has_the_widths_of_unicode_and_no_controls)
{
	for (utf8proc_int32_t ch = 1; ch < 0x3100; ch++) {
		const bool is_control = utf8proc_category(ch) == UTF8PROC_CATEGORY_CC;
		char text[8] = "";
		struct frame frame;
		struct canvas canvas = canvas_start((struct canvas_shape){ 8, 2 }, 0, &frame);

		utf8proc_encode_char(ch, (uint8_t *)text);
		canvas_left(&canvas, 0, text);
		cr_assert_eq(plain_text_width(text), is_control ? 1 : utf8proc_charwidth(ch),
			     "U+%04X", ch);
		cr_assert_eq(frame.cells[0][0].ch == '?', is_control || ch == '?', "U+%04X", ch);
	}
}
