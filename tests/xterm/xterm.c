#include "tests/xterm/xterm.h"

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "term/text/unicode.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

/* RIS leaves the alternate screen, and the cursor saved there, as they are. */
#define FRESH "\033c\033[?47h\033[2J\0337\033c"

enum { XTERM_WIDE_TAIL = 0xffff, REPLY_SIZE = 64 };

static _Noreturn void give_up(const char *why)
{
	fprintf(stderr, "%s; run this through make check-xterm\n", why);
	exit(2);
}

static void read_until(const struct xterm *xterm, char last, char reply[REPLY_SIZE])
{
	struct pollfd ready = { .fd = xterm->fd, .events = POLLIN };
	size_t len = 0;

	do {
		if (len + 1 == REPLY_SIZE || poll(&ready, 1, HUNG_AFTER * 1000) != 1 ||
		    read(xterm->fd, reply + len, 1) != 1)
			give_up("xterm does not answer");
	} while (reply[len++] != last);
	reply[len] = '\0';
}

struct xterm xterm_start(int cols, int rows)
{
	struct xterm xterm = { .cols = cols, .rows = rows };
	char geometry[REPLY_SIZE];
	char as_slave[32];
	struct termios raw = { 0 };
	int master;

	cfmakeraw(&raw);
	if (openpty(&master, &xterm.fd, NULL, &raw, NULL) < 0)
		give_up("there is no pty");
	snprintf(geometry, sizeof(geometry), "%dx%d", cols, rows);
	snprintf(as_slave, sizeof(as_slave), "-Spty/%d", master);
	xterm.pid = fork();
	if (xterm.pid == 0) {
		setenv("LC_ALL", "C.UTF-8", 1);
		/* With these, the checksum of a cell is its character. Jump scrolling would make
		 * erasing depend on when it last drew. */
		execlp("xterm", "xterm", as_slave, "-u8", "+j", "-geometry", geometry, "-xrm",
		       "*allowWindowOps: true", "-xrm", "*checksumExtension: 31", NULL);
		give_up("xterm is not installed");
	}
	close(master);
	read_until(&xterm, '\n', geometry); /* its window's number */
	return xterm;
}

void xterm_stop(struct xterm *xterm)
{
	kill(xterm->pid, SIGKILL);
	waitpid(xterm->pid, NULL, 0);
	close(xterm->fd);
}

/* DECRQCRA, for each cell. */
static struct row_text read_row(const struct xterm *xterm, int row)
{
	struct cell cells[TERM_MAX_COLS] = { 0 };
	char queries[TERM_MAX_COLS * 32] = "";
	char reply[REPLY_SIZE];

	for (int col = 1; col <= xterm->cols; col++)
		text_append(queries, sizeof(queries), "\033[1;1;%d;%d;%d;%d*y", row, col, row, col);
	dprintf(xterm->fd, "%s", queries);
	for (int col = 0; col < xterm->cols; col++) {
		read_until(xterm, '\\', reply);

		const uint32_t ch = (uint32_t)strtoul(strchr(reply, '~') + 1, NULL, 16);

		cells[col] = (struct cell){ .ch = ch ? ch : ' ' };
		/* Newer versions give 0 for the right half of a wide character. */
		if (ch == XTERM_WIDE_TAIL || (!ch && col && cells[col - 1].flags == CELL_WIDE))
			cells[col] = (struct cell){ .ch = ' ', .flags = CELL_TAIL };
		else if (unicode_classify(ch) == CHAR_WIDE)
			cells[col].flags = CELL_WIDE;
	}
	cells_drop_halves(cells, xterm->cols);
	return cells_text(cells, xterm->cols);
}

struct sight xterm_show(const struct xterm *xterm, const char *output)
{
	struct sight sight = { 0 };
	char reply[REPLY_SIZE];

	/* DECCIR, as its position does not count from the origin. */
	dprintf(xterm->fd, FRESH "%s\033[1$w\033[?6l\033[?69l\033[r", output);
	read_until(xterm, '\\', reply);
	sight.row = (int)strtol(strchr(reply, 'u') + 1, NULL, 10) - 1;
	sight.col = (int)strtol(strchr(reply, ';') + 1, NULL, 10) - 1;
	for (int row = 1; row <= xterm->rows; row++)
		text_append(sight.text, sizeof(sight.text), "%s|", read_row(xterm, row).text);
	return sight;
}
