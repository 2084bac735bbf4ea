/* The monotonic clock, and exact waits. */
#ifndef LIB_CLOCK_H
#define LIB_CLOCK_H

#include <stdbool.h>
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

/* While set, this thread sleeps through all but the shortest waits, and so they end late. */
void clock_spare_cpu(bool spare);

/* The processor time that this thread has used. */
uint64_t clock_thread_cpu_ns(void);

#endif
