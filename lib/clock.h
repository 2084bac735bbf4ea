/* The monotonic clock, and exact waits. */
#ifndef LIB_CLOCK_H
#define LIB_CLOCK_H

#include <stdint.h>
#include <time.h>

#define NS_PER_US UINT64_C(1000)
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)
#define CLOCK_NEVER UINT64_MAX

/* CLOCK_MONOTONIC. */
uint64_t clock_now_ns(void);

/* Never returns early. Sleeps for what the scheduler can deliver on time and spins the rest. */
void clock_wait_until(uint64_t deadline_ns);

struct timespec clock_timespec(uint64_t ns);

#endif
