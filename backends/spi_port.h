/* The port of a controller on SPI. Each run of commands or of data is one message, and the D/C pin
 * says which it is. */
#ifndef BACKENDS_SPI_PORT_H
#define BACKENDS_SPI_PORT_H

#include "backends/port.h"

struct port *spi_port_new(void);

#endif
