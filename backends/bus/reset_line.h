/* The GPIO line on the reset pin of a module that is on I2C itself. */
#ifndef BACKENDS_BUS_RESET_LINE_H
#define BACKENDS_BUS_RESET_LINE_H

#include "lib/error.h"

struct reset_line;

/* Takes the line unless `*line` has it already, and returns when the module has come out of reset.
 * The line then stays high until reset_line_free(). */
int reset_line_pulse(struct reset_line **line, const char *name, struct error *err);
void reset_line_free(struct reset_line *line);

#endif
