/* How soon a key's echo in an editor is on the display, beside an earlier release. */
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/test_pty.h"
#include "tests/support/workloads.h"

/* The keys of a round fit a row, so that each changes one cell under either program. */
enum { ROUNDS = 5, KEYS = 15 };

static void time_keys(const char *program, double *ms)
{
	struct test_pty pty;
	char command[512];
	char typed[KEYS + 2] = "a";

	fake_wire("wh2004a-jt", PCF8574_PINS);
	snprintf(command, sizeof(command),
		 "rm -f note*; exec " ON_FAKE_KERNEL "%s" ON_I2C
		 "--heal 0 -r -- env -u LD_PRELOAD nano --ignorercfiles --stateflags note",
		 program);
	test_pty_open(&pty, 80, 24, command);
	AWAIT(fake_has("GNU nano"));
	test_pty_type(&pty, typed);
	for (int key = 0; key < KEYS; key++) {
		usleep(150000);

		const uint64_t began_ns = clock_now_ns();

		typed[key + 1] = (char)('b' + key);
		test_pty_type(&pty, typed + key + 1);
		usleep(50000);
		AWAIT(fake_has(typed));
		ms[key] = (double)(fake_now().last_change_ns - began_ns) / NS_PER_MS;
	}
	stop(pty.pid, true);
	test_pty_close(&pty);
}

void bench_echo(void)
{
	double earlier[ROUNDS * KEYS];
	double present[ROUNDS * KEYS];
	char peer[64];

	if (!getenv("LCDTERM_fda239f"))
		return;
	for (int round = 0; round < ROUNDS; round++) {
		time_keys("\"$LCDTERM_fda239f\"", earlier + round * KEYS);
		time_keys("lcdterm", present + round * KEYS);
	}

	const double earlier_ms = median(earlier, ARRAY_LEN(earlier));
	const double present_ms = median(present, ARRAY_LEN(present));

	snprintf(peer, sizeof(peer), "release fda239f %.2f ms", earlier_ms);
	report("A key's echo in nano on a 20x4, at 100 kHz", peer, present_ms <= 1.1 * earlier_ms,
	       "at most 1.1x", "%.2f ms, %.2fx", present_ms, present_ms / earlier_ms);
}
