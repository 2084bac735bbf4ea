/* --remember, --urgent and --acknowledge, and a bus that is down, under the built program. */
#include <errno.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(problems);

#define GUEST "lcdterm" ON_I2C
#define OWNER "exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--share --heal 0 --page 'echo IDLE' "

static void start_owner(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start(OWNER "%s 2>owner-err", options);
	WAIT_FOR(fake_shows(0, "IDLE"));
}

static bool is_time(const char *text)
{
	return strlen(text) >= 5 && text[2] == ':' && strspn(text, "0123456789:") == 5;
}

Test(problems, an_urgent_message_stays_until_it_is_acknowledged)
{
	start_owner("");
	assert_screen(shell("echo 'backup failed' | " GUEST "--urgent"), "");
	WAIT_FOR(fake_shows(0, "backup failed"));
	assert_screen(shell("echo 'backup failed' | " GUEST "--urgent && : | " GUEST "--urgent"),
		      "");
	WAIT_FOR(fake_shows(0, "1 problem") && is_time(fake_row(1).text) &&
		 fake_shows(2, "backup failed"));
	assert_screen(shell(GUEST "--acknowledge && " GUEST "--urgent -- echo no toner"), "");
	WAIT_FOR(fake_shows(0, "1 problem") && fake_shows(2, "no toner"));
	cr_assert_str_empty(file_read("owner-err").text);
}

Test(problems, with_no_owner_it_is_any_message_and_there_is_nothing_to_acknowledge)
{
	assert_screen(shell("echo 'backup failed' | lcdterm --urgent"), "backup failed");
	assert_refused(shell("lcdterm --acknowledge"), "no lcdterm shares", "start the service");
	assert_refused(shell("lcdterm --remember 1.5 -- touch ran"), "will not do", "whole number");
}

Test(problems, a_message_that_is_too_long_for_one_is_also_shown_whole)
{
	start_owner("-r --pace 1");
	assert_screen(shell("seq -f line%%g 200 | " GUEST "--urgent --pace 1"), "");
	WAIT_FOR(fake_has("line200"));
}

Test(problems, the_errors_of_a_guests_log_are_the_owners_problems)
{
	start_owner("--remember 1");
	shell("mkfifo pipe");
	shell_start("exec " GUEST "--brief -f pipe");
	shell("printf '03:00:01 ERROR fan slow\\n03:00:02 CRITICAL too hot\\n03:00:01 ERROR fan "
	      "slow\\n' >pipe");
	WAIT_FOR(fake_shows(0, "2 problems") && fake_shows(2, "!too hot"));
}

Test(problems, keys_reach_the_history_and_a_keymap_acknowledges)
{
	struct test_pty pty;

	file_write("map", "w", "[keys]\na = acknowledge\n");
	test_pty_open(&pty, 80, 24,
		      "exec lcdterm --share --remember 1 --keymap map --page 'echo IDLE'");
	cr_assert(test_pty_expect(&pty, "│IDLE "));
	shell("echo 'the copy of all the photographs has ended' | lcdterm -r --pace 1 --on-exit "
	      "clear; "
	      "echo jam | lcdterm --urgent");
	cr_assert(test_pty_expect(&pty, "│1 problem "));
	type_and_see(&pty, "\033[B\033[B", " (message) ");
	cr_assert(test_pty_expect(&pty, "│the copy of all the "));
	type_and_see(&pty, "a", "│IDLE ");
	type_and_see(&pty, "\033[B", "│0 problems ");
	type_and_see(&pty, "\033[B", " (seen) ");
	test_pty_close(&pty);
}

Test(problems, the_page_does_not_keep_the_light_on)
{
	file_write("log", "w", "");
	start_owner("--remember 1 --brief -f log --backlight-timeout 1");
	file_write("log", "a", "03:00:01 ERROR fan slow\n");
	WAIT_FOR(fake_shows(0, "!fan slow") && fake_light() != LIGHT_OFF);
	WAIT_FOR(fake_light() == LIGHT_OFF);

	const uint64_t switches = fake_now().counts.light_switches;

	file_write("log", "a", "03:00:01 ERROR fan slow\n");
	WAIT_FOR(fake_shows(0, "1 problem"));
	WAIT_FOR(fake_shows(0, "IDLE"));
	cr_assert_eq(fake_now().counts.light_switches, switches);
}

/* A page of a millisecond would be gone long before the next guest has run. */
Test(problems, and_messages_wait_for_a_display_that_has_not_appeared_or_is_unplugged)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	fake->open_errno = ENOENT;
	shell_start(OWNER "--wait-for-device --linger 0 2>owner-err");
	for (int round = 0; round < 2; round++) {
		if (round) {
			fake->write_errno = EREMOTEIO;
			fake->open_errno = ENOENT;
			shell("echo unplugged | " GUEST "-r --pace 1");
		}
		WAIT_FOR(shell("test $(grep -c 'still trying' owner-err) = %d", round + 1).status ==
			 0);
		assert_screen(shell("echo ERROR: fan %d | " GUEST "--on-exit clear -r --pace 1 && "
				    "echo copied | " GUEST "-r --pace 1000",
				    round),
			      "");
		/* Another display takes as long as those pages would. */
		shell("echo time | lcdterm -m wh0802a-ct -r --pace 3000");
		fake->write_errno = fake->open_errno = 0;
		WAIT_FOR(fake_shows(0, round ? "ERROR: fan 1" : "ERROR: fan 0"));
		WAIT_FOR(fake_shows(0, "copied"));
		WAIT_FOR(fake_shows(0, "IDLE"));
	}
}
