/* A running guest's connection: it sends frames to the owner, and outlives the owner's restarts. */
#ifndef SRC_SHARE_GUEST_H
#define SRC_SHARE_GUEST_H

#include "src/loop/loop.h"
#include "src/share/socket.h"

struct guest_events {
	void (*visible)(void *user, bool is_visible);
	void (*contacts)(void *user, unsigned contacts);
	void *user;
};

struct guest {
	const struct options *options;
	struct guest_events events;
	struct watch watch; /* its descriptor is -1 while the owner is away or has no room */
	struct timer retry_timer;
	bool has_complained;

	struct message picture; /* of another kind until there is something to see */
	bool is_unsent;
};

/* `fd` is a connection to the owner, or -1. At the end, hand `watch.fd` to delivery_run(). */
void guest_start(struct guest *guest, struct loop *loop, const struct options *options, int fd,
		 struct guest_events events);

/* The latest frame wins. */
void guest_show(struct guest *guest, const struct guest_page *page);

#endif
