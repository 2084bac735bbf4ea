/* lcdterm in a user's terminal: the live picture, the keyboard, and what is left afterwards. */
#include "tests/support/program_suite.h"

#define BASH "env PS1='$ ' bash --norc"

PROGRAM_SUITE(interactive);

Test(interactive, a_shell_with_job_control)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "exec lcdterm -- " BASH);
	cr_assert(test_pty_expect(&pty, "│$                   │"));
	cr_assert(test_pty_shows(&pty, "┌ wh2004a-jt ────────┐"));
	test_pty_type(&pty, "tr a-z A-Z\rup\n");
	cr_assert(test_pty_expect(&pty, "│UP "));
	test_pty_type(&pty, "\032");
	cr_assert(test_pty_expect(&pty, "│$                   │"));
	test_pty_type(&pty, "fg\ragain\n");
	cr_assert(test_pty_expect(&pty, "│AGAIN "));
	test_pty_type(&pty, "\003");
	cr_assert(test_pty_expect(&pty, "│$                   │"));
	test_pty_type(&pty, "exit\r");
	cr_assert_eq(test_pty_wait(&pty), 128 + SIGINT);
	test_pty_close(&pty);
}

static void assert_restored(struct test_pty *pty)
{
	cr_assert(test_pty_shows(pty, "before"));
	cr_assert_not(test_pty_is_raw(pty));
	cr_assert_neq(term_screen(pty->term).cursor.shape, CURSOR_HIDDEN);
}

Test(interactive, the_terminal_is_restored_on_every_way_out)
{
	static const int signals[] = {
		SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGSEGV, SIGABRT, SIGALRM
	};

	for (size_t i = 0; i < ARRAY_LEN(signals); i++) {
		struct test_pty pty;

		test_pty_open(&pty, 80, 24,
			      "ulimit -c 0; echo before; "
			      "exec lcdterm -- sh -c 'printf \"\\033[?25lup\"; exec cat'");
		cr_assert(test_pty_expect(&pty, "│up "));
		cr_assert(test_pty_is_raw(&pty) && !test_pty_shows(&pty, "before"));
		kill(pty.pid, signals[i]);
		cr_assert_eq(test_pty_wait(&pty), 128 + signals[i]);
		assert_restored(&pty);
		test_pty_close(&pty);
	}
}

Test(interactive, it_is_restored_while_stopped_and_taken_again)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "echo before; exec lcdterm -- sh -c 'echo up; read line'");
	cr_assert(test_pty_expect(&pty, "│up "));
	kill(pty.pid, SIGTSTP);
	cr_assert(test_pty_expect(&pty, "before"));
	assert_restored(&pty);
	WAIT_FOR(process_is_stopped(pty.pid));
	kill(pty.pid, SIGCONT);
	cr_assert(test_pty_expect(&pty, "│up "));
	cr_assert(test_pty_is_raw(&pty));
	test_pty_type(&pty, "\r");
	cr_assert_eq(test_pty_wait(&pty), 0);
	test_pty_close(&pty);
}

Test(interactive, the_last_picture_stays_with_cgram_cells_marked)
{
	struct test_pty pty;
	struct cell cells[80];

	test_pty_open(&pty, 80, 24, "echo before; lcdterm -- printf 'a\\\\日'");
	cr_assert_eq(test_pty_wait(&pty), 0);
	assert_restored(&pty);
	cr_assert_str_eq(screen_row_text(pty.term, 2).text, "│a\\日                │");
	grid_read_row(term_screen(pty.term).grid, 2, cells);
	cr_assert(!(cells[1].flags & CELL_UNDERLINE) && (cells[2].flags & CELL_UNDERLINE));
	test_pty_close(&pty);
}

Test(interactive, dots_are_half_blocks_or_braille_as_the_window_allows)
{
	const char *const command = "lcdterm -m wdg0151 -- printf '\\033[?25l█'";
	struct test_pty pty;

	test_pty_open(&pty, 130, 40, command);
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(strstr(screen_row_text(pty.term, 3).text, "│████ "));
	test_pty_close(&pty);

	test_pty_open(&pty, 80, 24, command);
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(strstr(screen_row_text(pty.term, 1).text, "│⣶⣶⠀"));
	cr_assert(strstr(screen_row_text(pty.term, 2).text, "│⠿⠿⠀"));
	test_pty_close(&pty);
}

Test(interactive, a_real_bus_draws_here_only_when_asked)
{
	struct test_pty pty;

	fake_wire("wh2004a-jt", PCF8574_PINS);
	test_pty_open(&pty, 80, 24, ON_FAKE_KERNEL "lcdterm" ON_I2C "-- echo quiet");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(fake_shows(0, "quiet") && !test_pty_shows(&pty, "quiet"));
	test_pty_close(&pty);

	test_pty_open(&pty, 80, 24, ON_FAKE_KERNEL "lcdterm" ON_I2C "--preview -- echo both");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(fake_shows(0, "both") && test_pty_shows(&pty, "│both "));
	test_pty_close(&pty);
}
