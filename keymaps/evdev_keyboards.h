/* Keyboards read through evdev: grabbed, so that the console does not get their keys too, and
 * picked up whenever they are plugged in. */
#ifndef KEYMAPS_EVDEV_KEYBOARDS_H
#define KEYMAPS_EVDEV_KEYBOARDS_H

#include "keymaps/xkb_layout.h"

struct keyboards_config {
	const char *device; /* a path, or "auto" for every keyboard */
	bool may_be_absent;
	struct layout_config layout;
	void (*pressed)(void *user, struct key key);
	void *user;
};

struct keyboards;

/* Free the result with keyboards_close(). */
int keyboards_open(struct keyboards **out, const struct keyboards_config *config,
		   struct error *err);
void keyboards_close(struct keyboards *keyboards);

/* Call keyboards_dispatch() whenever this is readable. */
int keyboards_fd(const struct keyboards *keyboards);
void keyboards_dispatch(struct keyboards *keyboards);

/* Names each keyboard that can be read, and grabs none. */
void keyboards_list(void (*found)(void *user, const char *path, const char *name), void *user);

#endif
