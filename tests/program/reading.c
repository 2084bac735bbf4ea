/* The read view and --every, through the built program. */
#include <sys/stat.h>

#include "tests/support/program_suite.h"

#define FOR_EVER "--pace 3600000 "
#define PAGE_DOWN "\033[6;2~"
#define PAGE_UP "\033[5;2~"

PROGRAM_SUITE(read_view);

Test(read_view, a_command_gets_80x24_is_read_to_its_end_and_gives_its_status)
{
	assert_screen(shell("lcdterm -r --pace 1 -- stty size"), "24 80");
	assert_screen(shell("lcdterm --view read --size 33x7 --pace 1 -- stty size"), "7 33");
	assert_screen(shell("lcdterm -r --pace 1 --fps 1000 --stats stats -- seq 40"),
		      "37\n38\n39\n40");
	cr_assert_geq(stats_number("frames_drawn"), 10);
	cr_assert_eq(
		shell("lcdterm -r --pace 1 -- sh -c 'seq 9; trap \"\" HUP; yes & exit 7'").status,
		7);
	assert_refused(shell("lcdterm -rx -- touch ran"), "unknown option -rx", "--help");
}

Test(read_view, the_child_is_not_held_up_and_a_signal_ends_the_reading)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	for (int ended = 0; ended < 2; ended++) {
		const pid_t pid =
			shell_start("rm -f done; exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
				    "-r " FOR_EVER "-- sh -c 'seq %d 300000; echo $$ >done; %s'",
				    5 * ended, ended ? "" : "exec cat");

		WAIT_FOR(file_has("done", "\n") && fake_shows(0, ended ? "5" : "0"));
		WAIT_FOR(!ended || kill((pid_t)strtol(file_read("done").text, NULL, 10), 0) < 0);
		kill(pid, SIGTERM);
		cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	}
}

Test(read_view, logs_and_links_are_read_too)
{
	struct stat status;

	assert_screen(shell("echo 'Living room temperature 21.5' | lcdterm -r --pace 1"),
		      "Living room\ntemperature 21.5");
	assert_screen(shell("printf 'a\\nb\\n10%%%%\\r99%%%%' | lcdterm -r --pace 1 -m wh0802a-ct "
			    "| grep -c 99"),
		      "1");
	fake_wire("wh0802a-ct", PCF8574_PINS);
	shell_start("exec " ON_FAKE_KERNEL "lcdterm -m wh0802a-ct" ON_I2C "-r " FOR_EVER
		    "--link lcd");
	WAIT_FOR(stat("lcd", &status) == 0);
	shell("echo backup is finished now >lcd");
	WAIT_FOR(fake_shows(0, "backup") && fake_shows(1, "is     ↓"));
}

Test(read_view, a_typed_shell_starts_in_it_unless_told_otherwise)
{
	static const char *const cases[][2] = { { "", "│24 80 - " },
						{ "--view follow", "│4 20 - " },
						{ "--size 30x5", "│5 30 - " } };

	file_write("my-shell", "w", "#!/bin/sh\necho $(stty size) ${PAGER--}; cat\n");
	chmod("my-shell", 0700);
	setenv("SHELL", "./my-shell", 1);
	unsetenv("PAGER");
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct test_pty pty;
		char command[64];

		snprintf(command, sizeof(command), "exec lcdterm %s", cases[i][0]);
		test_pty_open(&pty, 80, 24, command);
		type_and_see(&pty, "", cases[i][1]);
		test_pty_close(&pty);
	}
	file_write("my-shell", "w", "#!/bin/sh\nstty size\n");
	assert_screen(shell("lcdterm"), "4 20");
	assert_screen(shell("lcdterm -r --pace 1 -- sh -c 'echo $PAGER'"), "cat");
	assert_screen(shell("PAGER=less lcdterm -r --pace 1 -- sh -c 'echo $PAGER'"), "less");
}

/* man gives its pager such text, in which the first line ends inside the bold word. */
Test(read_view, a_manuals_bold_word_keeps_its_letters_at_the_right_edge)
{
	unsetenv("PAGER");
	unsetenv("MANPAGER");
	assert_screen(shell("lcdterm -r --pace 1 -- sh -c 'printf \"%%77s-c\bcf\bft\bt_\bu_\bv\n\" "
			    "| $MANPAGER'"),
		      "-cftuv");
}

Test(read_view, in_a_shell_keys_turn_pages_or_return_to_the_prompt)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "exec lcdterm -r " FOR_EVER "-- env PS1='$ ' bash --norc");
	type_and_see(&pty, "", "│$ ");
	type_and_see(&pty, "seq 101 130", "│$ seq 101 130 ");
	type_and_see(&pty, "; echo >done\r", "│104 ");
	cr_assert(test_pty_shows(&pty, "│101 "));
	WAIT_FOR(file_has("done", "") && test_pty_shows(&pty, "→│"));
	type_and_see(&pty, " ", "│105 ");
	type_and_see(&pty, PAGE_DOWN, "│109 ");
	type_and_see(&pty, PAGE_UP PAGE_UP, "│101 ");
	type_and_see(&pty, "exit 3", "exit 3");
	test_pty_type(&pty, "\r");
	cr_assert_eq(test_pty_wait(&pty), 3);
	test_pty_close(&pty);
}

Test(read_view, a_key_ends_the_reading_of_a_command_that_has_ended)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24,
		      "exec lcdterm -r " FOR_EVER "-- sh -c 'seq 101 130; echo $$ >pid; exit 4'");
	type_and_see(&pty, "", "│101 ");
	WAIT_FOR(file_has("pid", "\n") &&
		 kill((pid_t)strtol(file_read("pid").text, NULL, 10), 0) < 0);
	type_and_see(&pty, " ", "│105 ");
	test_pty_type(&pty, "q");
	cr_assert_eq(test_pty_wait(&pty), 4);
	test_pty_close(&pty);
}

Test(read_view, it_is_suggested_when_output_has_scrolled_away)
{
	static const struct {
		const char *command;
		bool suggests;
	} cases[] = { { "lcdterm -- seq 5", true },
		      { "lcdterm -- seq 4", false },
		      { "lcdterm --view follow -- seq 5", false },
		      { "lcdterm -- seq 5 2>hint; cat hint", false } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct test_pty pty;

		test_pty_open(&pty, 80, 24, cases[i].command);
		cr_assert_eq(test_pty_wait(&pty), 0);
		cr_expect_eq(test_pty_shows(&pty, "add -r"), cases[i].suggests, "%s",
			     cases[i].command);
		test_pty_close(&pty);
	}
}

Test(read_view, a_last_newline_costs_no_row_and_no_cursor_is_left)
{
	struct stat status;

	assert_screen(shell("lcdterm -m hd44780-16x1 -- echo Hello"), "Hello");
	assert_screen(shell("lcdterm -- seq 4"), "1\n2\n3\n4");
	fake_wire("hd44780-16x1", PCF8574_PINS);
	shell(ON_FAKE_KERNEL "lcdterm -m hd44780-16x1" ON_I2C "-- printf ended");
	cr_assert(fake_matches("\033[?25lended"));
	shell_start("exec " ON_FAKE_KERNEL "lcdterm -m hd44780-16x1" ON_I2C "--link lcd");
	WAIT_FOR(stat("lcd", &status) == 0);
	shell("echo Hello >lcd");
	WAIT_FOR(fake_shows(0, "Hello"));
}

Test(read_view, every_shows_only_whole_runs_one_at_a_time_and_keeps_its_place)
{
	struct test_pty pty;

	file_write("run", "w",
		   "echo >>runs; n=$(wc -l <runs); echo a$n; echo b$n; cat go; echo c$n\n");
	test_pty_open(&pty, 80, 24,
		      "mkfifo go; exec lcdterm -m wh0802a-ct --every 0.01 " FOR_EVER "-- sh run");
	WAIT_FOR(file_has("runs", "\n"));
	file_write("go", "w", "");
	type_and_see(&pty, "", "│a1 ");
	WAIT_FOR(file_has("runs", "\n\n"));
	type_and_see(&pty, PAGE_DOWN, "│c1 ");
	cr_assert_str_eq(file_read("runs").text, "\n\n");
	file_write("go", "w", "");
	type_and_see(&pty, "", "│c2 ");
	type_and_see(&pty, PAGE_DOWN, "│a2 ");
	test_pty_type(&pty, "q");
	cr_assert_eq(test_pty_wait(&pty), 0);
	test_pty_close(&pty);
}

Test(read_view, every_shows_a_failure_and_ends_a_hung_run_with_its_children)
{
	struct test_pty pty;

	/* The first two runs hang, so that "timed out" stands for more than one frame. */
	file_write("run", "w",
		   "if [ -e second ]; then echo broken; exit 3; fi\n"
		   "if [ -e first ]; then run=second; else run=first; fi\n"
		   "timeout 999 sh -c 'trap \"\" HUP; echo $$ >$0; exec sleep 999' $run\n");
	test_pty_open(&pty, 80, 24, "exec lcdterm --every 1 -- sh run");
	type_and_see(&pty, "", "│[timed out] ");
	cr_assert_eq(shell("test -s first").status, 0);
	WAIT_FOR(shell("grep -qs '^State:.S' /proc/$(cat first)/status").status != 0);
	type_and_see(&pty, "", "│[exit 3] ");
	cr_assert(test_pty_shows(&pty, "│broken "));
	kill(pty.pid, SIGTERM);
	cr_assert_eq(test_pty_wait(&pty), 128 + SIGTERM);
	test_pty_close(&pty);
}

Test(read_view, every_refuses_what_it_cannot_do)
{
	assert_refused(shell("lcdterm --every 1"), "only to a command", "after --");
	assert_refused(shell("lcdterm --every 1 --respawn -- touch ran"), "both run", "remove one");
	assert_refused(shell("lcdterm --every 1 --view fixed -- touch ran"),
		       "only to the read view", "-r");
	cr_assert_eq(shell("lcdterm --every 1 -- no-such-program").status, 127);
}
