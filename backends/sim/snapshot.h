/* The simulated glass as a picture file. */
#ifndef BACKENDS_SIM_SNAPSHOT_H
#define BACKENDS_SIM_SNAPSHOT_H

#include <stdio.h>

#include "backends/sim/glass.h"

/* Whether libpng is there. */
int snapshot_check(struct error *err);

/* Writes a PNG of the glass, with the module's own dot pitch, gaps and colours. */
bool snapshot_write(const struct glass *glass, FILE *file);

#endif
