/* A guest's side of --share: it sends frames to the owner, and outlives its restarts. */
#ifndef SRC_PANEL_SHARE_GUEST_H
#define SRC_PANEL_SHARE_GUEST_H

#include "src/loop/loop.h"
#include "src/panel/share/socket.h"

struct guest {
	const struct options *options;
	struct watch watch; /* its descriptor is -1 while the owner is away */
	struct timer retry_timer;
	bool has_complained;

	struct message picture; /* of another kind until there is something to see */
	bool is_unsent;

	void (*on_contacts)(void *user, unsigned contacts); /* the user sets these two */
	void *user;
};

/* If somebody shares the display that the options name, makes them those of a guest. */
int guest_look_for_owner(struct options *options, struct error *err);

/* After this, call guest_finish(). */
void guest_start(struct guest *guest, struct loop *loop, const struct options *options);

/* The latest frame wins. */
void guest_show(struct guest *guest, const struct frame *frame, uint8_t lamp);

/* Returns when the owner has the last frame, or has had its time to take it. */
void guest_finish(struct guest *guest);

#endif
