/* The share of a core under a busy log, and how promptly a key is shown just after it. */
#include <time.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { SECONDS = 10, KEYS = 15 };

static uint64_t cpu_ns_of(pid_t pid)
{
	struct timespec used = { 0 };
	clockid_t clock;

	if (clock_getcpuclockid(pid, &clock) != 0 || clock_gettime(clock, &used) != 0)
		give_up("the program is running");
	return (uint64_t)used.tv_sec * NS_PER_S + (uint64_t)used.tv_nsec;
}

/* The median time from a key's echo to the last change of the pins, at 12 keys a second. */
static double time_typing(int fd)
{
	double ms[KEYS];

	dprintf(fd, "\033[2J\033[H\033[?25l");
	usleep(400000);
	for (int key = 0; key < KEYS; key++) {
		const uint64_t began_ns = clock_now_ns();

		/* Each row in turn, as some lie across two pages of a graphic module. */
		dprintf(fd, "\033[%d;%dH%c", 1 + key % 4, 1 + key, 'a' + key);
		usleep(80000);
		ms[key] = (double)(fake_now().last_change_ns - began_ns) / NS_PER_MS;
	}
	return median(ms, KEYS);
}

static void write_log(int fd, int lines_a_second)
{
	static const char *const words[] = { "connection",     "from",	     "10.0.0.7",
					     "closed",	       "Ошибка",     "GET",
					     "/index.html",    "200",	     "disk",
					     "is nearly full", "sshd[731]:", "timed out" };
	const uint64_t began_ns = clock_now_ns();
	uint64_t seed = (uint64_t)lines_a_second;

	for (int line = 0; line < SECONDS * lines_a_second; line++) {
		const struct timespec due =
			clock_timespec(began_ns + line * NS_PER_S / lines_a_second);
		char text[256] = "";

		for (uint32_t count = 2 + random_below(&seed, 6); count--;)
			text_append(text, sizeof(text), " %s",
				    words[random_below(&seed, ARRAY_LEN(words))]);
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
		dprintf(fd, "%d%s\n", line, text);
	}
}

static void measure(const char *name, const char *module, const char *pins, int lines_a_second)
{
	char text[256];
	pid_t pid;

	fake_wire(module, pins);
	snprintf(text, sizeof(text), ON_GPIO "-m %s --pins %s --stats stats", module, pins);

	const int fd = start_linked(&pid, text);
	const double rested_ms = time_typing(fd);
	const uint64_t cpu_ns = cpu_ns_of(pid);

	write_log(fd, lines_a_second);

	const double percent = 100.0 * (double)(cpu_ns_of(pid) - cpu_ns) / (SECONDS * NS_PER_S);
	const double after_ms = time_typing(fd);

	close(fd);
	stop(pid, true);

	/* Less the frames of the typing, and the first. */
	const double fps = (double)(stats_number("frames_drawn") - 2 * (KEYS + 1) - 1) / SECONDS;

	snprintf(text, sizeof(text), "%s on GPIO, a log of %d lines a second", name,
		 lines_a_second);
	report(text, "", percent <= 5 && fps >= 5, "at most 5%, at 5 frames or more",
	       "%.1f%% of a core, %.1f frames a second; then a key in %.2fx its usual time",
	       percent, fps, after_ms / rested_ms);
}

void bench_cpu(void)
{
	for (int lines_a_second = 30; lines_a_second <= 300; lines_a_second *= 10) {
		measure("HD44780", "wh2004a-jt", FOUR_BIT_PINS, lines_a_second);
		measure("KS0108", "wg12864e", KS0108_PINS, lines_a_second);
	}
}
