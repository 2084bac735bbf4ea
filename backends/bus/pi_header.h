/* A Raspberry Pi's header, whose pins are numbered differently from its GPIO lines. */
#ifndef BACKENDS_BUS_PI_HEADER_H
#define BACKENDS_BUS_PI_HEADER_H

#include <stdbool.h>

#include "lib/error.h"

/* The pin of the 40-pin header that has this line, or 0. */
int pi_header_pin(long line);

/* Whether the device tree says that this machine is a Raspberry Pi. */
bool pi_header_is_here(void);

/* Refuses a line of the header's chip that this machine, a Raspberry Pi, does not bring out. It
 * came from `list`, such as "rs=37,e=35", which the error gives again in line numbers. */
int pi_header_check(long line, const char *list, struct error *err);

#endif
