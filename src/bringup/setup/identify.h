/* The second step: tries what the display may be, the likeliest first, until the user sees it. */
#ifndef SRC_BRINGUP_SETUP_IDENTIFY_H
#define SRC_BRINGUP_SETUP_IDENTIFY_H

#include "src/bringup/setup/detection.h"

/* Completes the finding's configuration. */
int identify_display(struct detection *detection, struct error *err);

#endif
