/* Reads the processor's time, the memory and the temperature from /proc and /sys. */
#ifndef SRC_SOURCES_STATUS_SYSTEM_STATS_H
#define SRC_SOURCES_STATUS_SYSTEM_STATS_H

#include "term/view/status/page_data.h"

/* `root` is the folder that holds proc/ and sys/; "" is this machine's. */

/* Where a measurement of the processor starts. Zero is the boot. */
struct cpu_mark {
	uint64_t busy_ticks;
	uint64_t all_ticks;
	int percent;
};

/* How busy it has been since the mark, which is moved to now; or FIGURE_UNKNOWN. */
int machine_cpu_percent(const char *root, struct cpu_mark *mark);

/* The file that gives the processor's temperature, or else the board's; or NULL. Free it. */
char *machine_find_sensor(const char *root);

/* All but the processor and its history. `sensor` may be NULL. */
void machine_read(const char *root, const char *sensor, struct load_figures *load);

#endif
