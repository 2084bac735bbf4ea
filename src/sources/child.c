/* The source that is a program on a pty. */
#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/sources/reaper.h"
#include "src/sources/spawn.h"
#include "src/sources/stdin_feed.h"

/* How long a child that was told to end has, first until it is hung up on, then until we go. */
#define GRACE_NS (3 * NS_PER_S)

#define FIRST_RESPAWN_NS (500 * NS_PER_MS)
#define LONGEST_RESPAWN_NS (30 * NS_PER_S)
#define HEALTHY_RUN_NS (10 * NS_PER_S)

struct child {
	struct pty pty;
	struct stdin_feed stdin_feed;
	pid_t pid; /* -1 between runs */
	struct reaper reaper;
	bool is_shell;	   /* It is known to be one, or has given the terminal to a job. */
	bool was_typed_to; /* in this run */

	int ending_signal;
	bool hung_up;
	struct timer grace_timer;

	int stop_signal; /* what ended the respawning */
	uint64_t started_ns;
	uint64_t respawn_delay_ns;
	struct timer respawn_timer;
};

static int start(struct child *self, struct error *err)
{
	self->started_ns = clock_now_ns();
	if (pty_open(&self->pty, err) < 0)
		return EXIT_OWN_FAILURE;
	return spawn_on_tty(&self->pid, self->pty.slave, self->pty.host, err);
}

/* A status script that ends well is run again soon; only quick failures slow things down. */
static void respawn_later(struct child *self, int status)
{
	if (status == 0 || clock_now_ns() - self->started_ns > HEALTHY_RUN_NS)
		self->respawn_delay_ns = 0;
	self->respawn_delay_ns =
		MAX(MIN(2 * self->respawn_delay_ns, LONGEST_RESPAWN_NS), FIRST_RESPAWN_NS);
	timer_start(&self->respawn_timer, self->respawn_delay_ns);
	pty_close(&self->pty); /* a fresh one cuts off whatever the last session left running */
	/* The next user is not to page back through a session. Mere output is left to be read. */
	if (self->was_typed_to || self->pty.host->view.mode != VIEW_READ)
		term_forget_history(self->pty.term);
	self->was_typed_to = false;
	self->pty.host->drained(self->pty.host);
	self->pty.host->moved(self->pty.host);
}

static void respawn(void *user)
{
	struct child *self = user;
	struct error err;

	term_recover(self->pty.term);

	const int status = start(self, &err);

	if (status) {
		log_line("%s", err.text);
		respawn_later(self, status);
	}
}

/* The end is the child's exit, not the pty's: a grandchild may hold that open for ever. */
static void finish(struct child *self, int status)
{
	struct source_host *host = self->pty.host;

	self->pid = -1;
	pty_drain(&self->pty);
	self->pty.watch.events = 0;
	term_finish(self->pty.term);
	if (!host->options->respawn)
		host->ended(host, status);
	else if (self->stop_signal) /* the same whether it came during a run or between two */
		host->ended(host, EXIT_SIGNAL_BASE + self->stop_signal);
	else
		respawn_later(self, status);
}

static void reap(struct child *self)
{
	int status;

	if (self->pid > 0 && reaper_collect(&self->reaper, self->pid, &status))
		finish(self, status);
}

/* An interactive shell ignores SIGTERM, and would keep "kill lcdterm" from ever working. */
static void on_grace_over(void *user)
{
	struct child *self = user;

	if (self->hung_up) {
		finish(self, EXIT_SIGNAL_BASE + self->ending_signal);
		return;
	}
	self->hung_up = true;
	kill(-self->pid, SIGHUP);
	timer_start(&self->grace_timer, GRACE_NS);
}

static void pass_signal(struct source *source, int number)
{
	struct child *self = (struct child *)source;
	const pid_t group = tcgetpgrp(self->pty.master);

	if (number == SIGCHLD) {
		reap(self);
		return;
	}
	if (number == SIGUSR2) {
		if (self->pid > 0)
			kill(self->pid, number);
		return;
	}
	self->stop_signal = number;
	if (self->pid <= 0) {
		self->pty.host->ended(self->pty.host, EXIT_SIGNAL_BASE + number);
	} else if (number == SIGINT || number == SIGQUIT) {
		kill(group > 0 ? -group : -self->pid, number); /* as the keys would */
	} else {
		kill(-self->pid, number);
		kill(-self->pid, SIGCONT);
		if (!self->ending_signal)
			timer_start(&self->grace_timer, GRACE_NS);
		self->ending_signal = number;
	}
}

/* Between two runs nobody is there to type to. */
static struct screen child_screen(void *user)
{
	const struct child *self = user;
	struct screen screen = pty_screen(user);

	if (self->pid <= 0 && self->pty.host->options->respawn)
		screen.cursor.shape = CURSOR_HIDDEN;
	return screen;
}

/* A shell with job control gives the terminal to each command, and then takes it back. */
static enum foreground foreground(void *user)
{
	struct child *self = user;
	const pid_t group = tcgetpgrp(self->pty.master);
	struct termios modes;

	self->is_shell |= self->pid > 0 && group > 0 && group != self->pid;
	if (self->is_shell && group == self->pid)
		return FOREGROUND_SHELL;
	return tcgetattr(self->pty.master, &modes) == 0 && !(modes.c_lflag & ICANON)
		       ? FOREGROUND_LINE_EDITOR
		       : FOREGROUND_PROGRAM;
}

static void press(struct source *source, struct key key)
{
	((struct child *)source)->was_typed_to = true;
	pty_press(source, key);
}

static void close_child(struct source *source)
{
	pty_release((struct pty *)source);
	free(source);
}

int child_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .close = close_child,
					       .press = press,
					       .congested = pty_congested,
					       .signal = pass_signal };
	struct child *self = xcalloc(1, sizeof(*self));

	*out = &self->pty.base;
	if (pty_init(&self->pty, &ops, host, err) < 0)
		return EXIT_OWN_FAILURE;
	self->pty.base.content.screen = child_screen;
	self->pty.base.content.foreground = foreground;
	self->is_shell = spawn_is_interactive_shell(host->options);
	loop_timer(host->loop, &self->grace_timer, on_grace_over, self);
	loop_timer(host->loop, &self->respawn_timer, respawn, self);
	if (host->options->stdin_kind == STDIN_DATA)
		stdin_feed_start(&self->stdin_feed, &self->pty);
	return start(self, err);
}
