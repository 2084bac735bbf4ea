/* --setup: from a connected module to a configuration, and the service. */
#ifndef SRC_BRINGUP_SETUP_SETUP_H
#define SRC_BRINGUP_SETUP_SETUP_H

#include "src/settings/options.h"

/* Every question comes before the first change to a file. */
int setup_run(const struct options *options, struct error *err);

#endif
