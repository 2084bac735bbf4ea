/* --link, --respawn and the choice of source. The console needs a real kernel: see tests/kernel. */
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(sources);

Test(sources, a_link_is_private_outlives_its_writers_and_goes_at_exit)
{
	struct stat status;

	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--link lcd");

	WAIT_FOR(stat("lcd", &status) == 0);
	cr_assert_eq(status.st_mode & 0777, 0600);
	cr_assert_str_eq(shell("echo one >lcd; echo two >lcd; stty size <lcd").out.text, "4 20\n");
	WAIT_FOR(fake_shows(0, "one") && fake_shows(1, "two"));
	assert_refused(shell("lcdterm --link lcd"), "another lcdterm serves", "stop it");
	kill(pid, SIGTERM);
	shell_finish(pid);
	cr_assert_neq(lstat("lcd", &status), 0);
}

Test(sources, a_link_replaces_only_its_own_stale_one)
{
	struct stat status;
	const pid_t killed = shell_start("exec lcdterm --link lcd");

	WAIT_FOR(stat("lcd", &status) == 0);
	kill(killed, SIGKILL);
	shell_finish(killed);
	shell_start("exec lcdterm --link lcd --link-access all");
	WAIT_FOR(stat("lcd", &status) == 0 && (status.st_mode & 0777) == 0622);

	/* The number of a stale link's pty may by now be that of another display. */
	shell("ln -s $(readlink lcd) reused");
	shell_start("exec lcdterm --link reused");
	WAIT_FOR(stat("reused", &status) == 0 && (status.st_mode & 0777) == 0600);

	file_write("file", "w", "precious");
	assert_refused(shell("lcdterm --link file"), "is no stale link", "move it away");
	assert_refused(shell("ln -s /dev/pts/9999 other; lcdterm --link other"), "is no stale link",
		       "move it away");
	cr_assert(file_has("file", "precious"));
}

Test(sources, a_child_is_respawned_until_lcdterm_is_told_to_end)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid =
		shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--respawn -- "
			    "sh -c 'echo >>runs; wc -l <runs; printf \"\\033(0\"; exit 3'");

	WAIT_FOR(fake_shows(0, "1") && fake_shows(1, "2") && fake_shows(2, "3"));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	cr_assert_eq(shell("lcdterm --respawn -- no-such-program").status, 127);
	cr_assert_eq(
		shell("lcdterm --respawn -- sh -c 'trap \"\" TERM; kill $PPID; exit 3'").status,
		128 + SIGTERM);
}

Test(sources, output_that_nobody_typed_at_is_read_from_its_start_after_a_respawn)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "exec lcdterm -r --pace 3600000 --respawn -- seq 40");
	cr_assert(test_pty_expect(&pty, "│1 "));
	test_pty_close(&pty);
}

static long count_living(void)
{
	return strtol(shell("for pid in $(cat pids); do grep -s '^State:.[^Z]' /proc/$pid/status; "
			    "done | wc -l")
			      .out.text,
		      NULL, 10);
}

Test(sources, what_each_run_leaves_behind_is_bounded)
{
	static const char *const cases[] = { "--every 0.01 -- sh run", "--respawn -- sh run",
					     "--pace 10 --page 'sh run'" };

	file_write("run", "w", "trap '' HUP; sleep 60 & echo $! >>pids; echo ran\n");
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		file_write("pids", "w", "");

		const pid_t pid = shell_start("exec lcdterm %s 2>warning", cases[i]);

		WAIT_FOR(strtol(shell("wc -l <pids").out.text, NULL, 10) >= 7);
		kill(pid, SIGTERM);
		shell_finish(pid);
		WAIT_FOR(count_living() <= 4);
		cr_assert(count_living() >= 2 && file_has("warning", "with setsid"), "%s",
			  cases[i]);
		shell("kill $(cat pids)");
	}
}

Test(sources, a_respawn_forgets_the_scrollback)
{
	static const char *const views[] = { "", "-r --pace 3600000 --size 20x4" };

	file_write("login", "w",
		   "test -e ran || { seq -f secret%g 40; read a; touch ran; exit; }\n"
		   "printf '\\033[H\\033[2Jlogin:'; cat\n");
	for (size_t i = 0; i < ARRAY_LEN(views); i++) {
		struct test_pty pty;
		char command[128];

		unlink("ran");
		snprintf(command, sizeof(command), "exec lcdterm %s --respawn -- sh login",
			 views[i]);
		test_pty_open(&pty, 80, 24, command);
		cr_assert(test_pty_expect(&pty, "secret"));
		test_pty_type(&pty, "\r");
		cr_assert(test_pty_expect(&pty, "│login: "));
		test_pty_type(&pty, "\035\033[5~\035q");
		test_pty_wait(&pty);
		cr_assert(test_pty_shows(&pty, "│login: ") && !test_pty_shows(&pty, "secret"));
		test_pty_close(&pty);
	}
}

Test(sources, the_configured_command_runs_when_nothing_else_is_named)
{
	file_write("conf", "w", "command = echo one | tr a-z A-Z\n");
	assert_screen(shell("lcdterm -c conf --or-journal --trim"), "ONE");
	assert_screen(shell("lcdterm -c conf -- echo two"), "two");
	file_write("conf", "a", "follow = log\n");
	assert_refused(shell("lcdterm -c conf"), "--command is given too", "remove one");
}

Test(sources, a_pipe_that_the_configuration_outranks_earns_a_warning)
{
	file_write("conf", "w", "follow = conf\n");
	shell_start("echo hi | lcdterm -c conf");
	WAIT_FOR(file_has("err", "has 'follow'; add -f /dev/stdin"));
}

Test(sources, a_service_refuses_to_simulate_unasked_and_says_when_it_is_ready)
{
	const struct sockaddr_un address = { AF_UNIX, "notify" };
	const int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0);
	char said[16] = "";

	cr_assert_eq(bind(fd, (const struct sockaddr *)&address, sizeof(address)), 0);
	setenv("NOTIFY_SOCKET", "notify", 1);
	assert_refused(shell("lcdterm --no-simulator -- touch ran"), "no bus", "bus = i2c");
	cr_assert_lt(recv(fd, said, sizeof(said) - 1, 0), 0);
	assert_screen(shell("lcdterm --no-simulator -b sim -- echo hi"), "hi");
	recv(fd, said, sizeof(said) - 1, 0);
	cr_assert_str_eq(said, "READY=1");
}
