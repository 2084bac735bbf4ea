/* A guest that has ended leaves its unread pages in the owner's queue, and --light leaves its
 * request. */
#ifndef SRC_SHARE_DELIVERY_H
#define SRC_SHARE_DELIVERY_H

#include "src/settings/options.h"
#include "term/schedule/schedule.h"

struct delivery {
	const struct options *options;
	struct schedule *schedule;
	bool is_interrupted; /* it leaves only the page that it is at, and does not wait for room */
	uint8_t light;
};

/* Closes `fd`, which is a connection to the owner or -1. Waits for as long as the owner has no
 * room. Returns 0, or says why the message was not delivered and returns an exit status. */
int delivery_run(const struct delivery *delivery, int fd);

/* The same for --light. Returns 0 or a negative errno. */
int delivery_send_light(const struct options *options, int fd, struct error *err);

#endif
