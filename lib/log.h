/* lcdterm's own messages. */
#ifndef LIB_LOG_H
#define LIB_LOG_H

#include <stdbool.h>

#include "lib/util.h"

/* Writes "lcdterm: ..." as one line on stderr, from any thread. Control characters, which may
 * come from a file name or an option, are shown as '?'. */
void log_line(const char *format, ...) PRINTF_LIKE(1);

/* While a live picture covers the terminal, the first few lines are kept until it is gone. */
void log_hold(bool hold);

#endif
