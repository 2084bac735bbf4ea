/* A guest that has ended leaves its problems and its unread pages with the owner. */
#ifndef SRC_SHARE_DELIVERY_H
#define SRC_SHARE_DELIVERY_H

#include "src/settings/options.h"
#include "src/share/protocol.h"
#include "term/schedule/schedule.h"

struct delivery {
	const struct options *options;
	struct schedule *schedule;
	struct problem_list *problems; /* They have yet to be sent. It may be NULL. */
	uint32_t more_mark;
	bool is_interrupted; /* it leaves only the page that it is at, and does not wait for room */
	uint8_t light;
};

/* Closes `fd`, which is a connection to the owner or -1. Waits for as long as the owner has no
 * room. Returns 0, or says why the message was not delivered and returns an exit status. */
int delivery_run(const struct delivery *delivery, int fd);

/* The same for a request that the owner answers with MESSAGE_TAKEN. Returns 0 or a negative errno.
 */
int delivery_send_request(const struct options *options, int fd, const struct message *request,
			  struct error *err);

#endif
