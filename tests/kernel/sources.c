/* The console and the log of a real kernel. */
#include <sys/syscall.h>

#include "tests/kernel/kernel.h"

PROGRAM_SUITE(kernel_sources);

Test(kernel_sources, a_console_is_mirrored_through_the_window)
{
	struct desk desk;

	file_write("/dev/tty2", "w", "before\n");
	desk_open(&desk, 80, 24, "exec lcdterm -m wh2004a-ct --heal 0 --console 2");
	cr_assert(desk_expect(&desk, "│before "));
	file_write("/dev/tty2", "w", "\033[20;41HЖил");
	WAIT_FOR(desk_cursor_is_by(&desk, "Жил"));
	file_write("/dev/tty2", "w", "\033[H\033[Jagain");
	WAIT_FOR(desk_cursor_is_by(&desk, "│again "));

	/* After a long prompt, the output above it is still read from its start. */
	file_write("/dev/tty2", "w", "\nthe output\nsomeone@some-board:/usr/local$ ");
	WAIT_FOR(desk_cursor_is_by(&desk, "local$") && desk_shows(&desk, "│the output "));

	/* Asleep in poll with no time-out: the third argument of ppoll is NULL. */
	WAIT_FOR(shell("awk '{ exit !($1 == %d && $4 == \"0x0\") }' /proc/%d/syscall", SYS_ppoll,
		       desk.pid)
			 .status == 0);
	desk_close(&desk);
	assert_refused(shell("lcdterm --console 9"), "/dev/vcsa9", "in use");
}

Test(kernel_sources, the_kernel_log_is_followed)
{
	struct desk desk;

	file_write("/dev/kmsg", "w", "earlier\n");
	desk_open(&desk, 80, 24, "exec lcdterm -m wh2004a-ct --trim -f /dev/kmsg");
	cr_assert(desk_expect(&desk, "│earlier "));
	file_write("/dev/kmsg", "w", "Жил \033[2J\\x41\n");
	cr_assert(desk_expect(&desk, "│Жил \\x41 ") && desk_shows(&desk, "│earlier "));
	desk_close(&desk);
}
