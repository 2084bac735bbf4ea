#include "tests/support/test_pty.h"

#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void on_reply(void *user, const char *bytes, size_t len)
{
	if (write(((struct test_pty *)user)->master, bytes, len) < 0)
		abort();
}

void test_pty_open(struct test_pty *pty, int cols, int rows, const char *command)
{
	const struct winsize size = { .ws_row = (unsigned short)rows,
				      .ws_col = (unsigned short)cols };
	const struct term_config config = {
		.cols = cols,
		.rows = rows,
		.events = { .send = on_reply, .user = pty },
	};
	struct error err;

	if (openpty(&pty->master, &pty->slave, NULL, NULL, &size) < 0 ||
	    term_new(&pty->term, &config, &err) < 0)
		abort();
	pty->recording = NULL;
	fcntl(pty->master, F_SETFL, O_NONBLOCK);
	pty->pid = shell_start_on(pty->slave, command);
}

void test_pty_type(struct test_pty *pty, const char *keys)
{
	on_reply(pty, keys, strlen(keys));
}

static void read_output(struct test_pty *pty)
{
	char bytes[4096];
	ssize_t len;

	while ((len = read(pty->master, bytes, sizeof(bytes))) > 0) {
		term_feed(pty->term, bytes, (size_t)len);
		if (pty->recording)
			fwrite(bytes, 1, (size_t)len, pty->recording);
	}
}

bool test_pty_shows(struct test_pty *pty, const char *text)
{
	read_output(pty);
	for (int row = 0; row < term_screen(pty->term).grid->rows; row++)
		if (strstr(screen_row_text(pty->term, row).text, text))
			return true;
	return false;
}

bool test_pty_cursor_is_by(struct test_pty *pty, const char *text)
{
	read_output(pty);

	const struct cursor cursor = term_screen(pty->term).cursor;

	return cursor.shape != CURSOR_HIDDEN &&
	       strstr(screen_row_text(pty->term, cursor.row).text, text);
}

bool test_pty_expect(struct test_pty *pty, const char *text)
{
	int rounds = 0;

	do {
		if (test_pty_shows(pty, text))
			return true;
	} while (keep_waiting(&rounds));
	for (int row = 0; row < term_screen(pty->term).grid->rows; row++)
		fprintf(stderr, "%s\n", screen_row_text(pty->term, row).text);
	return false;
}

int test_pty_wait(struct test_pty *pty)
{
	siginfo_t exited = { 0 };

	for (int rounds = 0; !exited.si_pid;) {
		if (!keep_waiting(&rounds))
			return -1;
		waitid(P_PID, (id_t)pty->pid, &exited, WEXITED | WNOHANG | WNOWAIT);
		read_output(pty);
	}
	return shell_finish(pty->pid).status;
}

bool test_pty_is_raw(const struct test_pty *pty)
{
	struct termios modes;

	return tcgetattr(pty->master, &modes) == 0 && !(modes.c_lflag & (ICANON | ECHO));
}

void test_pty_close(struct test_pty *pty)
{
	close(pty->master);
	close(pty->slave);
	term_free(pty->term);
}
