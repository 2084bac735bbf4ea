#include "src/loop/loop.h"

#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"

void loop_watch(struct loop *loop, struct watch *watch, int fd, short events,
		void (*ready)(void *user), void *user)
{
	*watch = (struct watch){ fd, events, ready, user, false, loop->watches, -1 };
	loop->watches = watch;
}

void loop_timer(struct loop *loop, struct timer *timer, void (*fire)(void *user), void *user)
{
	*timer = (struct timer){ CLOCK_NEVER, fire, user, loop->timers };
	loop->timers = timer;
}

static void fire_due_timers(struct loop *loop)
{
	const uint64_t now = clock_now_ns();

	for (struct timer *timer = loop->timers; timer && !loop->stopped; timer = timer->next) {
		if (timer->due_ns <= now) {
			timer->due_ns = CLOCK_NEVER;
			timer->fire(timer->user);
		}
	}
}

static void wait_for_events(const struct loop *loop, struct pollfd *fds, size_t count,
			    uint64_t due_ns)
{
	const uint64_t now = clock_now_ns();

	for (const struct timer *timer = loop->timers; timer; timer = timer->next)
		due_ns = MIN(due_ns, timer->due_ns);

	const struct timespec timeout = clock_timespec(MAX(due_ns, now) - now);

	ppoll(fds, count, due_ns == CLOCK_NEVER ? NULL : &timeout, NULL);
}

void loop_run(struct loop *loop)
{
	size_t capacity = 4;
	struct pollfd *fds = xcalloc(capacity, sizeof(*fds));

	while (!loop->stopped) {
		const bool is_batching = clock_now_ns() < loop->batch_until_ns;
		size_t count = 0;

		for (struct watch *watch = loop->watches; watch; watch = watch->next) {
			const bool is_on = watch->events && !(is_batching && watch->can_wait);

			watch->slot = is_on && watch->fd >= 0 ? (int)count : -1;
			if (watch->slot < 0)
				continue;
			if (count == capacity) {
				capacity *= 2;
				fds = xrealloc(fds, capacity * sizeof(*fds));
			}
			fds[count++] = (struct pollfd){ .fd = watch->fd, .events = watch->events };
		}
		wait_for_events(loop, fds, count, is_batching ? loop->batch_until_ns : CLOCK_NEVER);
		for (struct watch *watch = loop->watches; watch && !loop->stopped;
		     watch = watch->next)
			if (watch->slot >= 0 && fds[watch->slot].revents && watch->events &&
			    fds[watch->slot].fd == watch->fd)
				watch->ready(watch->user);
		fire_due_timers(loop);
	}
	free(fds);
}
