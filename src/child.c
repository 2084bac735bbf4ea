/* The source that is a program on a pty. */
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/spawn.h"
#include "src/typist.h"

/* How long a child that was told to end has, first until it is hung up on, then until we go. */
#define GRACE_NS (3 * NS_PER_S)

struct child {
	struct source base;
	struct source_host *host;
	struct pty pty;
	struct typist typist;
	pid_t pid;

	int ending_signal;
	bool hung_up;
	struct timer grace_timer;
};

static void send_bytes(struct source *source, const char *bytes, size_t len)
{
	outbox_send(&((struct child *)source)->pty.outbox, bytes, len);
}

static bool congested(const struct source *source)
{
	return pty_congested(&((const struct child *)source)->pty);
}

/* The end is the child's exit, not the pty's: a grandchild may hold that open for ever. */
static void finish(struct child *self, int status)
{
	self->pid = -1;
	pty_drain(&self->pty);
	term_finish(self->host->term);
	self->host->ended(self->host, status);
}

static void reap(struct child *self)
{
	int status;

	if (self->pid > 0 && waitpid(self->pid, &status, WNOHANG) == self->pid)
		finish(self, WIFEXITED(status) ? WEXITSTATUS(status)
					       : EXIT_SIGNAL_BASE + WTERMSIG(status));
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
	const pid_t foreground = tcgetpgrp(self->pty.master);

	if (number == SIGCHLD) {
		reap(self);
	} else if (number == SIGINT || number == SIGQUIT) {
		kill(foreground > 0 ? -foreground : -self->pid, number); /* as the keys would */
	} else if (number == SIGTERM || number == SIGHUP) {
		kill(-self->pid, number);
		kill(-self->pid, SIGCONT);
		if (!self->ending_signal)
			timer_start(&self->grace_timer, GRACE_NS);
		self->ending_signal = number;
	} else {
		kill(self->pid, number);
	}
}

static void close_child(struct source *source)
{
	pty_close(&((struct child *)source)->pty);
	free(source);
}

static int start(struct child *self, struct error *err)
{
	if (pty_open(&self->pty, err) < 0)
		return EXIT_OWN_FAILURE;
	return spawn_on_tty(&self->pid, self->pty.slave, self->host->options, err);
}

int child_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { send_bytes, congested, pass_signal, close_child };
	struct child *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	self->host = host;
	pty_init(&self->pty, host);
	loop_timer(host->loop, &self->grace_timer, on_grace_over, self);
	if (stdin_is_data())
		typist_start(&self->typist, &self->pty);
	*out = &self->base;
	return start(self, err);
}
