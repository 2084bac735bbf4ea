/* A real xterm, on the X server of $DISPLAY, that is written to and read back. */
#ifndef TESTS_XTERM_XTERM_H
#define TESTS_XTERM_XTERM_H

#include <sys/types.h>

#include "term/text/screen.h"

struct xterm {
	pid_t pid;
	int fd;
	int cols;
	int rows;
};

/* What a terminal shows after some output. */
struct sight {
	int row; /* of the cursor */
	int col;
	char text[16384]; /* each row, then | */
};

struct xterm xterm_start(int cols, int rows);
void xterm_stop(struct xterm *xterm);

/* From a fresh state. The output must hold no query. */
struct sight xterm_show(const struct xterm *xterm, const char *output);

#endif
