/* Joins a source, the view, the panel and the controls. */
#ifndef SRC_SESSION_H
#define SRC_SESSION_H

#include "src/settings/options.h"

/* Runs a source on a display until it ends. Returns the exit status. */
int session_run(const struct options *options);

#endif
