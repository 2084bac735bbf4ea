/* 80x24 programs on a small display, driven from a user's terminal. */
#include "tests/support/program_suite.h"

#define PREFIX "\035"

PROGRAM_SUITE(scaling);

Test(scaling, a_line_is_redrawn_when_only_its_size_changes, .disabled = !HAVE_GPIOD)
{
	int fd;

	bench_wire("wdg0151", KS0108_PINS);
	shell_start(TAPPED "lcdterm -m wdg0151" ON_GPIO "--pins " KS0108_PINS " --link lcd");
	WAIT_FOR((fd = open("lcd", O_WRONLY | O_NOCTTY)) >= 0);
	dprintf(fd, "12:58");
	WAIT_FOR(bench_matches("12:58"));
	dprintf(fd, "\033#6");
	WAIT_FOR(bench_matches("\033#612:58"));
	close(fd);
}

Test(scaling, a_file_is_edited_and_saved_in_nano)
{
	struct desk desk;

	need_program("nano");
	shell("seq -f 'row %%g' 30 >text");
	desk_open(&desk, 80, 24, "exec lcdterm --size 80x24 -- nano text");
	type_and_see(&desk, "", "│row 1 ");
	type_and_see(&desk, "\033[B\033[B\033[B\033[B\033[B\033[B\033[B\033[B\033[B", "│row 10 ");
	type_and_see(&desk, "\005 and some words that pass the edge", "the edge");
	type_and_see(&desk, "\017", ": text");
	type_and_see(&desk, "\r", "the edge");
	desk_type(&desk, "\030");
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert(file_has("text", "\nrow 10 and some words that pass the edge\n"));
	desk_close(&desk);
}

Test(scaling, the_ninth_item_of_a_menu_is_picked_with_the_cursor_on_each)
{
	struct desk desk;

	need_program("dialog");
	desk_open(&desk, 80, 24,
		  "exec lcdterm --size 80x24 -- sh -c "
		  "'dialog --menu Pick 15 40 6 $(seq -f \"%g item\" 12) 2>picked'");
	for (int item = 1; item <= 9; item++) {
		char text[32];

		snprintf(text, sizeof(text), "%d   item", item);
		desk_type(&desk, item > 1 ? "\033[B" : "");
		WAIT_FOR(desk_cursor_is_by(&desk, text));
	}
	desk_type(&desk, "\r");
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert_str_eq(file_read("picked").text, "9");
	desk_close(&desk);
}

Test(scaling, the_prefix_key_scrolls_back_and_typing_returns)
{
	struct desk desk;

	desk_open(&desk, 80, 24, "exec lcdterm -- sh -c 'seq 101 130; exec cat'");
	type_and_see(&desk, "", "│130 ");
	cr_assert(desk_shows(&desk, "prefix Ctrl-]"));
	type_and_see(&desk, PREFIX "\033[A", "│127 ");
	type_and_see(&desk, "\033[5~\033[5~", "│119 ");
	type_and_see(&desk, "typed", "│typed ");
	type_and_see(&desk, PREFIX PREFIX, "│typed^] ");
	desk_type(&desk, PREFIX "q");
	cr_assert_eq(desk_wait(&desk), 128 + SIGHUP);
	desk_close(&desk);
}

Test(scaling, the_overview_shows_the_whole_screen_with_the_window_marked)
{
	struct rig *rig = rig_new("-m wg12864e --size 128x32 --view overview");

	rig_show(rig, "\033[32;121Hfar away\033[H");

	const struct glass glass = display_glass(rig->display);

	cr_assert(glass_dot(&glass, 120, 62) && !glass_dot(&glass, 123, 62));
	for (int x = 0; x <= 32; x++)
		cr_assert(glass_dot(&glass, x, 0) && glass_dot(&glass, x, 20));
	cr_assert(!glass_dot(&glass, 33, 0) && !glass_dot(&glass, 16, 10));
	rig_free(rig);
	assert_refused(shell("lcdterm --view overview -- touch ran"), "needs a graphic module",
		       "squeeze");
}
