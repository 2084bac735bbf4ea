/* The console and the log of a real kernel. */
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "src/settings/option_table.h"
#include "src/sources/source.h"
#include "tests/kernel/kernel.h"

PROGRAM_SUITE(kernel_sources);

Test(kernel_sources, a_console_is_mirrored_through_the_window)
{
	struct test_pty pty;

	file_write("/dev/tty2", "w", "before\n");
	test_pty_open(&pty, 80, 24, "exec lcdterm -m wh2004a-ct --heal 0 --console 2");
	cr_assert(test_pty_expect(&pty, "│before "));
	file_write("/dev/tty2", "w", "\033[20;41HЖил");
	WAIT_FOR(test_pty_cursor_is_by(&pty, "Жил"));
	file_write("/dev/tty2", "w", "\033[H\033[Jagain");
	WAIT_FOR(test_pty_cursor_is_by(&pty, "│again "));

	/* After a long prompt, the output above it is still read from its start. */
	file_write("/dev/tty2", "w", "\nthe output\nsomeone@some-board:/usr/local$ ");
	WAIT_FOR(test_pty_cursor_is_by(&pty, "local$") && test_pty_shows(&pty, "│the output "));

	/* Asleep in poll with no time-out: the third argument of ppoll is NULL. */
	WAIT_FOR(shell("awk '{ exit !($1 == %d && $4 == \"0x0\") }' /proc/%d/syscall", SYS_ppoll,
		       pty.pid)
			 .status == 0);
	test_pty_close(&pty);
	assert_refused(shell("lcdterm --console 9"), "/dev/vcsa9", "in use");
}

/* The first write starts a scan, and the second, to a row that is read early, falls into it. */
Test(kernel_sources, in_the_read_view_a_console_is_read_like_a_full_screen)
{
	struct test_pty pty;

	file_write("/dev/tty5", "w", "$ ");
	test_pty_open(&pty, 80, 24, "exec lcdterm -r --pace 300 --console 5");
	WAIT_FOR(test_pty_cursor_is_by(&pty, "│$ "));
	file_write("/dev/tty5", "w", "cat f\ncat: f: No such file or directory\n$ ");
	cr_assert(test_pty_expect(&pty, "│or directory "));
	file_write("/dev/tty5", "w",
		   "\033[9;30H┌────────────────┐\033[10;30H│ Erase it?      │"
		   "\033[11;30H│ <Yes>  \033[7m<No>\033[m    "
		   "│\033[12;30H└────────────────┘\033[11;40H");
	WAIT_FOR(test_pty_shows(&pty, "│Erase it? ") && test_pty_shows(&pty, "│<Yes> ▶<No> "));
	test_pty_close(&pty);
}

Test(kernel_sources, a_console_that_is_written_during_the_scan_is_never_left_stale)
{
	const int console = open("/dev/tty3", O_WRONLY);
	uint64_t seed = 1;
	struct test_pty pty;
	char text[32];

	cr_assert_eq(ioctl(console, VT_RESIZE, &(struct vt_sizes){ .v_rows = 100, .v_cols = 200 }),
		     0);
	test_pty_open(&pty, 80, 24, "exec lcdterm --heal 0 --fps 1000 --console 3");
	for (int run = 0; run < 200; run++) {
		dprintf(console, "\r\033[Kearlier");
		usleep(random_below(&seed, 8000));
		dprintf(console, "\r\033[Krun %d.", run);
		snprintf(text, sizeof(text), "│run %d.", run);
		cr_assert(test_pty_expect(&pty, text), "run %d", run);
	}
	test_pty_close(&pty);
}

Test(kernel_sources, with_a_font_of_512_glyphs_bold_is_no_highlight)
{
	static uint8_t glyphs[512 * 32];
	struct console_font_op font = { KD_FONT_OP_SET, 0, 8, 16, 512, glyphs };
	const int console = open("/dev/tty4", O_WRONLY);
	uint16_t mask = 0;

	memset(glyphs, 0x55, sizeof(glyphs));
	cr_assert_eq(ioctl(console, KDFONTOP, &font), 0);
	cr_assert(ioctl(console, VT_GETHIFONTMASK, &mask) == 0 && mask == 0x100);
	dprintf(console, "\033[H\033[J\033[1mbold\033[m \033[41mred\033[m");

	struct options options;
	struct loop loop = { 0 };
	struct source_host host = { .options = &options, .loop = &loop };
	struct cell cells[TERM_MAX_COLS];
	struct source *source;
	struct error err;

	options_init(&options);
	options.console = 4;
	cr_assert_eq(console_open(&source, &host, &err), 0);

	grid_read_row(source->content.screen(source->content.user).grid, 0, cells);
	cr_assert(cells_are(cells, 8, "bold red") && !cells[0].background && cells[5].background);
	source->ops->close(source);
	options_release(&options);
}

Test(kernel_sources, the_kernel_log_is_followed)
{
	struct test_pty pty;

	file_write("/dev/kmsg", "w", "earlier\n");
	test_pty_open(&pty, 80, 24, "exec lcdterm -m wh2004a-ct --trim -f /dev/kmsg");
	cr_assert(test_pty_expect(&pty, "│earlier "));
	file_write("/dev/kmsg", "w", "Жил \033[2J\\x41\n");
	cr_assert(test_pty_expect(&pty, "│Жил \\x41 ") && test_pty_shows(&pty, "│earlier "));
	test_pty_close(&pty);
}
