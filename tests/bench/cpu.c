/* The share of a core under a busy log, and how promptly a key is shown just after it. */
#include <fcntl.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { SECONDS = 10, KEYS = 15, ROUNDS = 3 };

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

struct load {
	double percent; /* of a core */
	double fps;
	double key_ratio; /* A key's time after the log, over its time before. */
};

static struct load measure(const char *program, const char *module, const char *pins,
			   int lines_a_second)
{
	struct load load;
	int fd;

	fake_wire(module, pins);

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "%s --heal 0 --link lcd " ON_GPIO
				      "-m %s --pins %s --stats stats",
				      program, module, pins);

	AWAIT((fd = open("lcd", O_WRONLY | O_NOCTTY | O_CLOEXEC)) >= 0);

	const double rested_ms = time_typing(fd);
	const uint64_t cpu_ns = cpu_ns_of(pid);

	write_log(fd, lines_a_second);
	load.percent = 100.0 * (double)(cpu_ns_of(pid) - cpu_ns) / (SECONDS * NS_PER_S);
	load.key_ratio = time_typing(fd) / rested_ms;
	close(fd);
	stop(pid, true);
	/* Less the frames of the typing, and the first. */
	load.fps = (double)(stats_number("frames_drawn") - 2 * (KEYS + 1) - 1) / SECONDS;
	return load;
}

static void bench_hd44780(int lines_a_second)
{
	const struct load load = measure("lcdterm", "wh2004a-jt", FOUR_BIT_PINS, lines_a_second);
	char work[64];

	snprintf(work, sizeof(work), "HD44780 on GPIO, a log of %d lines a second", lines_a_second);
	report(work, "", load.percent <= 5 && load.fps >= 5, "at most 5%, at 5 frames or more",
	       "%.1f%% of a core, %.1f frames a second; then a key in %.2fx its usual time",
	       load.percent, load.fps, load.key_ratio);
}

/* The two programs take turns, so that a busy spell of the machine falls on both. */
static void bench_ks0108(int lines_a_second)
{
	double earlier[ROUNDS];
	double ratios[ROUNDS];
	double percents[ROUNDS];
	double rates[ROUNDS];
	double key_ratios[ROUNDS];
	char work[64];
	char peer[64];

	for (int round = 0; round < ROUNDS; round++) {
		earlier[round] =
			measure("\"$LCDTERM_fda239f\"", "wg12864e", KS0108_PINS, lines_a_second)
				.percent;

		const struct load load =
			measure("lcdterm", "wg12864e", KS0108_PINS, lines_a_second);

		ratios[round] = load.percent / earlier[round];
		percents[round] = load.percent;
		rates[round] = load.fps;
		key_ratios[round] = load.key_ratio;
	}

	const double ratio = median(ratios, ROUNDS);
	const double fps = median(rates, ROUNDS);

	snprintf(work, sizeof(work), "KS0108 on GPIO, a log of %d lines a second", lines_a_second);
	snprintf(peer, sizeof(peer), "release fda239f %.1f%%", median(earlier, ROUNDS));
	report(work, peer, ratio <= 0.6 && fps >= 2.5, "at most 0.6x, at 2.5 frames or more",
	       "%.1f%% of a core, %.2fx, %.1f frames a second; then a key in %.2fx its usual time",
	       median(percents, ROUNDS), ratio, fps, median(key_ratios, ROUNDS));
}

void bench_cpu(void)
{
	for (int lines_a_second = 30; lines_a_second <= 300; lines_a_second *= 10) {
		bench_hd44780(lines_a_second);
		if (getenv("LCDTERM_fda239f"))
			bench_ks0108(lines_a_second);
	}
}
