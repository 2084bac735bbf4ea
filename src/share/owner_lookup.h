/* Finds out, at the start, whether another lcdterm shares the display. */
#ifndef SRC_SHARE_OWNER_LOOKUP_H
#define SRC_SHARE_OWNER_LOOKUP_H

#include "src/settings/options.h"

/* If one does, the options become those of a guest. `*owner_fd` is the connection, or -1. */
int lookup_owner(struct options *options, int *owner_fd, struct error *err);

#endif
