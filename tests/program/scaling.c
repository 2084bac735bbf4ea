/* 80x24 programs on a small display, driven from a user's terminal. */
#include "tests/support/program_suite.h"

#define PREFIX "\035"

PROGRAM_SUITE(scaling);

Test(scaling, a_line_is_redrawn_when_only_its_size_changes, .disabled = !HAVE_GPIOD)
{
	int fd;

	fake_wire("wdg0151", KS0108_PINS);
	shell_start(ON_FAKE_KERNEL "lcdterm -m wdg0151" ON_GPIO "--pins " KS0108_PINS
				   " --link lcd");
	WAIT_FOR((fd = open("lcd", O_WRONLY | O_NOCTTY)) >= 0);
	dprintf(fd, "12:58");
	WAIT_FOR(fake_matches("12:58"));
	dprintf(fd, "\033#6");
	WAIT_FOR(fake_matches("\033#612:58"));
	close(fd);
}

Test(scaling, a_file_is_edited_and_saved_in_nano)
{
	struct test_pty pty;

	need_program("nano");
	shell("seq -f 'row %%g' 30 >text");
	test_pty_open(&pty, 80, 24, "exec lcdterm --size 80x24 -- nano text");
	type_and_see(&pty, "", "│row 1 ");
	type_and_see(&pty, "\033[B\033[B\033[B\033[B\033[B\033[B\033[B\033[B\033[B", "│row 10 ");
	type_and_see(&pty, "\005 and some words that pass the edge", "the edge");
	type_and_see(&pty, "\017", ": text");
	type_and_see(&pty, "\r", "the edge");
	test_pty_type(&pty, "\030");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(file_has("text", "\nrow 10 and some words that pass the edge\n"));
	test_pty_close(&pty);
}

Test(scaling, the_ninth_item_of_a_menu_is_picked_with_the_cursor_on_each)
{
	struct test_pty pty;

	need_program("dialog");
	test_pty_open(&pty, 80, 24,
		      "exec lcdterm --size 80x24 -- sh -c "
		      "'dialog --menu Pick 15 40 6 $(seq -f \"%g item\" 12) 2>picked'");
	for (int item = 1; item <= 9; item++) {
		char text[32];

		snprintf(text, sizeof(text), "%d   item", item);
		test_pty_type(&pty, item > 1 ? "\033[B" : "");
		WAIT_FOR(test_pty_cursor_is_by(&pty, text));
	}
	test_pty_type(&pty, "\r");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert_str_eq(file_read("picked").text, "9");
	test_pty_close(&pty);
}

Test(scaling, the_prefix_key_scrolls_back_and_typing_returns)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "exec lcdterm -- sh -c 'seq 101 130; exec cat'");
	type_and_see(&pty, "", "│130 ");
	cr_assert(test_pty_shows(&pty, "prefix Ctrl-]"));
	type_and_see(&pty, PREFIX "\033[A", "│127 ");
	type_and_see(&pty, "\033[5~\033[5~", "│119 ");
	type_and_see(&pty, "typed", "│typed ");
	type_and_see(&pty, PREFIX PREFIX, "│typed^] ");
	test_pty_type(&pty, PREFIX "q");
	cr_assert_eq(test_pty_wait(&pty), 128 + SIGHUP);
	test_pty_close(&pty);
}

Test(scaling, the_overview_shows_the_whole_screen_with_the_window_marked)
{
	struct rig *rig = rig_new("-m wg12864e --size 128x32 --view overview");

	rig_show(rig, "\033[32;121Hfar away\033[H");

	const struct readback readback = display_readback(rig->display);

	cr_assert(readback_dot(&readback, 120, 62) && !readback_dot(&readback, 123, 62));
	for (int x = 0; x <= 32; x++)
		cr_assert(readback_dot(&readback, x, 0) && readback_dot(&readback, x, 20));
	cr_assert(!readback_dot(&readback, 33, 0) && !readback_dot(&readback, 16, 10));
	rig_free(rig);
	assert_refused(shell("lcdterm --view overview -- touch ran"), "needs a graphic module",
		       "squeeze");
}
