/* The port of a controller on I2C. It queues bytes, and frames them with control bytes. */
#ifndef BACKENDS_I2C_PORT_H
#define BACKENDS_I2C_PORT_H

#include "backends/port.h"

struct port *i2c_port_new(void);

#endif
