/* A workbench in shared memory: a GPIO chip and an I2C adapter, with a module wired to one of
 * them. The preloaded tap plays the kernel on it, and a test sets it up and watches. */
#ifndef TESTS_TAP_BENCH_H
#define TESTS_TAP_BENCH_H

#include <pthread.h>

#include "backends/sim/board.h"
#include "tests/tap/expander_model.h"

#define BENCH_VARIABLE "LCDTERM_TEST_BENCH" /* names the folder that holds the file "bench" */
#define BENCH_LABEL "bench-gpio"

enum { BENCH_LINES = 54 };

struct bench_counts {
	uint64_t requests; /* for GPIO lines */
	uint64_t calls;	   /* that set GPIO lines, or I2C transfers */
	uint64_t i2c_bits;
	uint64_t strobes;
	uint64_t lamp_switches;
	uint64_t conflicts; /* the host and the module drove the data pins at once */
};

struct bench {
	pthread_mutex_t lock;
	struct board board;
	int line_of_pin[PIN_COUNT]; /* a GPIO line or an expander's bit, where the board is wired */
	struct bench_counts counts;
	uint64_t first_change_ns; /* since it was last set to 0 */
	uint64_t last_change_ns;

	int open_errno;	   /* for both devices */
	int write_errno;   /* for every write, while it is set */
	bool short_writes; /* an I2C write stops half way */
	bool stalled;	   /* writes block while it is set */

	uint64_t levels; /* of the GPIO lines */
	uint64_t outputs;
	uint64_t pulled_up;
	uint64_t grounded; /* by a button; on I2C these are the expander's bits */
	uint64_t busy;
	uint32_t event_size;	     /* of the kernel API in use */
	int event_fifo[BENCH_LINES]; /* N: a line's edges go to the file "events-N" */

	struct expander_model expander;
	bool second_expander; /* another answers at the next address, wired to nothing */
	uint8_t address;
	uint32_t i2c_hz;
	unsigned long i2c_functions;
	size_t i2c_max_write;
	bool address_held; /* by a kernel driver */
};

#endif
