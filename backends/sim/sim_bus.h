/* The simulator: a bus whose pins drive a board on a virtual clock. It never really waits. */
#ifndef BACKENDS_SIM_SIM_BUS_H
#define BACKENDS_SIM_SIM_BUS_H

#include "backends/bus/bus.h"
#include "backends/sim/module_model.h"

/* `bus` must be the simulator. */
struct board *sim_board(struct bus *bus);

#endif
