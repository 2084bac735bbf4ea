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

enum spi_signal { SPI_SCLK, SPI_MOSI, SPI_MISO, SPI_SELECT, SPI_SIGNALS };

/* The line that carries a signal of the spidev at `path`, or -1 if that is not known. */
long pi_header_spi_line(const char *path, enum spi_signal signal);

/* Refuses one of those lines for `name`. The kernel would hand it over, and SPI would stop. */
int pi_header_check_spi(const char *path, const char *name, long line, struct error *err);

#endif
