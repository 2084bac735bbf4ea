/* Chooses the mounts that are this machine's disks, each once. */
#ifndef SRC_SOURCES_STATUS_MOUNTS_H
#define SRC_SOURCES_STATUS_MOUNTS_H

#include <stdio.h>

#include "term/view/status/page_data.h"

/* Fills in the paths, sorted, from text in the form of /proc/self/mountinfo. It touches none.
 * `labels` is a folder like /dev/disk/by-label. */
void mounts_choose(struct disk_figures *disks, FILE *mountinfo, const char *labels);

#endif
