/* Joins a source, the schedule, the panel and the controls. */
#ifndef SRC_SESSION_H
#define SRC_SESSION_H

#include "src/settings/options.h"

/* Runs a source on a display until it ends. Returns the exit status. A guest may have a
 * connection to the owner already, and `owner_fd` is -1 otherwise. */
int session_run(const struct options *options, int owner_fd);

#endif
