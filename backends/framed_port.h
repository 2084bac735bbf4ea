/* The port of a controller on I2C. It queues bytes, and frames them with control bytes. */
#ifndef BACKENDS_FRAMED_PORT_H
#define BACKENDS_FRAMED_PORT_H

#include "backends/port.h"

struct port *framed_port_new(void);

#endif
