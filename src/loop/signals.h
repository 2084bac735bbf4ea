/* Signals as events of the loop. */
#ifndef SRC_LOOP_SIGNALS_H
#define SRC_LOOP_SIGNALS_H

#include <signal.h>

#include "lib/error.h"
#include "src/loop/loop.h"

struct signals {
	struct watch watch;
	void (*received)(void *user, int number);
	void *user;
};

/* Call it before any thread is made, so that all of them block these signals. */
int signals_start(struct signals *signals, struct loop *loop,
		  void (*received)(void *user, int number), void *user, struct error *err);

/* From here on a signal kills, so that nothing done at exit can hang for good. */
void signals_stop(struct signals *signals);

/* Sleeps outside the loop. Returns the signal that told us to end meanwhile, or 0. */
int signals_pause(uint64_t pause_ns);

#endif
