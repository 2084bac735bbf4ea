/* A bounded queue of bytes for a non-blocking descriptor whose reader may be slow, or gone. */
#ifndef SRC_LOOP_OUTBOX_H
#define SRC_LOOP_OUTBOX_H

#include <stddef.h>

#include "src/loop/loop.h"

enum { OUTBOX_CAPACITY = 64 << 10 };

struct outbox {
	struct watch watch;
	void (*drained)(void *user); /* called from the loop, after bytes had to wait */
	void *user;
	size_t len;
	char bytes[OUTBOX_CAPACITY];
};

void outbox_init(struct outbox *outbox, struct loop *loop, int fd, void (*drained)(void *user),
		 void *user);

/* Drops what is queued. While `fd` is -1, so is all that is sent. */
void outbox_reset(struct outbox *outbox, int fd);

/* What does not fit is dropped whole, so that no sequence is ever cut. */
void outbox_send(struct outbox *outbox, const char *bytes, size_t len);

/* Outside the loop: waits for the queue to go, but not for a reader that has stalled. */
void outbox_finish(struct outbox *outbox);

#endif
