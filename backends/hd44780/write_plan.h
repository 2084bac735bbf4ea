/* Finds the cheapest writes that bring an HD44780's DDRAM from what it holds to what is wanted.
 * DDRAM is taken as the ring of 80 cells that the address counter runs through. */
#ifndef BACKENDS_HD44780_WRITE_PLAN_H
#define BACKENDS_HD44780_WRITE_PLAN_H

#include <stdbool.h>
#include <stdint.h>

enum { RING_CELLS = 80, RING_NOWHERE = -1, CODE_ANY = -1, CODE_BLANK = 0x20 };

struct plan_costs {
	uint32_t data;
	uint32_t command;
	uint32_t rs_change;
	uint32_t clear;
};

struct plan_request {
	uint8_t shown[RING_CELLS];
	int16_t wanted[RING_CELLS]; /* or CODE_ANY, for a cell off the display */
	int counter;		    /* where it is now, or RING_NOWHERE */
	int cursor;		    /* where it must end, or RING_NOWHERE */
	bool rs_high;
};

/* To follow it: Clear if asked, then write each run, setting the address unless the counter
 * already holds it; likewise for the cursor. A run begins and ends with a cell that changes. */
struct plan {
	bool clear;
	int run_count;
	struct plan_run {
		uint8_t start;
		uint8_t length; /* may run past the end of the ring */
	} runs[RING_CELLS];
	uint64_t cost;
};

void plan_writes(struct plan *plan, const struct plan_request *request,
		 const struct plan_costs *costs);

#endif
