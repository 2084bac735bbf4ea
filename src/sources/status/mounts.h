/* Chooses the mounts that are this machine's disks, each once. A ZFS pool is one disk. */
#ifndef SRC_SOURCES_STATUS_MOUNTS_H
#define SRC_SOURCES_STATUS_MOUNTS_H

#include <stdio.h>

#include "term/view/status/page_data.h"

struct disk_space {
	uint64_t used_bytes;
	uint64_t free_bytes;
};

/* Returns false for a mount that is to be left out. */
typedef bool disk_measurer(const char *path, struct disk_space *space);

/* Fills in the disks, sorted by path, from text in the form of /proc/self/mountinfo. Only `measure`
 * touches a mount. `labels` is a folder like /dev/disk/by-label. */
void mounts_choose(struct disk_figures *disks, FILE *mountinfo, const char *labels,
		   disk_measurer *measure);

#endif
