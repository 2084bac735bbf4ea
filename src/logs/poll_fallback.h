/* Where inotify is mute: the writer is on another machine, or is the kernel. */
#ifndef SRC_LOGS_POLL_FALLBACK_H
#define SRC_LOGS_POLL_FALLBACK_H

#include "lib/clock.h"

#define POLL_INTERVAL_NS (1 * NS_PER_S)

enum polling {
	POLLING_NONE,
	POLLING_REMOTE,	   /* the file grows as any other */
	POLLING_GENERATED, /* it is made anew for each read, as in /proc and /sys */
};

/* By the file system of the path, or of the nearest folder above it that exists. */
enum polling polling_needed(const char *path);

#endif
