/* The GPIO line on the reset pin of a module that is on I2C itself. */
#ifndef BACKENDS_BUS_RESET_LINE_H
#define BACKENDS_BUS_RESET_LINE_H

#include "lib/clock.h"
#include "lib/error.h"

/* The datasheets ask for 3 us (SSD1306) and 10 us (SH1106). Boards add a capacitor to the pin. */
#define RESET_PULSE_NS (10 * NS_PER_MS)
#define RESET_RECOVERY_NS (10 * NS_PER_MS)

struct reset_line;

/* Takes the line unless `*line` has it already, and returns when the module has come out of reset.
 * The line then stays high until reset_line_free(). */
int reset_line_pulse(struct reset_line **line, const char *name, struct error *err);
void reset_line_free(struct reset_line *line);

/* Explains why the line could not be set, and returns -EIO. */
int reset_line_error(int cause, struct error *err);

#endif
