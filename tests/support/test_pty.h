/* The user's own terminal: a pty with a command on it, and what its screen shows. */
#ifndef TESTS_SUPPORT_TEST_PTY_H
#define TESTS_SUPPORT_TEST_PTY_H

#include "tests/support/rig.h"
#include "tests/support/shell.h"

struct test_pty {
	int master;
	int slave;
	pid_t pid;
	struct term *term;
	FILE *recording; /* gets the output too, unless it is NULL */
};

void test_pty_open(struct test_pty *pty, int cols, int rows, const char *command);
void test_pty_type(struct test_pty *pty, const char *keys);

/* Reads what has come, and looks for `text` within a row. */
bool test_pty_shows(struct test_pty *pty, const char *text);

/* The same, for the row that has a visible cursor. */
bool test_pty_cursor_is_by(struct test_pty *pty, const char *text);

/* Goes on reading until the command exits, and returns its status. */
int test_pty_wait(struct test_pty *pty);

bool test_pty_is_raw(const struct test_pty *pty);
void test_pty_close(struct test_pty *pty);

/* Waits for the text, and prints the screen if it does not come. */
bool test_pty_expect(struct test_pty *pty, const char *text);

#endif
