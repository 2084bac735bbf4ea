/* The terminal host: the child, its input, and how it all ends. */
#include <sys/wait.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(child);

Test(child, the_last_screen_is_printed_once_and_padded)
{
	const char *const expected = "Привет  \n日本    \n";

	cr_assert_str_eq(shell("lcdterm -m wh0802a-ct -- printf 'Привет\\n日本'").out.text,
			 expected);
	cr_assert_str_eq(
		shell("lcdterm -mWH0802A-TFH-CT# --dump=- printf 'Привет\\n日本'").out.text,
		expected);
}

Test(child, the_pty_is_its_controlling_terminal_and_has_the_size_of_the_display)
{
	assert_screen(shell("lcdterm -- sh -c 'stty size </dev/tty'"), "4 20");
	assert_screen(shell("lcdterm -m wh0802a-ct -- stty size"), "2 8");
	assert_screen(shell("lcdterm -m WDG0151 -- stty size"), "10 32");
	assert_screen(shell("lcdterm -m wg12864e --font 6x8 -- stty size"), "8 21");
}

Test(child, exit_statuses)
{
	file_write("data", "w", "not a program\n");
	cr_assert_eq(shell("lcdterm -- sh -c 'exit 7'").status, 7);
	cr_assert_eq(shell("lcdterm -- sh -c 'kill -KILL $$'").status, 128 + SIGKILL);
	cr_assert_eq(shell("lcdterm -- ./data").status, 126);
	cr_assert_eq(shell("lcdterm -- no-such-program").status, 127);
	cr_assert(file_has("err", "no-such-program: command not found"));
	cr_assert_eq(shell("env --ignore-signal=CHLD lcdterm -- sh -c 'exit 3'").status, 3);
}

Test(child, its_environment_describes_this_terminal)
{
	const char *const show = "sh -c 'echo $TERM $COLUMNS; locale charmap'";

	assert_screen(shell("env -u LANG TERM=odd COLUMNS=99 lcdterm -- %s", show), "xterm\nUTF-8");
	assert_screen(shell("LC_ALL=C lcdterm --term vt100 -- %s", show), "vt100\nUTF-8");
	assert_screen(shell("lcdterm -- sh -c 'echo $LANG.$LC_CTYPE.$LC_ALL'"), "C.UTF-8..");
}

Test(child, with_no_command_the_shell_runs)
{
	file_write("my-shell", "w", "#!/bin/sh\necho my shell\n");
	assert_screen(shell("chmod +x my-shell; SHELL=./my-shell lcdterm"), "my shell");
}

Test(child, the_last_output_of_a_flood_is_drawn)
{
	for (int i = 0; i < 10; i++)
		assert_screen(shell("lcdterm --stats stats -- seq 30000"),
			      "29997\n29998\n29999\n30000");
	cr_assert_eq(stats_number("bytes_read"), 198894);
	cr_assert_eq(stats_number("timing_violations"), 0);
	cr_assert_gt(stats_number("data_bytes"), 0);
}

Test(child, a_grandchild_that_holds_the_pty_does_not_hang_the_exit)
{
	assert_screen(shell("mkfifo hold; lcdterm -- sh -c 'trap \"\" HUP; cat hold & echo done'; "
			    ": >hold"),
		      "done");
	cr_assert_eq(shell("lcdterm -- sh -c 'trap \"\" HUP; yes & exit 5'").status, 5);
}

Test(child, it_gets_replies_to_its_queries)
{
	assert_screen(shell("lcdterm -- bash -c 'stty -echo; printf \"ab\\e[6n\"; read -rd R at; "
			    "echo \" ${at#?}\"'"),
		      "ab [1;3");
}

Test(child, a_pipe_is_typed_in_and_then_ends)
{
	cr_assert_eq(
		shell("printf 'one\\ntwo' | lcdterm -- sh -c 'cat >first; cat >second'").status, 0);
	cr_assert_str_eq(file_read("first").text, "one\ntwo");
	cr_assert_eq(shell("echo 'echo $((6*7)) >answer' | lcdterm -- bash --norc").status, 0);
	cr_assert_str_eq(file_read("answer").text, "42\n");
}

Test(child, nothing_typed_is_lost_in_long_lines_or_long_files)
{
	cr_assert_eq(shell("{ seq 20000 | tr -d '\\n'; echo; seq 50000; } >in; "
			   "lcdterm -- sh -c 'cat >copy' <in && cmp in copy")
			     .status,
		     0);
}

Test(child, signals_are_passed_on)
{
	static const struct {
		int number;
		const char *name;
	} signals[] = {
		{ SIGTERM, "TERM" }, { SIGINT, "INT" }, { SIGHUP, "HUP" }, { SIGUSR2, "USR2" }
	};

	for (size_t i = 0; i < ARRAY_LEN(signals); i++) {
		const pid_t pid =
			shell_start("exec lcdterm -- bash -c 'trap \"echo got it; exit 0\" %s; "
				    "echo >%s; while :; do read -t 0.05; done'",
				    signals[i].name, signals[i].name);

		WAIT_FOR(file_has(signals[i].name, ""));
		kill(pid, signals[i].number);
		assert_screen(shell_finish(pid), "got it");
	}
}

Test(child, one_that_ignores_sigterm_is_hung_up_on)
{
	const pid_t pid =
		shell_start("exec lcdterm -- sh -c 'trap \"\" TERM; echo >up; read line'");

	WAIT_FOR(file_has("up", ""));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGHUP);
}

Test(child, a_screen_that_is_held_for_ever_is_shown_in_the_end)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start(ON_FAKE_KERNEL "lcdterm" ON_I2C
				   "-- sh -c 'printf \"\\033[?2026hstuck\"; exec cat'");
	WAIT_FOR(fake_shows(0, "stuck"));
}

Test(child, one_that_redraws_without_a_pause_is_only_ever_shown_whole)
{
	file_write("redraw", "w",
		   "printf 'same\\033[?25l'\n"
		   "for i in $(seq 300); do\n"
		   "printf '\\033[?2026l\\033[?2026h\\033[2J\\033[H'; /bin/echo -n same; done\n");
	cr_assert_eq(shell("lcdterm --fps 1000 --stats stats -- sh redraw").status, 0);
	cr_assert_leq(stats_number("frames_drawn"), 2); /* maybe a blank one first */
}

Test(child, a_late_signal_ends_a_stalled_report_and_costs_no_file)
{
	const pid_t pid =
		shell_start("mkfifo stalled; exec lcdterm --dump stalled --stats stats -- true");

	WAIT_FOR(file_has("stats", "}"));
	WAIT_FOR((kill(pid, SIGTERM), waitpid(pid, NULL, WNOHANG) == pid));
}
