/* What a guest costs: the time of its frames, and the owner's memory. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

static double time_to_glass(int fd, enum workload work)
{
	double ms[WORKLOAD_STEPS + 1];

	for (int step = 0; step <= WORKLOAD_STEPS; step++) {
		const struct workload_frame frame = workload_frame(work, step);
		const uint64_t sent_ns = clock_now_ns();

		workload_write(fd, &frame);
		usleep(150000);
		AWAIT(workload_is_on_bench(&frame));
		ms[step] = (double)(bench_now().last_change_ns - sent_ns) / NS_PER_MS;
	}
	return median(ms + 1, WORKLOAD_STEPS);
}

/* Each third one is killed while it floods. */
static void come_and_go(int count)
{
	if (shell("for i in $(seq %d); do if [ $((i %% 3)) = 0 ]; then "
		  "timeout -s KILL 0.03 lcdterm" ON_I2C "--fps 1000 -- seq 9999999; "
		  "else echo $i | lcdterm" ON_I2C "|| exit; fi; done; true",
		  count)
		    .status != 0)
		give_up("each guest is let in");
}

static long count_descriptors(pid_t pid)
{
	sleep(1);
	return process_descriptors(pid);
}

void bench_guests(void)
{
	double own_ms[WORKLOAD_COUNT];
	char text[96];
	pid_t owner;
	pid_t guest;

	bench_wire("wh2004a-jt", PCF8574_PINS);

	int fd = start_linked(&owner, ON_I2C "--share");

	for (int work = 0; work < WORKLOAD_COUNT; work++)
		own_ms[work] = time_to_glass(fd, work);
	close(fd);
	unlink("lcd");
	fd = start_linked(&guest, ON_I2C);
	for (int work = 0; work < WORKLOAD_COUNT; work++) {
		const double ratio = time_to_glass(fd, work) / own_ms[work];

		snprintf(text, sizeof(text), "A guest's output to last byte, %s",
			 workload_names[work]);
		report(text, "", ratio <= 1.5, "within 1.5x", "%.2fx the owner's own", ratio);
	}
	close(fd);
	stop(guest, false);
	come_and_go(30);

	const long descriptors = count_descriptors(owner);
	const double before = (double)process_number(owner, "VmRSS");

	come_and_go(1000);

	const long more = count_descriptors(owner) - descriptors;
	const double growth = (double)process_number(owner, "VmRSS") / before;

	report("The owner after 1,000 more guests, a third of them killed", "",
	       growth < 1.02 && !more, "level", "%.2fx the memory, %ld more descriptors", growth,
	       more);
	stop(owner, true);
}
