/* Children, readers and disks that do not keep up their end. */
#include <termios.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(pressure);

Test(pressure, random_bytes_then_a_reset)
{
	FILE *noise = fopen("noise", "w");
	uint64_t seed = 5;

	for (int i = 0; i < 1 << 20; i++)
		fputc((int)random_below(&seed, 256), noise);
	fputs("\033cok", noise);
	fclose(noise);
	for (int i = 0; i <= HAVE_TSM; i++) {
		assert_screen(shell("lcdterm --engine %s -- sh -c 'stty -echo; cat noise' 2>hint",
				    i ? "tsm" : "vterm"),
			      "ok");
		cr_assert(file_has("hint", "the output is not UTF-8"));
	}
}

Test(pressure, endless_queries_whose_replies_are_never_read)
{
	assert_screen(shell("lcdterm -- sh -c 'stty raw -echo; yes \"\033[6n\033[c\" | head -c "
			    "3000000; printf \"\\033cok\"'"),
		      "ok");
}

Test(pressure, a_large_paste_into_a_child_that_does_not_read)
{
	const pid_t pid = shell_start("mkfifo go; yes | lcdterm -- sh -c 'stty -echo; echo >up; "
				      "cat go; printf \"\\033cok\"'");

	WAIT_FOR(file_has("up", ""));
	file_write("go", "w", "");
	assert_screen(shell_finish(pid), "ok");
}

Test(pressure, a_stalled_terminal_holds_up_neither_the_child_nor_the_exit)
{
	struct test_pty pty;

	test_pty_open(
		&pty, 130, 40,
		"mkfifo go; exec lcdterm -m wg12864e --fps 1000 --dump dump -- sh -c 'echo >up; "
		"cat go; seq 300000'");
	WAIT_FOR(file_has("up", ""));
	tcflow(pty.slave, TCOOFF);
	file_write("go", "w", "");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(file_has("dump", "300000"));
	test_pty_close(&pty);
}

Test(pressure, a_closed_stdout_and_a_full_disk_are_reported)
{
	cr_assert_eq(shell("lcdterm --dump dump -- echo fine >&-").status, 0);
	cr_assert(file_has("dump", "fine"));
	cr_assert_eq(shell("lcdterm --dump /dev/full --stats stats -- echo hi").status, 125);
	cr_assert(file_has("err", "No space left") && stats_number("bytes_read") == 4);
	shell("mkfifo gone; { lcdterm -- cat gone; echo $? >status; } | { exec <&-; echo >gone; }");
	cr_assert(file_has("status", "125") && file_has("err", "Broken pipe"));
}
