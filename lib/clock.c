#include "lib/clock.h"

#include <stdbool.h>
#include <sys/prctl.h>

#include "lib/util.h"

/* However late the scheduler is, no wait spins for longer than this. */
#define MAX_SPIN_NS (100 * NS_PER_US)

/* A shorter sleep would cost more than it saves. */
#define MIN_SLEEP_NS (10 * NS_PER_US)

static uint64_t read_clock(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

uint64_t clock_now_ns(void)
{
	return read_clock(CLOCK_MONOTONIC);
}

struct timespec clock_timespec(uint64_t ns)
{
	return (struct timespec){ (time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S) };
}

static _Thread_local bool spares_cpu;

uint64_t clock_thread_cpu_ns(void)
{
	return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

void clock_spare_cpu(bool spare)
{
	spares_cpu = spare;
}

void clock_wait_until(uint64_t deadline_ns)
{
	/* A running average of how late this thread wakes from a sleep. */
	static _Thread_local uint64_t lateness_ns = MAX_SPIN_NS / 2;
	static _Thread_local bool slack_removed;

	for (uint64_t now = clock_now_ns(); now < deadline_ns; now = clock_now_ns()) {
		const uint64_t spin_ns =
			spares_cpu ? MIN_SLEEP_NS : MIN(2 * lateness_ns, MAX_SPIN_NS);

		if (deadline_ns - now <= spin_ns)
			continue;
		if (!slack_removed) {
			/* The default slack, 50 us, is as long as a whole HD44780 write. */
			prctl(PR_SET_TIMERSLACK, 1UL);
			slack_removed = true;
		}

		const uint64_t wake_ns = spares_cpu ? deadline_ns : deadline_ns - spin_ns;
		const struct timespec wake = clock_timespec(wake_ns);

		if (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL) == 0) {
			const uint64_t late_ns = clock_now_ns() - wake_ns;

			lateness_ns = (7 * lateness_ns + MIN(late_ns, MAX_SPIN_NS)) / 8;
		}
	}
}
