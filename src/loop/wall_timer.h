/* A timer by the time of day. It also fires when the clock is set, which a board without a battery
 * does long after it starts. */
#ifndef SRC_LOOP_WALL_TIMER_H
#define SRC_LOOP_WALL_TIMER_H

#include "lib/error.h"
#include "src/loop/loop.h"

/* Zero is one that is not open. */
struct wall_timer {
	struct watch watch;
	void (*fire)(void *user);
	void *user;
};

int wall_timer_open(struct wall_timer *timer, struct loop *loop, void (*fire)(void *user),
		    void *user, struct error *err);
void wall_timer_close(struct wall_timer *timer);

/* It fires once. */
void wall_timer_start(struct wall_timer *timer, time_t due);

/* Returns the time now, and gives it in the time zone that the machine has now. */
time_t wall_time(struct tm *local);

/* Gives the time of day at an earlier moment of clock_now_ns(). It is reckoned back from now, so it
 * is right even if the clock has been set since. */
void wall_time_at(uint64_t monotonic_ns, struct tm *local);

#endif
