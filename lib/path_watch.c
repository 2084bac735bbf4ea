#include "lib/path_watch.h"

#include <libgen.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/util.h"

/* Returns how many folders on the way up could not be watched. */
static int watch_nearest_folder(int inotify_fd, const char *path)
{
	const uint32_t events = IN_CREATE | IN_MOVED_TO | IN_ATTRIB | IN_DELETE_SELF |
				IN_MOVE_SELF | IN_ONLYDIR | IN_MASK_ADD;
	char *copy = xstrdup(path);
	char *folder = copy;
	bool at_root = false;
	int missing = 0;

	for (; !at_root; missing++) {
		folder = dirname(folder);
		at_root = strcmp(folder, ".") == 0 || strspn(folder, "/") == strlen(folder);
		if (inotify_add_watch(inotify_fd, folder, events) >= 0)
			break;
	}
	free(copy);
	return missing;
}

/* The next folder down may be made just before its parent is watched, so look until it settles. */
void path_watch_folder(int inotify_fd, const char *path)
{
	int missing = 0;
	int before;

	do {
		before = missing;
		missing = watch_nearest_folder(inotify_fd, path);
	} while (missing != before);
}

void discard_events(int fd)
{
	char events[4096];

	while (read(fd, events, sizeof(events)) > 0)
		continue;
}
