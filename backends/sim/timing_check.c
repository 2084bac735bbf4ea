#include "backends/sim/timing_check.h"

uint32_t violations_total(const struct violations *violations)
{
	uint32_t total = 0;

	for (int kind = 0; kind < VIOLATION_COUNT; kind++)
		total += violations->counts[kind];
	return total;
}

static bool too_soon(uint64_t ns, uint64_t since_ns, uint32_t least_ns)
{
	return since_ns && ns - since_ns < least_ns;
}

bool timing_check_update(struct timing_check *check, const struct bus_timing *timing, uint64_t ns,
			 struct pin_levels next, struct violations *violations)
{
	const struct pin_levels was = check->levels;
	const bool falls = was.enable && !next.enable;
	uint32_t *counts = violations->counts;

	if (falls) {
		counts[VIOLATION_HIGH] += too_soon(ns, check->rose_ns, timing->high_ns);
		counts[VIOLATION_DATA_SETUP] +=
			!was.reading && too_soon(ns, check->data_ns, timing->data_setup_ns);
		check->fell_ns = ns;
	}

	const bool in_hold = too_soon(ns, check->fell_ns, timing->hold_ns);

	if (next.address != was.address) {
		counts[VIOLATION_ADDRESS_HOLD] += was.enable || in_hold;
		check->address_ns = ns;
	}
	if (next.data != was.data) {
		counts[VIOLATION_DATA_HOLD] += !was.reading && in_hold;
		check->data_ns = ns;
	}
	if (next.enable && !was.enable) {
		counts[VIOLATION_ADDRESS_SETUP] +=
			too_soon(ns, check->address_ns, timing->address_setup_ns);
		counts[VIOLATION_CYCLE] += too_soon(ns, check->rose_ns, timing->cycle_ns);
		counts[VIOLATION_LOW] += too_soon(ns, check->fell_ns, timing->low_ns);
		check->rose_ns = ns;
	}
	check->levels = next;
	return falls;
}
