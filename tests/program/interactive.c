/* lcdterm in a user's terminal: the live picture, the keyboard, and what is left afterwards. */
#include "tests/support/program_suite.h"

#define BASH "env PS1='$ ' bash --norc"

PROGRAM_SUITE(interactive);

Test(interactive, a_shell_with_job_control)
{
	struct desk desk;

	desk_open(&desk, 80, 24, "exec lcdterm -- " BASH);
	cr_assert(desk_expect(&desk, "│$                   │"));
	cr_assert(desk_shows(&desk, "┌ wh2004a-jt ────────┐"));
	desk_type(&desk, "tr a-z A-Z\rup\n");
	cr_assert(desk_expect(&desk, "│UP "));
	desk_type(&desk, "\032");
	cr_assert(desk_expect(&desk, "│$                   │"));
	desk_type(&desk, "fg\ragain\n");
	cr_assert(desk_expect(&desk, "│AGAIN "));
	desk_type(&desk, "\003");
	cr_assert(desk_expect(&desk, "│$                   │"));
	desk_type(&desk, "exit\r");
	cr_assert_eq(desk_wait(&desk), 128 + SIGINT);
	desk_close(&desk);
}

static void assert_restored(struct desk *desk)
{
	cr_assert(desk_shows(desk, "before"));
	cr_assert_not(desk_is_raw(desk));
	cr_assert_neq(term_screen(desk->term).cursor.shape, CURSOR_HIDDEN);
}

Test(interactive, the_terminal_is_restored_on_every_way_out)
{
	static const int signals[] = {
		SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGSEGV, SIGABRT, SIGALRM
	};

	for (size_t i = 0; i < ARRAY_LEN(signals); i++) {
		struct desk desk;

		desk_open(&desk, 80, 24,
			  "ulimit -c 0; echo before; "
			  "exec lcdterm -- sh -c 'printf \"\\033[?25lup\"; exec cat'");
		cr_assert(desk_expect(&desk, "│up "));
		cr_assert(desk_is_raw(&desk) && !desk_shows(&desk, "before"));
		kill(desk.pid, signals[i]);
		cr_assert_eq(desk_wait(&desk), 128 + signals[i]);
		assert_restored(&desk);
		desk_close(&desk);
	}
}

Test(interactive, it_is_restored_while_stopped_and_taken_again)
{
	struct desk desk;

	desk_open(&desk, 80, 24, "echo before; exec lcdterm -- sh -c 'echo up; read line'");
	cr_assert(desk_expect(&desk, "│up "));
	kill(desk.pid, SIGTSTP);
	cr_assert(desk_expect(&desk, "before"));
	assert_restored(&desk);
	WAIT_FOR(process_is_stopped(desk.pid));
	kill(desk.pid, SIGCONT);
	cr_assert(desk_expect(&desk, "│up "));
	cr_assert(desk_is_raw(&desk));
	desk_type(&desk, "\r");
	cr_assert_eq(desk_wait(&desk), 0);
	desk_close(&desk);
}

Test(interactive, the_last_picture_stays_with_cgram_cells_marked)
{
	struct desk desk;
	struct cell cells[80];

	desk_open(&desk, 80, 24, "echo before; lcdterm -- printf 'a\\\\日'");
	cr_assert_eq(desk_wait(&desk), 0);
	assert_restored(&desk);
	cr_assert_str_eq(screen_row_text(desk.term, 2).text, "│a\\日                │");
	grid_read_row(term_screen(desk.term).grid, 2, cells);
	cr_assert(!(cells[1].flags & CELL_UNDERLINE) && (cells[2].flags & CELL_UNDERLINE));
	desk_close(&desk);
}

Test(interactive, dots_are_half_blocks_or_braille_as_the_window_allows)
{
	const char *const command = "lcdterm -m wdg0151 -- printf '\\033[?25l█'";
	struct desk desk;

	desk_open(&desk, 130, 40, command);
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert(strstr(screen_row_text(desk.term, 3).text, "│████ "));
	desk_close(&desk);

	desk_open(&desk, 80, 24, command);
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert(strstr(screen_row_text(desk.term, 1).text, "│⣶⣶⠀"));
	cr_assert(strstr(screen_row_text(desk.term, 2).text, "│⠿⠿⠀"));
	desk_close(&desk);
}

Test(interactive, a_real_bus_draws_here_only_when_asked)
{
	struct desk desk;

	bench_wire("wh2004a-jt", PCF8574_PINS);
	desk_open(&desk, 80, 24, TAPPED "lcdterm" ON_I2C "-- echo quiet");
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert(bench_shows(0, "quiet") && !desk_shows(&desk, "quiet"));
	desk_close(&desk);

	desk_open(&desk, 80, 24, TAPPED "lcdterm" ON_I2C "--preview -- echo both");
	cr_assert_eq(desk_wait(&desk), 0);
	cr_assert(bench_shows(0, "both") && desk_shows(&desk, "│both "));
	desk_close(&desk);
}
