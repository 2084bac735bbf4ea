/* --status beside LCDd with its lcdproc client, each on a 20x4 of its own, over the same minute. */
#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { SECONDS = 60 };

struct cost {
	double cpu_ms;
	double wakeups;
	double resident_kb;
	double shared_out_kb; /* each page divided by the number of processes that map it */
};

/* The folder gets a fake board of its own at the next fake_wire(). */
static void enter(const char *folder)
{
	if (mkdir(folder, 0700) < 0 || chdir(folder) < 0)
		give_up("a folder can be made");
	fake = NULL;
}

static void leave(void)
{
	if (chdir("..") < 0)
		give_up("the scratch folder is there");
}

static void add_memory(struct cost *cost, pid_t pid)
{
	char path[64];

	snprintf(path, sizeof(path), "/proc/%d/smaps_rollup", pid);

	const struct file_text maps = file_read(path);
	const char *resident = strstr(maps.text, "\nRss:");
	const char *shared_out = strstr(maps.text, "\nPss:");

	if (!resident || !shared_out)
		give_up("the program is running");
	cost->resident_kb += strtod(resident + strlen("\nRss:"), NULL);
	cost->shared_out_kb += strtod(shared_out + strlen("\nPss:"), NULL);
}

static void add_children(struct cost *cost, int sign)
{
	struct rusage usage;

	getrusage(RUSAGE_CHILDREN, &usage);
	cost->cpu_ms += sign * ((double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
				(double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3);
	cost->wakeups += sign * (double)usage.ru_nvcsw;
}

/* Counts its whole life, with the threads that have ended. */
static void stop_and_add(struct cost *cost, pid_t pid, bool judged)
{
	add_children(cost, -1);
	stop(pid, judged);
	add_children(cost, 1);
}

static bool listens(const struct sockaddr_in *address)
{
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	const bool connected = connect(fd, (const struct sockaddr *)address, sizeof(*address)) == 0;

	close(fd);
	return connected;
}

static bool shows_cpu(struct fake_board *which)
{
	fake = which;
	return strstr(fake_row(0).text, "CPU");
}

static void compare(const char *what, const char *unit, double own, double peer)
{
	char work[96];
	char peers[64];

	snprintf(work, sizeof(work), "`--status` on a 20x4 for %d s, %s", SECONDS, what);
	snprintf(peers, sizeof(peers), "LCDd and lcdproc %.0f%s", peer, unit);
	report(work, peers, own < peer, "less", "%.0f%s, %.2gx", own, unit, own / peer);
}

void bench_status(void)
{
	struct fake_board *const usual = fake;
	const char *const folder = getenv(FAKE_VARIABLE);
	char *const usual_folder = folder ? strdup(folder) : NULL;
	struct cost own = { 0 };
	struct cost peer = { 0 };
	struct sockaddr_in address;

	enter("peer");

	const pid_t server = start_lcdd(&address, "WaitTime=4");
	struct fake_board *const peer_fake = fake;

	AWAIT(listens(&address));

	/* Its screens of the processor, the memory and the disks, and its large clock. */
	const pid_t client = shell_start("exec lcdproc -f -c /dev/null -s 127.0.0.1 -p %d C M D K",
					 ntohs(address.sin_port));

	leave();
	enter("own");
	fake_wire("wh2004a-jt", PCF8574_PINS);

	struct fake_board *const own_fake = fake;
	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--status");
	const struct timespec end = clock_timespec(clock_now_ns() + SECONDS * NS_PER_S);

	AWAIT(shows_cpu(peer_fake));
	AWAIT(shows_cpu(own_fake));
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
	add_memory(&own, pid);
	add_memory(&peer, server);
	add_memory(&peer, client);
	stop_and_add(&own, pid, true);
	stop_and_add(&peer, client, false);
	stop_and_add(&peer, server, false);
	leave();
	fake = usual;
	if (usual_folder)
		setenv(FAKE_VARIABLE, usual_folder, 1);
	free(usual_folder);

	compare("CPU time", " ms", own.cpu_ms, peer.cpu_ms);
	compare("wake-ups", "", own.wakeups, peer.wakeups);
	compare("resident memory", " kB", own.resident_kb, peer.resident_kb);
	compare("proportional memory", " kB", own.shared_out_kb, peer.shared_out_kb);
}
