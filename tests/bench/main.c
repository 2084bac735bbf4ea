/* Runs each part of the benchmark, and prints the table. */
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "tests/bench/bench.h"

static int misses;
static uint32_t violations;

void report(const char *work, const char *peer, bool met, const char *target, const char *format,
	    ...)
{
	char figure[128];
	va_list args;

	va_start(args, format);
	vsnprintf(figure, sizeof(figure), format, args);
	va_end(args);
	printf("| %s | %s | %s | %s%s |\n", work, figure, peer, target, met ? "" : " MISSED");
	fflush(stdout);
	misses += !met;
}

void give_up(const char *why)
{
	fprintf(stderr, "bench: this did not hold: %s\n%s", why, file_read("err").text);
	exit(2);
}

int start_linked(pid_t *pid, const char *options)
{
	int fd;

	*pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm --heal 0 --link lcd %s", options);
	AWAIT((fd = open("lcd", O_WRONLY | O_NOCTTY | O_CLOEXEC)) >= 0);
	return fd;
}

void stop(pid_t pid, bool judged)
{
	kill(pid, SIGTERM);
	shell_finish(pid);
	violations += judged ? fake_violations() : 0;
}

static const struct part {
	const char *name;
	void (*run)(void);
} parts[] = { { "i2c", bench_i2c },	      { "gpio", bench_gpio },
	      { "cpu", bench_cpu },	      { "oled", bench_oled },
	      { "spi", bench_spi },	      { "reading", bench_reading },
	      { "echo", bench_echo },	      { "ping", bench_ping },
	      { "flood", bench_flood },	      { "logs", bench_logs },
	      { "memory", bench_memory },     { "guests", bench_guests },
	      { "schedule", bench_schedule }, { "problems", bench_problems },
	      { "status", bench_status } };

static const struct part *part_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_LEN(parts); i++)
		if (strcmp(name, parts[i].name) == 0)
			return &parts[i];
	fprintf(stderr, "bench: there is no part '%s'; use any of:", name);
	for (size_t i = 0; i < ARRAY_LEN(parts); i++)
		fprintf(stderr, " %s", parts[i].name);
	fputc('\n', stderr);
	exit(2);
}

/* With arguments, only the parts of those names. */
int main(int argc, char *argv[])
{
	/* A wrong name is refused now, not after minutes of the parts before it. */
	for (int i = 1; i < argc; i++)
		part_named(argv[i]);
	scratch_enter();
	atexit(scratch_leave);
	puts("The devices are simulated, and take the wire's time. No real display is involved.\n\n"
	     "| Work | lcdterm | Peer | Target |\n|---|---|---|---|");
	for (int i = 1; i < argc; i++)
		part_named(argv[i])->run();
	for (size_t i = 0; argc == 1 && i < ARRAY_LEN(parts); i++)
		parts[i].run();
	report("Timing violations in all of the above", "", !violations, "0", "%u", violations);
	printf("\n%d missed\n", misses);
	return violations != 0;
}
