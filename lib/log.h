#ifndef LIB_LOG_H
#define LIB_LOG_H

#include "lib/util.h"

/* Writes "lcdterm: ..." as one line on stderr, from any thread. Control characters, which may
 * come from a file name or an option, are shown as '?'. */
void log_line(const char *format, ...) PRINTF_LIKE(1);

#endif
