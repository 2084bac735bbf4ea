/* The same frames through LCDproc and lcdterm, to a 20x4 on a PCF8574 at 100 kHz. */
#include <arpa/inet.h>
#include <glob.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { IDLE_SECONDS = 3 };

struct figures {
	double bits[WORKLOAD_COUNT];
	double ms[WORKLOAD_COUNT];
	long idle_wakeups;
	long idle_transfers;
};

static long count_wakeups(pid_t pid)
{
	char pattern[64];
	glob_t threads;
	long count = 0;

	snprintf(pattern, sizeof(pattern), "/proc/%d/task/*", pid);
	if (glob(pattern, 0, NULL, &threads) != 0)
		give_up("the program is running");
	for (size_t i = 0; i < threads.gl_pathc; i++)
		count += process_number((pid_t)strtol(basename(threads.gl_pathv[i]), NULL, 10),
					"\nvoluntary_ctxt_switches");
	globfree(&threads);
	return count;
}

static struct figures play(pid_t pid, int fd, void (*send)(int fd, const struct workload_frame *))
{
	struct figures figures;
	uint64_t seed = 1;

	for (int work = 0; work < WORKLOAD_COUNT; work++) {
		double bits[WORKLOAD_STEPS + 1];
		double ms[WORKLOAD_STEPS + 1];

		for (int step = 0; step <= WORKLOAD_STEPS; step++) {
			const struct workload_frame frame = workload_frame(work, step);
			const uint64_t bits_before = fake_now().counts.i2c_bits;
			const uint64_t sent_ns = clock_now_ns();

			send(fd, &frame);
			/* Long enough for either, and uneven, to meet LCDproc's 8 Hz tick at any
			 * phase. */
			usleep(400000 + random_below(&seed, 125000));
			AWAIT(workload_is_on_fake(&frame));
			bits[step] = (double)(fake_now().counts.i2c_bits - bits_before);
			ms[step] = (double)(fake_now().last_change_ns - sent_ns) / NS_PER_MS;
		}
		figures.bits[work] = median(bits + 1, WORKLOAD_STEPS);
		figures.ms[work] = median(ms + 1, WORKLOAD_STEPS);
	}
	figures.idle_wakeups = -count_wakeups(pid);
	figures.idle_transfers = -(long)fake_now().counts.calls;
	sleep(IDLE_SECONDS);
	figures.idle_wakeups += count_wakeups(pid);
	figures.idle_transfers += (long)fake_now().counts.calls;
	close(fd);
	return figures;
}

static void send_widgets(int fd, const struct workload_frame *frame)
{
	char text[256] = "";

	for (int row = 0; row < 4; row++)
		text_append(text, sizeof(text), "widget_set lcd w%d 1 %d \"%-20s\"\n", row, row + 1,
			    frame->rows[row]);
	dprintf(fd, "%s", text);
}

static struct figures play_lcdproc(void)
{
	struct sockaddr_in address;
	const pid_t pid = start_lcdd(&address, "");
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	AWAIT(connect(fd, (const struct sockaddr *)&address, sizeof(address)) == 0);
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	dprintf(fd, "hello\nscreen_add lcd\nscreen_set lcd -heartbeat off\n");
	for (int row = 0; row < 4; row++)
		dprintf(fd, "widget_add lcd w%d string\n", row);

	const struct figures figures = play(pid, fd, send_widgets);

	stop(pid, false);
	return figures;
}

void bench_i2c(void)
{
	static const double most_bits[] = { 3050, 2550, 300 };
	static const double least_factor[] = { 4, 0, 15 };
	const struct figures peer = play_lcdproc();
	char work[96];
	char peers[64];
	char target[64];
	pid_t pid;

	fake_wire("wh2004a-jt", PCF8574_PINS);

	const int fd = start_linked(&pid, ON_I2C);
	const struct figures own = play(pid, fd, workload_write);

	stop(pid, true);
	for (int i = 0; i < WORKLOAD_COUNT; i++) {
		snprintf(work, sizeof(work), "20x4 on a PCF8574, %s", workload_names[i]);
		snprintf(peers, sizeof(peers), "LCDproc %.0f", peer.bits[i]);
		snprintf(target, sizeof(target), "at most %.0f", most_bits[i]);
		report(work, peers, own.bits[i] <= most_bits[i], target, "%.0f bits", own.bits[i]);
	}
	for (int i = 0; i < WORKLOAD_COUNT; i++) {
		if (!least_factor[i])
			continue;
		snprintf(work, sizeof(work), "Output to last byte at 100 kHz, %s",
			 workload_names[i]);
		snprintf(peers, sizeof(peers), "LCDproc %.0f ms", peer.ms[i]);
		snprintf(target, sizeof(target), "%.0fx sooner", least_factor[i]);
		report(work, peers, peer.ms[i] / own.ms[i] >= least_factor[i], target,
		       "%.1f ms, %.1fx sooner", own.ms[i], peer.ms[i] / own.ms[i]);
	}
	snprintf(work, sizeof(work), "Idle for %d s with `--heal 0`", IDLE_SECONDS);
	snprintf(peers, sizeof(peers), "LCDproc %ld, %ld", peer.idle_wakeups, peer.idle_transfers);
	report(work, peers, !own.idle_wakeups && !own.idle_transfers, "none",
	       "%ld wake-ups, %ld transfers", own.idle_wakeups, own.idle_transfers);
}
