/* Whether errors are seen under a steady log, and how old the display gets. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/bench.h"

#define PLAYED_NS (240 * NS_PER_S)
#define ERROR_GAP_NS (20 * NS_PER_S)
#define SETTLED_NS (60 * NS_PER_MS) /* a picture that is half drawn does not stay this long */

enum { ERRORS = PLAYED_NS / ERROR_GAP_NS };

/* The screensaver would move an OLED's text to where it cannot be read back. */
static const struct geometry {
	const char *name;
	const char *module;
	const char *pins;
	const char *bus;
} geometries[] = {
	{ "8x2", "wh0802a-ct", PCF8574_PINS, ON_I2C },
	{ "20x4", "wh2004a-jt", PCF8574_PINS, ON_I2C },
	{ "128x64", "ssd1306-128x64", NULL, " -b i2c:/dev/i2c-1@0x3c --screensaver 0" },
};
static const int rates[] = { 1, 30, 1000 };

struct result {
	uint64_t delays_ns[ERRORS]; /* 0 for one that was not seen */
	uint64_t worst_age_ns;
	bool is_complete;
};

static uint64_t error_due_ns(long error)
{
	return (uint64_t)error * ERROR_GAP_NS + ERROR_GAP_NS / 2;
}

/* Returns when the newest line in the text was due, or 0 if it names none. */
static uint64_t read_display(const char *text, int rate, uint64_t at_ns, struct result *result)
{
	uint64_t newest_ns = 0;

	for (; (text = strpbrk(text, "#@")); text++) {
		const long number = strtol(text + 1, NULL, 10);

		if (*text == '#') {
			newest_ns = MAX(newest_ns, (uint64_t)number * NS_PER_S / (uint64_t)rate);
		} else if (number < ERRORS) {
			newest_ns = MAX(newest_ns, error_due_ns(number));
			if (!result->delays_ns[number])
				result->delays_ns[number] = at_ns - error_due_ns(number);
		}
	}
	return newest_ns;
}

static void play(const struct geometry *geometry, int rate, struct result *result)
{
	pid_t pid;
	uint64_t newest_ns = 0;
	uint64_t read_change_ns = 0;
	long lines = 0;
	long errors = 0;

	fake_wire(geometry->module, geometry->pins);
	shell("mkfifo log");
	pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm -m %s %s -r --brief --heal 0 <log",
			  geometry->module, geometry->bus);

	const int fd = open("log", O_WRONLY | O_CLOEXEC);
	const uint64_t began_ns = clock_now_ns();

	for (uint64_t now_ns = 0; now_ns < PLAYED_NS; now_ns = clock_now_ns() - began_ns) {
		while ((uint64_t)(lines + 1) * NS_PER_S / (uint64_t)rate <= now_ns)
			dprintf(fd, "2026-12-20 10:00:01 INFO #%ld request done\n", ++lines);
		if (errors < ERRORS && error_due_ns(errors) <= now_ns)
			dprintf(fd, "2026-12-20 10:00:01 ERROR @%ld disk full\n", errors++);

		const struct fake_board still = fake_now();
		const struct readback readback = fake_readback(&still);

		if (still.last_change_ns != read_change_ns &&
		    still.last_change_ns + SETTLED_NS < began_ns + now_ns) {
			const uint64_t read_ns =
				read_display(readback_text(&readback).text, rate,
					     still.last_change_ns - began_ns, result);

			/* A page that names no line goes on with the one before. */
			newest_ns = read_ns ? read_ns : newest_ns;
			read_change_ns = still.last_change_ns;
		}
		result->worst_age_ns = MAX(result->worst_age_ns, now_ns - MIN(newest_ns, now_ns));
		usleep(10000);
	}
	stop(pid, false);
	result->is_complete = fake_violations() == 0;
}

static void report_result(const struct geometry *geometry, int rate, const struct result *result)
{
	uint64_t worst_ns = 0;
	int seen = 0;
	char work[96];

	if (!result->is_complete)
		give_up("each log is played to its end, with no timing violation");
	for (int i = 0; i < ERRORS; i++) {
		seen += result->delays_ns[i] > 0;
		worst_ns = MAX(worst_ns, result->delays_ns[i]);
	}
	snprintf(work, sizeof(work), "`-r --brief` on %s, %d line%s a second", geometry->name, rate,
		 rate == 1 ? "" : "s");
	report(work, "",
	       seen == ERRORS && worst_ns <= 2 * NS_PER_S && result->worst_age_ns <= 15 * NS_PER_S,
	       "100%, 2 s, 15 s", "%d%% of errors seen, after at most %.2f s; at most %.1f s old",
	       100 * seen / ERRORS, (double)worst_ns / NS_PER_S,
	       (double)result->worst_age_ns / NS_PER_S);
}

/* They mostly wait, so all run at once, each in a folder of its own. */
void bench_schedule(void)
{
	const size_t count = ARRAY_LEN(geometries) * ARRAY_LEN(rates);
	struct result *results = mmap(NULL, count * sizeof(*results), PROT_READ | PROT_WRITE,
				      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t players[ARRAY_LEN(geometries) * ARRAY_LEN(rates)];

	for (size_t i = 0; i < count; i++) {
		players[i] = fork();
		if (players[i] != 0)
			continue;
		fake = NULL;
		scratch_enter();
		play(&geometries[i / ARRAY_LEN(rates)], rates[i % ARRAY_LEN(rates)], &results[i]);
		scratch_leave();
		_exit(0);
	}
	for (size_t i = 0; i < count; i++) {
		waitpid(players[i], NULL, 0);
		report_result(&geometries[i / ARRAY_LEN(rates)], rates[i % ARRAY_LEN(rates)],
			      &results[i]);
	}
	munmap(results, count * sizeof(*results));
}
