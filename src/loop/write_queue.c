#include "src/loop/write_queue.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { STALL_MS = 1000 };

static void write_some(struct write_queue *write_queue)
{
	const ssize_t written = write(write_queue->watch.fd, write_queue->bytes, write_queue->len);

	if (written >= 0) {
		write_queue->len -= (size_t)written;
		memmove(write_queue->bytes, write_queue->bytes + written, write_queue->len);
	} else if (errno != EAGAIN && errno != EINTR) {
		write_queue->len = 0;
	}
	write_queue->watch.events = write_queue->len ? POLLOUT : 0;
}

static void on_writable(void *user)
{
	struct write_queue *write_queue = user;

	write_some(write_queue);
	if (!write_queue->len)
		write_queue->drained(write_queue->user);
}

void write_queue_init(struct write_queue *write_queue, struct loop *loop, int fd,
		      void (*drained)(void *user), void *user)
{
	loop_watch(loop, &write_queue->watch, fd, 0, on_writable, write_queue);
	write_queue->drained = drained;
	write_queue->user = user;
	write_queue->len = 0;
}

void write_queue_reset(struct write_queue *write_queue, int fd)
{
	write_queue->watch.fd = fd;
	write_queue->watch.events = 0;
	write_queue->len = 0;
}

void write_queue_send(struct write_queue *write_queue, const char *bytes, size_t len)
{
	if (len > WRITE_QUEUE_CAPACITY - write_queue->len)
		return;
	memcpy(write_queue->bytes + write_queue->len, bytes, len);
	write_queue->len += len;
	if (!write_queue->watch.events)
		write_some(write_queue);
}

void write_queue_finish(struct write_queue *write_queue)
{
	struct pollfd writable = { .fd = write_queue->watch.fd, .events = POLLOUT };

	while (write_queue->len && poll(&writable, 1, STALL_MS) > 0)
		write_some(write_queue);
}
