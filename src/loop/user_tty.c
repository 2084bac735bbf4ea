/* The state is global because a signal handler needs it. */
#include "src/loop/user_tty.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "lib/log.h"

/* No wrapping, so that a window too narrow cuts the picture and does not scramble it. */
#define ENTER_SCREEN "\033[?1049h\033[?7l\033[2J"
/* CAN first, as a stalled terminal may have been left inside a sequence. */
#define LEAVE_SCREEN "\030\033[m\033[0 q\033[?25h\033[?7h\033[?1049l"

static volatile sig_atomic_t active;
static bool has_keyboard;
static struct termios cooked;
static int screen_fd = -1;
static int stdout_flags;

static void write_screen(const char *text)
{
	const ssize_t written = write(screen_fd, text, strlen(text));

	(void)written; /* a terminal that takes nothing has nothing to put back */
}

static bool in_foreground(void)
{
	const pid_t foreground = tcgetpgrp(STDIN_FILENO);

	return foreground < 0 || foreground == getpgrp();
}

static void give_back(void)
{
	if (!active)
		return;
	active = 0;
	if (has_keyboard && in_foreground())
		tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
	if (screen_fd >= 0)
		write_screen(LEAVE_SCREEN);
	if (screen_fd == STDOUT_FILENO)
		fcntl(STDOUT_FILENO, F_SETFL, stdout_flags);
}

static void on_fatal_signal(int number)
{
	give_back();
	raise(number); /* SA_RESETHAND has put the default action back */
}

static void guard_exits(void)
{
	static const int fatal[] = { SIGABRT, SIGALRM, SIGBUS, SIGFPE,	SIGILL,	   SIGIO,  SIGPROF,
				     SIGPWR,  SIGSEGV, SIGSYS, SIGTRAP, SIGVTALRM, SIGXCPU };
	const struct sigaction action = { .sa_handler = on_fatal_signal,
					  .sa_flags = (int)SA_RESETHAND };
	static bool guarded;

	active = 1;
	if (guarded)
		return;
	guarded = true;
	atexit(user_tty_restore);
	for (size_t i = 0; i < ARRAY_LEN(fatal); i++)
		sigaction(fatal[i], &action, NULL);
}

static void enter_raw_mode(void)
{
	struct termios raw = cooked;

	cfmakeraw(&raw);
	raw.c_oflag = cooked.c_oflag;
	raw.c_cflag = cooked.c_cflag;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

static void enter_screen(void)
{
	if (screen_fd == STDOUT_FILENO)
		fcntl(STDOUT_FILENO, F_SETFL, stdout_flags | O_NONBLOCK);
	write_screen(ENTER_SCREEN);
	log_hold(isatty(STDERR_FILENO));
}

bool user_tty_take_keyboard(void)
{
	if (tcgetattr(STDIN_FILENO, &cooked) < 0 || !in_foreground())
		return false;
	has_keyboard = true;
	guard_exits();
	enter_raw_mode();
	return true;
}

int user_tty_take_screen(void)
{
	/* O_NONBLOCK on stdout itself would reach the shell too, so that is the last resort. */
	screen_fd = open("/proc/self/fd/1", O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (screen_fd < 0) {
		screen_fd = STDOUT_FILENO;
		stdout_flags = fcntl(STDOUT_FILENO, F_GETFL);
	}
	guard_exits();
	enter_screen();
	return screen_fd;
}

void user_tty_restore(void)
{
	give_back();
	log_hold(false);
}

void user_tty_resume(void)
{
	if (has_keyboard && in_foreground())
		enter_raw_mode();
	if (screen_fd >= 0 && !active)
		enter_screen();
	active = 1;
}
