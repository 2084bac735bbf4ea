/* How far the display is behind a command that keeps printing. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/bench/bench.h"

#define PLAYED_NS (61 * NS_PER_S)
#define JUDGED_FROM_NS (30 * NS_PER_S)

/* The newest reply that the picture names, or `known` if it names none. */
static long newest_reply(const char *text, long known)
{
	for (; (text = strstr(text, "seq=")); text++)
		known = MAX(known, strtol(text + strlen("seq=") + (text[4] == '\n'), NULL, 10));
	return known;
}

static double worst_age_s(const char *module, const char *pins, const char *bus)
{
	uint64_t worst_ns = 0;
	long newest = 0;

	fake_wire(module, pins);

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm -m %s %s --heal 0 -r -- "
				      "env -u LD_PRELOAD ping 127.0.0.1",
				      module, bus);
	const uint64_t began_ns = clock_now_ns();

	for (uint64_t now_ns = 0; now_ns < PLAYED_NS; now_ns = clock_now_ns() - began_ns) {
		const struct fake_board still = fake_now();
		const struct readback readback = fake_readback(&still);

		/* A picture that is half drawn could join the digits of two replies. */
		if (still.last_change_ns + 60 * NS_PER_MS < began_ns + now_ns)
			newest = newest_reply(readback_text(&readback).text, newest);
		if (now_ns >= JUDGED_FROM_NS)
			worst_ns = MAX(worst_ns,
				       now_ns - MIN(now_ns, (uint64_t)(newest - 1) * NS_PER_S));
		usleep(20000);
	}
	stop(pid, true);
	if (!newest)
		give_up("ping's replies are shown");
	return (double)worst_ns / NS_PER_S;
}

void bench_ping(void)
{
	static const struct {
		const char *name;
		const char *module;
		const char *pins;
		const char *bus;
		bool has_target;
	} displays[] = {
		{ "8x2", "wh0802a-ct", PCF8574_PINS, ON_I2C },
		{ "20x4", "wh2004a-jt", PCF8574_PINS, ON_I2C, true },
		{ "128x64", "ssd1306-128x64", NULL, "-b i2c:/dev/i2c-1@0x3c --screensaver 0" },
	};

	for (size_t i = 0; i < ARRAY_LEN(displays); i++) {
		const double age_s =
			worst_age_s(displays[i].module, displays[i].pins, displays[i].bus);
		char work[64];

		snprintf(work, sizeof(work), "A minute of `ping` on %s", displays[i].name);
		report(work, "", !displays[i].has_target || age_s <= 8,
		       displays[i].has_target ? "at most 8 s" : "", "at most %.1f s behind", age_s);
	}
}
