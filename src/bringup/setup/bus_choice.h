/* The first step: which wires lead to the display. Nothing is written to any. */
#ifndef SRC_BRINGUP_SETUP_BUS_CHOICE_H
#define SRC_BRINGUP_SETUP_BUS_CHOICE_H

#include "src/bringup/setup/detection.h"

/* Returns 0 once the user has agreed to the finding's bus being written to. */
int bus_choice_ask(struct detection *detection, struct error *err);

#endif
