/* Commands that a keymap runs, and buttons that are held or that only wake the display. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(actions);

#define F2 "\033OQ"
#define F3 "\033OR"

static void open_with_map(struct test_pty *pty, const char *map, const char *arguments)
{
	char command[256];

	file_write("map", "w", map);
	snprintf(command, sizeof(command), "exec lcdterm --keymap map %s 2>said", arguments);
	test_pty_open(pty, 100, 24, command);
	cr_assert(test_pty_expect(pty, "│up "));
}

static void quit(struct test_pty *pty)
{
	test_pty_type(pty, "\035q");
	test_pty_wait(pty);
	test_pty_close(pty);
}

Test(actions, mistakes_are_refused)
{
	static const char *const cases[][3] = {
		{ "up = run\n", "map:1: unknown action 'run'", "run COMMAND" },
		{ "up = run sync ; reboot\n", "'; reboot' would be taken for a comment", "quotes" },
		{ "up.90s = quit\n", "unknown button 'up.90s'", "select.3s" },
		{ "up.3 = quit\n", "unknown button 'up.3'", "select.3s" },
		{ "up.long = quit\nup.3s = live\n", "'up.long' already has an action", "remove" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		file_write("map", "w", cases[i][0]);
		assert_refused(shell("lcdterm --keymap map -- touch ran"), cases[i][1],
			       cases[i][2]);
	}
}

Test(actions, what_a_command_prints_or_its_failure_is_a_message)
{
	struct test_pty pty;

	open_with_map(&pty,
		      "[keys]\nf2 = run echo size $LCDTERM_COLUMNS $LCDTERM_LINES; seq 101 104\n"
		      "f3 = run exit 3  # a comment\n",
		      "-- sh -c 'echo up; cat'");
	type_and_see(&pty, F2, "│size 20 4 ");
	cr_assert(test_pty_expect(&pty, "│104 "));
	type_and_see(&pty, F3, "│[exit 3] ");
	cr_assert(test_pty_expect(&pty, "│exit 3 ") && test_pty_expect(&pty, "│up "));
	cr_assert(file_has("said", "run exit 3: the command has failed with status 3"));
	quit(&pty);
}

Test(actions, a_command_holds_nothing_up_is_not_started_twice_and_outlives_us)
{
	struct test_pty pty;

	shell("mkfifo gate");
	open_with_map(&pty, "[keys]\nf2 = run echo >>runs; read x <gate; echo step && touch done\n",
		      "-- sh -c 'echo up; cat'");
	type_and_see(&pty, F2 "typed", "│typed ");
	type_and_see(&pty, F2, "│[still running] ");
	quit(&pty);
	file_write("gate", "w", "\n");
	WAIT_FOR(access("done", F_OK) == 0);
	cr_assert_str_eq(file_read("runs").text, "\n");
}

Test(actions, new_output_replaces_the_old_and_a_flood_is_cut_to_its_end)
{
	struct test_pty pty;

	open_with_map(&pty,
		      "[keys]\nf2 = run cat value; sleep 600 & echo $! >>jobs\nf3 = run seq 900\n",
		      "--page 'echo up'");
	for (int i = 0; i < 6; i++) {
		file_write("value", "w", i % 2 ? "Relay off\n" : "Relay on\n");
		type_and_see(&pty, F2, i % 2 ? "│Relay off " : "│Relay on ");
	}
	cr_assert_eq(shell("for job in $(cat jobs); do kill $job || exit; done").status, 0);
	type_and_see(&pty, F3, " skipped] ");
	cr_assert(test_pty_expect(&pty, "│900 "));
	quit(&pty);
}

Test(actions, a_command_cannot_wait_unseen_for_an_answer)
{
	struct test_pty pty;

	setenv("PAGER", "less", 1);
	setenv("MANPAGER", "less", 1);
	open_with_map(
		&pty,
		"[keys]\nf2 = run cat; cat 2>/dev/null </dev/tty || echo no tty $PAGER$MANPAGER\n",
		"--page 'echo up'");
	type_and_see(&pty, F2, "│no tty cat ");
	quit(&pty);
}

Test(actions, keys_work_the_buttons_of_the_simulator)
{
	struct test_pty pty;

	open_with_map(&pty,
		      "down = key d\nselect = key s\nselect.30s = run touch ran\nback.1s = key b\n",
		      "--buttons backpack -- sh -c 'echo up; cat'");
	cr_assert(test_pty_expect(&pty, "Tab holds"));
	type_and_see(&pty, "\033[B\033[B\r", "│dds ");
	type_and_see(&pty, "\t\r", "│Hold 29 s ");
	cr_assert(test_pty_expect(&pty, "│touch ran "));
	type_and_see(&pty, "x\t\177", "│ddsb ");
	test_pty_type(&pty, "x");
	quit(&pty);
	cr_assert_neq(access("ran", F_OK), 0);
}

#if HAVE_GPIOD
#define WITH_BUTTON "exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--buttons select=13 --keymap map "

Test(actions, the_first_press_on_a_dark_display_only_wakes_it)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("map", "w", "select.long = quit\n");

	const pid_t pid = shell_start(WITH_BUTTON "--backlight-timeout 1.5 --page 'echo up'");

	WAIT_FOR(fake_shows(0, "up") && fake_light() == LIGHT_OFF);
	fake_press(13, true);
	WAIT_FOR(fake_light() == LIGHT_WHITE);
	WAIT_FOR(fake_light() == LIGHT_OFF);
	cr_assert_eq(kill(pid, SIGTERM), 0);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
}

Test(actions, a_guest_that_ends_during_a_countdown_leaves_its_own_text)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("map", "w", "select.60s = run touch ran\n");
	shell("mkfifo gate");
	shell_start(WITH_BUTTON "--share --share-folder s --linger 600 --page 'echo owner'");
	WAIT_FOR(fake_shows(0, "owner") && shell("ls s/*").status == 0);
	shell_start(ON_FAKE_KERNEL
		    "lcdterm" ON_I2C
		    "--share-folder s --keymap map -- sh -c 'echo working; cat gate'");
	WAIT_FOR(fake_shows(0, "working"));
	fake_press(13, true);
	WAIT_FOR(fake_has("Hold"));
	file_write("gate", "w", "done\n");
	WAIT_FOR(fake_shows(1, "done"));
}

Test(actions, a_guest_s_buttons_run_its_own_commands_and_text_runs_none)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("map", "w", "select = run touch owners\n");
	file_write("guests-map", "w", "select = run echo I am $WHO\n");
	shell_start(WITH_BUTTON "--share --share-folder s --page 'echo select = run touch ran'");
	WAIT_FOR(fake_has("touch") && shell("ls s/*").status == 0);
	shell_start("WHO=guest exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
		    "--share-folder s --keymap guests-map -- sh -c 'echo here; cat'");
	WAIT_FOR(fake_shows(0, "here"));
	fake_press(13, true);
	WAIT_FOR(fake_shows(0, "I am guest"));
	cr_assert(access("owners", F_OK) != 0 && access("ran", F_OK) != 0);
}
#endif
