#include "tests/support/desk.h"

#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void on_reply(void *user, const char *bytes, size_t len)
{
	if (write(((struct desk *)user)->master, bytes, len) < 0)
		abort();
}

void desk_open(struct desk *desk, int cols, int rows, const char *command)
{
	const struct winsize size = { .ws_row = (unsigned short)rows,
				      .ws_col = (unsigned short)cols };
	const struct term_config config = {
		.cols = cols,
		.rows = rows,
		.events = { .send = on_reply, .user = desk },
	};
	struct error err;

	if (openpty(&desk->master, &desk->slave, NULL, NULL, &size) < 0 ||
	    term_new(&desk->term, &config, &err) < 0)
		abort();
	desk->recording = NULL;
	fcntl(desk->master, F_SETFL, O_NONBLOCK);
	desk->pid = shell_start_on(desk->slave, command);
}

void desk_type(struct desk *desk, const char *keys)
{
	on_reply(desk, keys, strlen(keys));
}

static void read_output(struct desk *desk)
{
	char bytes[4096];
	ssize_t len;

	while ((len = read(desk->master, bytes, sizeof(bytes))) > 0) {
		term_feed(desk->term, bytes, (size_t)len);
		if (desk->recording)
			fwrite(bytes, 1, (size_t)len, desk->recording);
	}
}

bool desk_shows(struct desk *desk, const char *text)
{
	read_output(desk);
	for (int row = 0; row < term_screen(desk->term).grid->rows; row++)
		if (strstr(screen_row_text(desk->term, row).text, text))
			return true;
	return false;
}

bool desk_cursor_is_by(struct desk *desk, const char *text)
{
	read_output(desk);

	const struct cursor cursor = term_screen(desk->term).cursor;

	return cursor.shape != CURSOR_HIDDEN &&
	       strstr(screen_row_text(desk->term, cursor.row).text, text);
}

bool desk_expect(struct desk *desk, const char *text)
{
	int rounds = 0;

	do {
		if (desk_shows(desk, text))
			return true;
	} while (keep_waiting(&rounds));
	for (int row = 0; row < term_screen(desk->term).grid->rows; row++)
		fprintf(stderr, "%s\n", screen_row_text(desk->term, row).text);
	return false;
}

int desk_wait(struct desk *desk)
{
	siginfo_t exited = { 0 };

	for (int rounds = 0; !exited.si_pid;) {
		if (!keep_waiting(&rounds))
			return -1;
		waitid(P_PID, (id_t)desk->pid, &exited, WEXITED | WNOHANG | WNOWAIT);
		read_output(desk);
	}
	return shell_finish(desk->pid).status;
}

bool desk_is_raw(const struct desk *desk)
{
	struct termios modes;

	return tcgetattr(desk->master, &modes) == 0 && !(modes.c_lflag & (ICANON | ECHO));
}

void desk_close(struct desk *desk)
{
	close(desk->master);
	close(desk->slave);
	term_free(desk->term);
}
