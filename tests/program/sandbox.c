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
