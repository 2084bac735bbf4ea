/* A running guest's connection: it sends frames to the owner, and outlives the owner's restarts. */
#ifndef SRC_SHARE_GUEST_H
#define SRC_SHARE_GUEST_H

#include "src/loop/loop.h"
#include "src/share/socket.h"

struct guest_events {
	void (*visible)(void *user, bool is_visible);
	void (*contacts)(void *user, unsigned contacts);
	void (*step)(void *user, unsigned button);
	void *user;
};

struct guest {
	const struct options *options;
	struct guest_events events;
	struct watch watch; /* its descriptor is -1 while the owner is away or has no room */
	struct timer retry_timer;
	bool has_complained;
	bool has_place;		       /* The owner has taken it as a running guest. */
	struct problem_list *problems; /* They wait to be sent. It may be NULL. */

	struct message picture; /* of another kind until there is something to see */
	bool is_unsent;
};

/* `fd` is a connection to the owner, or -1. At the end, hand `watch.fd` to delivery_run(). */
void guest_start(struct guest *guest, struct loop *loop, const struct options *options, int fd,
		 struct problem_list *problems, struct guest_events events);

/* Sends the problems that are waiting, and then the frame, of which the latest wins. */
void guest_show(struct guest *guest, const struct guest_page *page);

/* Has the owner acknowledge all its problems. */
void guest_acknowledge(const struct guest *guest);

#endif
