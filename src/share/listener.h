/* The owner's socket, and who may come in by it. */
#ifndef SRC_SHARE_LISTENER_H
#define SRC_SHARE_LISTENER_H

#include <sys/types.h>

#include "src/share/socket.h"

struct listener {
	int fd;
	struct sockaddr_un address;
	bool has_group;
	gid_t group;
	struct message refusal;
};

/* After a success, call listener_close(). */
int listener_open(struct listener *listener, const struct options *options, const char *name,
		  struct error *err);
void listener_close(struct listener *listener);

/* Returns a descriptor that does not block, or -1 if nobody came who may. */
int listener_accept(const struct listener *listener);

#endif
