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

	*pid = shell_start("exec " TAPPED "lcdterm --heal 0 --link lcd %s", options);
	AWAIT((fd = open("lcd", O_WRONLY | O_NOCTTY | O_CLOEXEC)) >= 0);
	return fd;
}

void stop(pid_t pid, bool judged)
{
	kill(pid, SIGTERM);
	shell_finish(pid);
	violations += judged ? bench_violations() : 0;
}

/* With an argument, only the part of that name. */
int main(int argc, char *argv[])
{
	static const struct {
		const char *name;
		void (*run)(void);
	} parts[] = { { "i2c", bench_i2c },	    { "gpio", bench_gpio },
		      { "cpu", bench_cpu },	    { "oled", bench_oled },
		      { "reading", bench_reading }, { "flood", bench_flood },
		      { "logs", bench_logs },	    { "memory", bench_memory },
		      { "guests", bench_guests },   { "status", bench_status } };

	scratch_enter();
	atexit(scratch_leave);
	puts("The devices are stand-ins that take the wire's time; no glass is involved.\n\n"
	     "| Work | lcdterm | Peer | Target |\n|---|---|---|---|");
	for (size_t i = 0; i < ARRAY_LEN(parts); i++)
		if (argc < 2 || strcmp(argv[1], parts[i].name) == 0)
			parts[i].run();
	report("Timing violations in all of the above", "", !violations, "0", "%u", violations);
	printf("\n%d missed\n", misses);
	return violations != 0;
}
