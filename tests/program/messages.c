/* --share: the messages that guests leave with the owner. */
#include "src/share/server.h"
#include "tests/support/program_suite.h"

#define GUEST "lcdterm" ON_I2C

PROGRAM_SUITE(messages);

/* Each button press turns one page, and with this pace nothing else does. */
#define SLOW_GUEST GUEST "-r --pace 60000 "

static pid_t restart_owner(const char *options)
{
	const pid_t pid = shell_start(
		"exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--share --heal 0 --linger 3600 "
		"--backpack adafruit-rgb --buttons backpack --keymap map %s -- "
		"sh -c 'echo owner; exec cat' 2>owner-err >/dev/null",
		options);

	WAIT_FOR(fake_shows(0, "owner"));
	return pid;
}

static pid_t start_owner(void)
{
	fake_wire("wh2004a-jt", MCP23017_PINS);
	expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
	file_write("map", "w", "select = redraw\nright = redraw\n");
	return restart_owner("");
}

static void end(pid_t pid)
{
	kill(pid, SIGTERM);
	shell_finish(pid);
}

/* Two buttons take turns, so that each has time to be seen released. Neither repeats. */
static struct row_text turn_page(void)
{
	static int presses;
	const int button = presses++ % 2;
	const struct row_text before = fake_row(0);

	fake_press(button, true);
	WAIT_FOR(!fake_shows(0, before.text) &&
		 (strchr(fake_row(0).text, '.') || fake_shows(0, "owner")));
	fake_press(button, false);
	return fake_row(0);
}

/* Returns how many of the numbered messages came in order. Each is to come once. */
static int read_messages(int count)
{
	bool was_seen[100] = { false };
	int in_order = 0;

	WAIT_FOR(strchr(fake_row(0).text, '.'));
	for (int i = 1; i <= count; i++) {
		const long number = strtol((i == 1 ? fake_row(0) : turn_page()).text, NULL, 10);

		cr_assert(number >= 1 && number <= count && !was_seen[number], "%ld", number);
		was_seen[number] = true;
		in_order += number == i;
	}
	return in_order;
}

Test(messages, are_each_shown_for_their_time_after_their_guests_have_gone)
{
	start_owner();
	assert_screen(shell("echo a | " GUEST "&& echo b | " GUEST "-r"), "");
	WAIT_FOR(fake_shows(0, "a"));
	WAIT_FOR(fake_shows(0, "b"));
}

Test(messages, keep_their_beginning_when_they_are_longer_than_the_display)
{
	start_owner();
	assert_screen(shell("echo The backup of the photographs on the second disk has ended, and "
			    "1234 files were copied in all | " GUEST),
		      "");
	WAIT_FOR(fake_shows(0, "The backup of the"));
	WAIT_FOR(fake_shows(1, "all"));
}

Test(messages, fifty_in_a_row_and_fifty_at_once_are_each_seen)
{
	start_owner();
	assert_screen(shell("for i in $(seq 50); do echo $i. | " SLOW_GUEST "|| exit; done"), "");
	cr_assert_eq(read_messages(50), 50);
	cr_assert_str_eq(turn_page().text, "owner");
	assert_screen(shell("seq 50 | xargs -P 50 -I N sh -c 'echo N. | " SLOW_GUEST "'"), "");
	read_messages(50);
	cr_assert_str_empty(file_read("owner-err").text);
}

Test(messages, wait_for_room_in_the_queue_and_say_so_if_they_are_not_delivered)
{
	const pid_t owner = start_owner();

	assert_screen(
		shell("seq -f %%g. %d | " SLOW_GUEST "--scrollback 2000", 4 * QUEUE_MAX_PAGES), "");

	const pid_t patient = shell_start("echo late. | " SLOW_GUEST);

	WAIT_FOR(fake_shows(0, "1."));
	cr_assert_str_eq(turn_page().text, "5.");
	assert_screen(shell_finish(patient), "");

	const pid_t stopped = shell_start("exec " SLOW_GUEST "-- echo stopped");

	WAIT_FOR(file_has("err", "(still trying)"));
	kill(stopped, SIGTERM);

	const struct outcome run = shell_finish(stopped);

	cr_assert(run.status == 128 + SIGTERM && strstr(run.err.text, "not delivered"), "%d: %s",
		  run.status, run.err.text);
	end(owner);
	cr_assert(file_has("owner-err", "had yet to be shown"));
}

Test(messages, fail_if_the_owner_has_gone_or_has_another_size)
{
	for (int restarts = 0; restarts < 2; restarts++) {
		const pid_t owner = start_owner();

		shell("rm -f go; mkfifo go");

		const pid_t guest =
			shell_start("exec " GUEST "-- sh -c 'echo early; cat go' 2>guest-err");

		WAIT_FOR(fake_shows(0, "early"));
		end(owner);
		if (restarts) {
			fake_wire("wh0802a-ct", MCP23017_PINS);
			expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
			restart_owner("-m wh0802a-ct");
		}
		file_write("go", "w", "late\n");
		cr_assert_eq(shell_finish(guest).status, 125);
		cr_assert(file_has("guest-err", restarts ? "not delivered: the display has become"
							 : "not delivered: the owner of"));
	}
}

Test(messages, an_error_does_not_wait_behind_them)
{
	start_owner();
	shell("echo first. | " SLOW_GUEST "; echo second. | " SLOW_GUEST);
	WAIT_FOR(fake_shows(0, "first."));
	shell("echo 'ERROR: disk full.' | " SLOW_GUEST);
	WAIT_FOR(fake_shows(0, "ERROR: disk full."));
	WAIT_FOR(fake_shows(0, "first."));
	cr_assert_str_eq(turn_page().text, "second.");
}

/* Its first page would have turned while the error is shown. */
Test(messages, cover_a_running_guest_whose_pages_then_wait)
{
	start_owner();
	shell("echo cover. | " SLOW_GUEST "--on-exit clear");
	WAIT_FOR(fake_shows(0, "cover."));
	shell_start("exec " GUEST
		    "-r --pace 700 -- sh -c 'seq -f %%g. 8; touch ran; exec sleep 999'");
	WAIT_FOR(access("ran", F_OK) == 0);
	shell("echo 'ERROR: takes 1.5 s' | " GUEST "--on-exit clear");
	WAIT_FOR(fake_shows(0, "ERROR: takes 1.5 s"));
	WAIT_FOR(fake_shows(0, "cover."));
	cr_assert_str_eq(turn_page().text, "1.");
	WAIT_FOR(fake_shows(0, "5."));
}

Test(messages, find_the_owner_of_a_login_from_cron)
{
	const char *user =
		geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups " : "";

	need(shell("%strue", user).status == 0, "the right to become another user");
	shell("chmod 777 .; cp " BUILD_DIR "/lcdterm copy; %smkdir run; touch empty", user);
	shell_start(
		"XDG_RUNTIME_DIR=$PWD/run exec %s./copy -c empty -m hd44780-24x2 --share --status",
		user);
	WAIT_FOR(access("run/lcdterm/sim-hd44780-24x2", F_OK) == 0);

	/* Only a guest leaves its reading to another, and so can end at this pace. */
	const struct outcome run =
		shell("echo hi | timeout 20 env -u XDG_RUNTIME_DIR %s./copy -c empty "
		      "-m hd44780-24x2 -r --pace 3600000",
		      user);

	cr_assert_eq(run.status, 0, "%s", run.err.text);
}
