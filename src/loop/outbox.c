#include "src/loop/outbox.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { STALL_MS = 1000 };

static void write_some(struct outbox *outbox)
{
	const ssize_t written = write(outbox->watch.fd, outbox->bytes, outbox->len);

	if (written >= 0) {
		outbox->len -= (size_t)written;
		memmove(outbox->bytes, outbox->bytes + written, outbox->len);
	} else if (errno != EAGAIN && errno != EINTR) {
		outbox->len = 0;
	}
	outbox->watch.events = outbox->len ? POLLOUT : 0;
}

static void on_writable(void *user)
{
	struct outbox *outbox = user;

	write_some(outbox);
	if (!outbox->len)
		outbox->drained(outbox->user);
}

void outbox_init(struct outbox *outbox, struct loop *loop, int fd, void (*drained)(void *user),
		 void *user)
{
	loop_watch(loop, &outbox->watch, fd, 0, on_writable, outbox);
	outbox->drained = drained;
	outbox->user = user;
	outbox->len = 0;
}

void outbox_reset(struct outbox *outbox, int fd)
{
	outbox->watch.fd = fd;
	outbox->watch.events = 0;
	outbox->len = 0;
}

void outbox_send(struct outbox *outbox, const char *bytes, size_t len)
{
	if (len > OUTBOX_CAPACITY - outbox->len)
		return;
	memcpy(outbox->bytes + outbox->len, bytes, len);
	outbox->len += len;
	if (!outbox->watch.events)
		write_some(outbox);
}

void outbox_finish(struct outbox *outbox)
{
	struct pollfd writable = { .fd = outbox->watch.fd, .events = POLLOUT };

	while (outbox->len && poll(&writable, 1, STALL_MS) > 0)
		write_some(outbox);
}
