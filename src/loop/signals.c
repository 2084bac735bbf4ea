#include "src/loop/signals.h"

#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

static sigset_t handled_signals(void)
{
	static const int numbers[] = { SIGCHLD, SIGCONT, SIGINT,  SIGQUIT, SIGTERM,
				       SIGTSTP, SIGUSR1, SIGUSR2, SIGWINCH };
	struct sigaction hangup;
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_LEN(numbers); i++)
		sigaddset(&set, numbers[i]);
	if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* nohup */
		sigaddset(&set, SIGHUP);
	return set;
}

static void on_readable(void *user)
{
	const struct signals *signals = user;
	struct signalfd_siginfo info;

	if (read(signals->watch.fd, &info, sizeof(info)) == sizeof(info))
		signals->received(signals->user, (int)info.ssi_signo);
}

int signals_start(struct signals *signals, struct loop *loop,
		  void (*received)(void *user, int number), void *user, struct error *err)
{
	const sigset_t set = handled_signals();
	const int fd = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);

	if (fd < 0)
		return error_set(err, -errno,
				 "cannot watch for signals: %s; raise the limit on open files",
				 strerror(errno));
	signal(SIGCHLD, SIG_DFL); /* ignoring it, inherited, would lose the child's status */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signals->received = received;
	signals->user = user;
	loop_watch(loop, &signals->watch, fd, POLLIN, on_readable, signals);
	return 0;
}

int signals_pause(uint64_t pause_ns)
{
	const struct timespec pause = clock_timespec(pause_ns);
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGHUP);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGQUIT);
	sigaddset(&set, SIGTERM);

	const int number = sigtimedwait(&set, NULL, &pause);

	return MAX(number, 0);
}

void signals_stop(struct signals *signals)
{
	const sigset_t set = handled_signals();
	struct signalfd_siginfo late;

	if (!signals->received)
		return;
	/* systemd and timeout(1) signal a whole group: ours may come after the child has died. */
	while (read(signals->watch.fd, &late, sizeof(late)) > 0)
		continue;
	close(signals->watch.fd);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
}
