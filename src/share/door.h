/* The owner's socket, and who may come in by it. */
#ifndef SRC_SHARE_DOOR_H
#define SRC_SHARE_DOOR_H

#include <sys/types.h>

#include "src/share/socket.h"

struct door {
	int fd;
	struct sockaddr_un address;
	bool has_group;
	gid_t group;
	struct message refusal;
};

/* After a success, call door_close(). */
int door_open(struct door *door, const struct options *options, const char *name,
	      struct error *err);
void door_close(struct door *door);

/* Returns a descriptor that does not block, or -1 if nobody came who may. */
int door_admit(const struct door *door);

#endif
