/* The user's own terminal: a pty with a command on it, and what its screen shows. */
#ifndef TESTS_SUPPORT_DESK_H
#define TESTS_SUPPORT_DESK_H

#include "tests/support/rig.h"
#include "tests/support/shell.h"

struct desk {
	int master;
	int slave;
	pid_t pid;
	struct term *term;
	FILE *recording; /* gets the output too, unless it is NULL */
};

void desk_open(struct desk *desk, int cols, int rows, const char *command);
void desk_type(struct desk *desk, const char *keys);

/* Reads what has come, and looks for `text` within a row. */
bool desk_shows(struct desk *desk, const char *text);

/* The same, for the row that has a visible cursor. */
bool desk_cursor_is_by(struct desk *desk, const char *text);

/* Goes on reading until the command exits, and returns its status. */
int desk_wait(struct desk *desk);

bool desk_is_raw(const struct desk *desk);
void desk_close(struct desk *desk);

/* Waits for the text, and prints the screen if it does not come. */
bool desk_expect(struct desk *desk, const char *text);

#endif
