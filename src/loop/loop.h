/* The event loop. It sleeps until a descriptor is ready or a timer is due, and no longer. */
#ifndef SRC_LOOP_LOOP_H
#define SRC_LOOP_LOOP_H

#include <poll.h>
#include <stdbool.h>

#include "lib/clock.h"

/* Watches and timers belong to their users, who change them at will. They are never removed,
 * so they must last for as long as the loop runs. */
struct watch {
	int fd;
	short events; /* 0 switches it off */
	void (*ready)(void *user);
	void *user;
	bool can_wait; /* it brings only text, which is read as well in a batch */

	struct watch *next;
	int slot;
};

struct timer {
	uint64_t due_ns; /* CLOCK_NEVER switches it off, as firing does */
	void (*fire)(void *user);
	void *user;

	struct timer *next;
};

/* Zero is an empty loop. */
struct loop {
	struct watch *watches;
	struct timer *timers;
	uint64_t batch_until_ns; /* until then, watches that can wait do not wake it */
	bool stopped;
};

void loop_watch(struct loop *loop, struct watch *watch, int fd, short events,
		void (*ready)(void *user), void *user);

/* The timer starts switched off. */
void loop_timer(struct loop *loop, struct timer *timer, void (*fire)(void *user), void *user);

static inline void timer_start(struct timer *timer, uint64_t delay_ns)
{
	timer->due_ns = clock_now_ns() + delay_ns;
}

/* Returns once a handler has set `stopped`. */
void loop_run(struct loop *loop);

#endif
