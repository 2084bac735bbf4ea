/* The simulator: a bus whose pins drive a board on a virtual clock. It never really waits. */
#ifndef BACKENDS_SIM_SIM_H
#define BACKENDS_SIM_SIM_H

#include "backends/bus/bus.h"
#include "backends/sim/board.h"

/* `bus` must be the simulator. */
struct board *sim_board(struct bus *bus);

#endif
