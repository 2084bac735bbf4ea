/* Speed and memory under far more output than any display can show. */
#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

#include "config.h"
#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { MB = 1000000, ROUNDS = 3 };

static void write_log(const char *path, long size)
{
	FILE *file = fopen(path, "w");
	uint64_t seed = 1;

	for (int line = 0; ftell(file) < size; line++)
		fprintf(file,
			"Dec 20 %02d:%02d:%02d panel worker[%u]: request %d done in %u ms, %.*s\n",
			line / 3600 % 24, line / 60 % 60, line % 60, random_below(&seed, 30000),
			line, random_below(&seed, 900), (int)random_below(&seed, 40),
			"status ok, cache warm, nothing else to say");
	fputs("the end\n", file);
	fclose(file);
}

static void run_on_bare_pty(void)
{
	char bytes[4096];
	int master;
	int slave;

	if (openpty(&master, &slave, NULL, NULL, NULL) < 0)
		give_up("there is a pty");

	const pid_t pid = shell_start_on(slave, "exec cat large");

	close(slave);
	while (read(master, bytes, sizeof(bytes)) > 0)
		continue;
	shell_finish(pid);
	close(master);
}

/* With no client attached it draws nothing, which is tmux at its fastest. */
static void run_in_tmux(void)
{
	if (shell("tmux -f /dev/null -S socket new-session -d -x 20 -y 4 "
		  "'cat large; tmux -S socket wait-for -S end' ';' wait-for end && rm socket")
		    .status)
		give_up("tmux runs");
}

static void run_in_lcdterm(void)
{
	bench_wire("wh2004a-jt", PCF8574_PINS);
	shell(TAPPED "lcdterm" ON_I2C "-- cat large");
	if (!bench_shows(2, "the end") || bench_violations())
		give_up("the last frame is right, with no violation");
}

void bench_flood(void)
{
	void (*const runs[])(void) = { run_on_bare_pty, run_in_tmux, run_in_lcdterm };
	double seconds[ARRAY_LEN(runs)][ROUNDS];
	char peer[64];

	write_log("large", 60L * MB);
	for (int round = 0; round < ROUNDS; round++) {
		for (size_t i = 0; i < ARRAY_LEN(runs); i++) {
			const uint64_t began_ns = clock_now_ns();

			runs[i]();
			seconds[i][round] = (double)(clock_now_ns() - began_ns) / NS_PER_S;
		}
	}

	const double bare = median(seconds[0], ROUNDS);
	const double tmux = median(seconds[1], ROUNDS) / bare;
	const double own = median(seconds[2], ROUNDS) / bare;

	snprintf(peer, sizeof(peer), "tmux %.2fx", tmux);
	report("`cat` of a 60 MB log, on a 100 kHz bus", peer, own <= tmux, "no slower than tmux",
	       "%.2fx a bare pty's time", own);
}

/* The peak, once `command` has run and its last row, "ok", is on the glass. */
static double peak_mb(const char *command, const char *options, bool as_log)
{
	bench_wire("wh2004a-jt", PCF8574_PINS);
	file_write("script", "w", command);
	file_write("script", "a",
		   as_log ? "; printf '\\n\\n\\n\\nok\\n'"
			  : "; printf '\\033c\\033[4Hok'; exec sleep 999");

	const pid_t pid =
		as_log ? shell_start("mkfifo pipe; sh script >pipe & exec " TAPPED "lcdterm" ON_I2C
				     "-f pipe")
		       : shell_start("exec " TAPPED "lcdterm" ON_I2C "%s -- sh script", options);

	AWAIT(bench_shows(3, "ok"));

	const double mb = (double)process_number(pid, "VmHWM") * 1024 / MB;

	stop(pid, true);
	return mb;
}

/* The loader's share varies by a few pages from run to run. */
static void report_growth(const char *work, double small, double large)
{
	report(work, "", large <= 5 && large <= small * 1.1, "at most 5 MB, and the same",
	       "%.1f MB, %.1f MB", small, large);
}

void bench_memory(void)
{
	char work[96];

	report_growth("Memory after 6 MB and 60 MB of output",
		      peak_mb("head -c 6000000 large", "", false), peak_mb("cat large", "", false));
	report_growth("Memory after a short log line and one of 100 MB",
		      peak_mb("echo short", "", true),
		      peak_mb("head -c 100000000 /dev/zero | tr '\\0' x", "", true));
	report_growth("Memory after 1 MB and 100 MB of queries, their replies unread",
		      peak_mb("stty raw -echo; yes '\033[6n' | head -c 1000000", "", false),
		      peak_mb("stty raw -echo; yes '\033[6n' | head -c 100000000", "", false));
	for (int i = 0; i <= HAVE_TSM; i++) {
		const char *engine = i ? "--engine tsm" : "--engine vterm";
		const double mb =
			peak_mb("stty -echo; head -c 100000000 /dev/urandom", engine, false);

		snprintf(work, sizeof(work), "Memory after 100 MB of random bytes, `%s`", engine);
		report(work, "", mb <= 64, "at most 64 MB", "%.1f MB", mb);
	}
}
