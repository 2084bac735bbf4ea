/* --link and --respawn. The console needs a real kernel: see tests/kernel. */
#include <sys/stat.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(sources);

Test(sources, a_link_is_private_outlives_its_writers_and_goes_at_exit)
{
	struct stat status;

	bench_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = shell_start("exec " TAPPED "lcdterm" ON_I2C "--link lcd");

	WAIT_FOR(stat("lcd", &status) == 0);
	cr_assert_eq(status.st_mode & 0777, 0600);
	cr_assert_str_eq(shell("echo one >lcd; echo two >lcd; stty size <lcd").out.text, "4 20\n");
	WAIT_FOR(bench_shows(0, "one") && bench_shows(1, "two"));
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
	bench_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid =
		shell_start("exec " TAPPED "lcdterm" ON_I2C "--respawn -- "
			    "sh -c 'echo >>runs; wc -l <runs; printf \"\\033(0\"; exit 3'");

	WAIT_FOR(bench_shows(0, "1") && bench_shows(1, "2") && bench_shows(2, "3"));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	cr_assert_eq(shell("lcdterm --respawn -- no-such-program").status, 127);
	cr_assert_eq(
		shell("lcdterm --respawn -- sh -c 'trap \"\" TERM; kill $PPID; exit 3'").status,
		128 + SIGTERM);
}
