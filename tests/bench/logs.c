/* What it costs to find the message of each line. */
#include <stdio.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { SIZE = 60000000, ROUNDS = 3 };

static const char *const messages[] = { "connection from 10.0.0.7 closed",
					"Не удалось открыть файл", "request done",
					"disk sda1 is nearly full, and nothing can be removed",
					"接続に失敗しました" };

static const struct {
	const char *name;
	const char *before[4]; /* of a number and a message */
	const char *after;
} logs[] = {
	{ "syslog",
	  { "Dec 20 10:00:01 pi sshd[731]: ",
	    "2026-12-20T10:00:01.123456+03:00 pi kernel: [12345.678901] ",
	    "Dec 20 10:00:01 pi daemon.warn ntpd[7]: ", "<34>1 2026-12-20T10:00:01Z pi su - - - " },
	  "" },
	{ "programs' logs",
	  { "2026/12/20 10:00:01 [error] 12#12: *5 ", "2026-12-20 10:00:01,123 - app.db - INFO - ",
	    "2026-12-20 10:00:01.123  WARN 77 --- [main] o.s.b.App : ", "" },
	  "" },
	{ "JSON lines",
	  { "{\"time\":\"2026-12-20T10:00:01Z\",\"level\":\"info\",\"msg\":\"",
	    "{\"level\":40,\"time\":1797760801123,\"pid\":17,\"hostname\":\"pi\",\"msg\":\"",
	    "{\"stream\":\"stdout\",\"log\":\"",
	    "{\"PRIORITY\":\"6\",\"_PID\":\"7\",\"_COMM\":\"cron\",\"MESSAGE\":\"" },
	  "\"}" },
};

static double time_of(const char *command)
{
	const uint64_t began_ns = clock_now_ns();

	if (shell("%s", command).status || !file_has("out", "the end"))
		give_up("the log is read to its end");
	return (double)(clock_now_ns() - began_ns);
}

void bench_logs(void)
{
	for (size_t i = 0; i < ARRAY_LEN(logs); i++) {
		FILE *file = fopen("large", "w");
		double ratios[ROUNDS];
		uint64_t seed = 1;
		char work[64];

		while (ftell(file) < SIZE)
			fprintf(file, "%sjob %u: %s%s\n", logs[i].before[random_below(&seed, 4)],
				random_below(&seed, 9999),
				messages[random_below(&seed, ARRAY_LEN(messages))], logs[i].after);
		fputs("the end\n", file);
		fclose(file);
		for (int round = 0; round < ROUNDS; round++)
			ratios[round] = time_of("lcdterm --brief <large") /
					time_of("HOME=$PWD lnav -n large | tail -n 1");

		const double ratio = median(ratios, ROUNDS);

		snprintf(work, sizeof(work), "`--brief` on 60 MB of %s", logs[i].name);
		report(work, "`lnav -n` 1x", ratio <= 1, "no slower than lnav", "%.2fx", ratio);
	}
}
