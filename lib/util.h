/* Small macros that everyone needs. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <stddef.h>

#define ARRAY_LEN(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* lcdterm's own failures, as env(1) and timeout(1) report theirs. */
enum { EXIT_OWN_FAILURE = 125, EXIT_SIGNAL_BASE = 128 };

/* `low` wins when the range is empty. */
static inline int clamp(int value, int low, int high)
{
	return MAX(low, MIN(value, high));
}

#endif
