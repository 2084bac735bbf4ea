/* The benchmark: the built program, LCDproc and tmux, on the same fake devices in one run. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <netinet/in.h>

#include "lib/clock.h"
#include "tests/support/fake_hardware.h"

/* One line of the table. `peer` may be empty. */
void report(const char *work, const char *peer, bool met, const char *target, const char *format,
	    ...) PRINTF_LIKE(5);
_Noreturn void give_up(const char *why);

#define AWAIT(condition)                     \
	for (int rounds_ = 0; !(condition);) \
		if (!keep_waiting(&rounds_)) \
	give_up(#condition)

/* Starts lcdterm on the fake board with a link, and returns a descriptor that writes to it. */
int start_linked(pid_t *pid, const char *options);

/* Ends a program that was on the fake board. With `judged`, its timing violations count. */
void stop(pid_t pid, bool judged);

/* Wires a 20x4 to the fake board, and starts LCDd for it. `settings` are more of its [server]'s. */
pid_t start_lcdd(struct sockaddr_in *address, const char *settings);

void bench_i2c(void);
void bench_gpio(void);
void bench_cpu(void);
void bench_oled(void);
void bench_spi(void);
void bench_reading(void);
void bench_echo(void);
void bench_ping(void);
void bench_flood(void);
void bench_logs(void);
void bench_memory(void);
void bench_guests(void);
void bench_schedule(void);
void bench_problems(void);
void bench_status(void);

#endif
