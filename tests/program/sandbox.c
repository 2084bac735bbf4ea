/* What lcdterm says inside its unit, as far as that shows without systemd. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(sandbox);

#define IN_UNIT "LCDTERM_UNIT=lcdterm@front RUNTIME_DIRECTORY=$PWD/run "

Test(sandbox, a_link_that_the_drop_in_leads_into_the_runtime_folder_is_made_there)
{
	shell("mkdir run; ln -s $PWD/run/link lcd");
	assert_refused(shell("lcdterm --link lcd"), "lcd exists", "move it away");

	const pid_t pid = shell_start(IN_UNIT "exec lcdterm --link lcd");

	WAIT_FOR(access("lcd", W_OK) == 0);
	file_write("lcd", "w", "hello");
	kill(pid, SIGTERM);
	cr_assert(strstr(shell_finish(pid).out.text, "hello"));
	cr_assert_eq(shell("test -L lcd && test ! -L run/link").status, 0);
}

Test(sandbox, what_is_in_the_way_of_a_link_is_not_offered_for_replacement)
{
	file_write("lcd", "w", "precious");
	assert_refused(shell(IN_UNIT "lcdterm --link lcd"), "lcd exists", "move it away");
}

Test(sandbox, a_link_that_others_could_not_follow_is_warned_of)
{
	char path[64];

	/* The warning is for one who does not own the folder. */
	shell("mkdir -m 1777 open && chown 1 open");
	if (geteuid() == 0)
		snprintf(path, sizeof(path), "open/lcd");
	else
		snprintf(path, sizeof(path), "/tmp/lcdterm-test-link-%d", getpid());

	const pid_t pid = shell_start("exec lcdterm --link %s --link-access all", path);

	WAIT_FOR(file_has("err", "fs.protected_symlinks"));
	kill(pid, SIGTERM);
	shell_finish(pid);
}

/* A new network namespace allows nobody the datagram socket for ICMP. */
#define WITHOUT_ICMP "unshare -rn setpriv --bounding-set -net_raw "

static struct outcome run_until_third_turn(const char *prefix, const char *command)
{
	remove("turns");

	const pid_t pid =
		shell_start("%s lcdterm --pace 20 --page 'echo >>turns; %s'", prefix, command);

	WAIT_FOR(strlen(file_read("turns").text) >= 3);
	kill(pid, SIGTERM);
	return shell_finish(pid);
}

Test(sandbox, a_ping_that_cannot_work_gets_the_lines_for_the_unit_once)
{
	static const char *const pings[] = { "./ping -c1 nas >/dev/null 2>&1 || echo down",
					     "sh script | tail -n 1" };
	const char *advice = "lcdterm: the unit may not ping; run 'sudo systemctl edit "
			     "lcdterm@front' and add these lines: \"[Service]\" "
			     "\"AmbientCapabilities=CAP_NET_RAW\"\n";

	need(shell(WITHOUT_ICMP "true").status == 0, "a user namespace");
	file_write("ping", "w", "echo ping: socket: Operation not permitted; exit 2\n");
	file_write("script", "w", "./ping\n");
	shell("chmod +x ping");
	for (size_t i = 0; i < ARRAY_LEN(pings); i++) {
		cr_expect_str_eq(
			run_until_third_turn(IN_UNIT "exec " WITHOUT_ICMP, pings[i]).err.text,
			advice);
		cr_expect_str_empty(run_until_third_turn("exec " WITHOUT_ICMP, pings[i]).err.text);
		cr_expect_str_empty(
			run_until_third_turn(IN_UNIT "exec unshare -rn", pings[i]).err.text);
	}
	cr_expect_str_empty(
		run_until_third_turn(IN_UNIT "exec " WITHOUT_ICMP, "echo stopping pings").err.text);
}
