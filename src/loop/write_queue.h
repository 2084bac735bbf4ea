/* A bounded queue of bytes for a non-blocking descriptor whose reader may be slow, or gone. */
#ifndef SRC_LOOP_WRITE_QUEUE_H
#define SRC_LOOP_WRITE_QUEUE_H

#include <stddef.h>

#include "src/loop/loop.h"

enum { WRITE_QUEUE_CAPACITY = 64 << 10 };

struct write_queue {
	struct watch watch;
	void (*drained)(void *user); /* called from the loop, after bytes had to wait */
	void *user;
	size_t len;
	char bytes[WRITE_QUEUE_CAPACITY];
};

void write_queue_init(struct write_queue *write_queue, struct loop *loop, int fd,
		      void (*drained)(void *user), void *user);

/* Drops what is queued. While `fd` is -1, so is all that is sent. */
void write_queue_reset(struct write_queue *write_queue, int fd);

/* What does not fit is dropped whole, so that no sequence is ever cut. */
void write_queue_send(struct write_queue *write_queue, const char *bytes, size_t len);

/* Outside the loop: waits for the queue to go, but not for a reader that has stalled. */
void write_queue_finish(struct write_queue *write_queue);

#endif
