/* Errors that carry their own message. */
#ifndef LIB_ERROR_H
#define LIB_ERROR_H

#include "lib/util.h"

/* Why a call failed: one line that names the cause and the remedy. Only src/ prints it. */
struct error {
	char text[512];
};

void error_format(struct error *err, const char *format, ...) PRINTF_LIKE(2);

/* Fills `err` and evaluates to `code`, a negative errno. `code` is read after the text is made. */
#define error_set(err, code, ...) (error_format(err, __VA_ARGS__), (code))

/* For a feature that configure left out. */
int error_left_out(struct error *err, const char *feature, const char *packages);

/* Puts "context: " in front of the text. */
void error_prefix(struct error *err, const char *format, ...) PRINTF_LIKE(2);

#endif
