/* The simulated display as a picture file. */
#ifndef BACKENDS_SIM_SNAPSHOT_H
#define BACKENDS_SIM_SNAPSHOT_H

#include <stdio.h>

#include "backends/sim/readback.h"

/* Whether libpng is there. */
int snapshot_check(struct error *err);

/* Writes a PNG of the display, with the module's own dot pitch, gaps and colours. */
bool snapshot_write(const struct readback *readback, FILE *file);

#endif
