/* The frames that the traffic tests and the benchmark both send. */
#ifndef TESTS_SUPPORT_WORKLOADS_H
#define TESTS_SUPPORT_WORKLOADS_H

#include <stddef.h>

#include "term/text/cell.h"

enum workload { WORK_ALL_CELLS, WORK_LOG, WORK_DIGITS, WORKLOAD_COUNT };
enum { WORKLOAD_STEPS = 7 }; /* after step 0, which only sets the scene */

extern const char *const workload_names[WORKLOAD_COUNT];

/* A 20x4, its rows without their trailing spaces. */
struct workload_frame {
	char rows[4][21];
};

struct workload_frame workload_frame(enum workload work, int step);

/* To a terminal, in one write. */
void workload_write(int fd, const struct workload_frame *frame);
bool workload_is_on_fake(const struct workload_frame *frame);

/* Dots in which no byte is blank, or the same for both chips. */
struct frame workload_noise(void);

/* Sorts the values. */
double median(double *values, size_t count);

#endif
