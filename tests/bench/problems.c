/* What is left of a night's errors in the morning, and what the list of problems costs. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/log_rig.h"

#define NIGHT_NS (NS_PER_S * 8 * 3600)
#define GLANCE_NS (10 * NS_PER_S)
#define LOOK_NS (100 * NS_PER_MS)

enum { REPEATS = 10000, GLANCES = 100, IDLE_SECONDS = 20 };

/* The night begins at 23:00, and the last error repeats through all of it. */
static const struct night_error {
	int after_repeats;
	const char *level;
	const char *text;
	const char *entry;
} errors[] = {
	{ 1000, "ERROR", "fan slow", "|23:48 !fan slow" },
	{ 4000, "CRITICAL", "RAID degraded", "|02:12 !RAID degraded" },
	{ 4001, "ERROR", "backup failed", "|02:12 !backup failed" },
	{ 9000, "ERROR", "disk full", "|06:12 !disk full" },
	{ -1, "ERROR", "retry failed", "|06:59 x10000 !retry failed since 23:00" },
};

static void play_night(struct log_rig *log)
{
	for (int repeat = 0; repeat < REPEATS; repeat++) {
		for (size_t i = 0; i < ARRAY_LEN(errors); i++)
			if (errors[i].after_repeats == repeat || errors[i].after_repeats < 0)
				log_rig_add(log, errors[i].level, "%s", errors[i].text);
		if (repeat % 100 == 0)
			log_rig_add(log, "INFO", "request %d done", repeat);
		log_rig_wait(log, NIGHT_NS / REPEATS);
	}
}

static bool shows_five(const struct log_rig *log)
{
	const struct display_text words = log_rig_read_words(log);

	return strncmp(words.text, "5 problems", 10) == 0 ||
	       strncmp(words.text, "5 urgent", 8) == 0;
}

/* A glance counts if the number stands for a second of it. */
static bool glance(struct log_rig *log)
{
	uint64_t seen_ns = 0;

	for (uint64_t ns = 0; ns < GLANCE_NS; ns += LOOK_NS) {
		seen_ns += shows_five(log) ? LOOK_NS : 0;
		log_rig_wait(log, LOOK_NS);
	}
	return seen_ns >= NS_PER_S;
}

static void bench_night(const char *name, const char *module)
{
	char text[128];
	int glances = 0;
	int reached = 0;

	snprintf(text, sizeof(text), "-m %s --status --brief --remember 24", module);

	struct log_rig *log = log_rig_new(text);

	play_night(log);
	for (int i = 0; i < GLANCES; i++) {
		glances += glance(log);
		log_rig_wait(log, 7 * LOOK_NS);
	}
	for (uint64_t ns = 0; ns < GLANCE_NS && !shows_five(log); ns += LOOK_NS)
		log_rig_wait(log, LOOK_NS);

	const struct history_text history = log_rig_read_history(log);

	for (size_t i = 0; i < ARRAY_LEN(errors); i++)
		reached += strstr(history.text, errors[i].entry) != NULL;
	snprintf(text, sizeof(text),
		 "The morning after five errors, one of them 10,000 times, on %s", name);
	report(text, "", glances == GLANCES && reached == ARRAY_LEN(errors), "all, and 5",
	       "%d of %d glances show five; the buttons reach %d", glances, GLANCES, reached);
	log_rig_free(log);
}

/* The last line is the most severe, so it cuts in once all before it have been read. */
static long memory_after(int first, int last, pid_t pid)
{
	char mark[32];

	snprintf(mark, sizeof(mark), "end %d", last);
	shell("{ seq -f 'ERROR: request %%.0f failed' %d %d; echo 'EMERG: %s'; } >pipe", first,
	      last, mark);
	AWAIT(fake_has(mark));
	return process_number(pid, "VmRSS");
}

static void bench_million(void)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell("rm -f pipe; mkfifo pipe");

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
				      "-r --brief --remember 24 -f pipe");
	const long early_kb = memory_after(1, 10000, pid);
	const long late_kb = memory_after(10001, 1000000, pid);

	stop(pid, true);
	report("Memory after a million distinct errors", "", late_kb * 100 <= early_kb * 105,
	       "level", "%.2fx that after 10,000", (double)late_kb / (double)early_kb);
}

/* Every thread counts. */
static long count_wakeups(pid_t pid)
{
	return strtol(shell("cat /proc/%d/task/*/status | awk '/^voluntary_ctxt/ { n += $2 } "
			    "END { print n }'",
			    pid)
			      .out.text,
		      NULL, 10);
}

static long idle_wakeups(const char *program, const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	/* It has a folder of its own, as any change in that folder is looked at. */
	shell("mkdir -p logs; echo quiet >logs/log");

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "%s" ON_I2C
				      "--share --heal 0 -r --brief -f logs/log %s",
				      program, options);

	AWAIT(fake_shows(0, "quiet"));
	sleep(3); /* The page has its reading time. */

	const long before = count_wakeups(pid);

	sleep(IDLE_SECONDS);

	const long wakeups = count_wakeups(pid) - before;

	stop(pid, true);
	return wakeups;
}

static void bench_idle(void)
{
	const char *earlier = getenv("LCDTERM_fda239f");
	const long own = idle_wakeups("lcdterm", "--remember 24");
	const long released = earlier ? idle_wakeups(earlier, "") : 0;
	char peer[64] = "";

	if (earlier)
		snprintf(peer, sizeof(peer), "release fda239f %ld", released);
	report("A shared log with `--remember` and no problem, idle for 20 s", peer,
	       own <= released, "no more", "%ld wake-ups", own);
}

void bench_problems(void)
{
	bench_night("8x2", "wh0802a-ct");
	bench_night("20x4", "wh2004a-jt");
	bench_night("128x64", "wdg0151");
	bench_million();
	bench_idle();
}
