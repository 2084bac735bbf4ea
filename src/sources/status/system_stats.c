#include "src/sources/status/system_stats.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/util.h"

enum {
	TEXT_SIZE = 512,   /* all that is wanted is at the start of its file */
	FEWEST_TICKS = 20, /* fewer give a share that is mostly chance */
	COLDEST_CELSIUS = -60,
	HOTTEST_CELSIUS = 200,
};

/* Leaves "" if it cannot be read. */
static char *read_start(char text[TEXT_SIZE], const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s%s", folder, name);

	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	const ssize_t len = fd < 0 ? 0 : read(fd, text, TEXT_SIZE - 1);

	if (fd >= 0)
		close(fd);
	text[MAX(len, 0)] = '\0';
	return text;
}

int machine_cpu_percent(const char *root, struct cpu_mark *mark)
{
	enum { IDLE = 3, IOWAIT = 4, FIELDS = 8 }; /* the guests' time is in the user's already */
	char text[TEXT_SIZE];
	char *at = read_start(text, root, "/proc/stat");
	uint64_t busy = 0;
	uint64_t all = 0;

	if (strncmp(at, "cpu ", 4) != 0)
		return FIGURE_UNKNOWN;
	at += 4;
	for (int field = 0; field < FIELDS; field++) {
		const uint64_t ticks = strtoull(at, &at, 10);

		all += ticks;
		busy += field == IDLE || field == IOWAIT ? 0 : ticks;
	}
	if (all < mark->all_ticks || busy < mark->busy_ticks) { /* a core has gone off line */
		*mark = (struct cpu_mark){ busy, all, mark->percent };
	} else if (all - mark->all_ticks >= FEWEST_TICKS) {
		const uint64_t span = all - mark->all_ticks;
		const uint64_t percent = (100 * (busy - mark->busy_ticks) + span / 2) / span;

		*mark = (struct cpu_mark){ busy, all, (int)MIN(percent, 100) };
	}
	return mark->percent;
}

static int read_celsius(const char *sensor)
{
	char text[TEXT_SIZE];
	char *end;
	const long milli = strtol(read_start(text, sensor, ""), &end, 10);

	if (end == text || milli < COLDEST_CELSIUS * 1000 || milli > HOTTEST_CELSIUS * 1000)
		return FIGURE_UNKNOWN;
	return (int)(milli + (milli < 0 ? -500 : 500)) / 1000;
}

static bool names_processor(const char *name)
{
	static const char *const words[] = { "cpu",	 "soc",	    "x86_pkg",
					     "coretemp", "k10temp", "zenpower" };

	for (size_t i = 0; i < ARRAY_LEN(words); i++)
		if (strcasestr(name, words[i]))
			return true;
	return false;
}

/* `label` is the file that names each sensor. With NULL, any will do. */
static char *find_among(const char *root, const char *folders, const char *label, const char *value)
{
	char path[PATH_MAX];
	char name[TEXT_SIZE];
	char *sensor = NULL;
	glob_t found = { 0 };

	snprintf(path, sizeof(path), "%s/sys/class/%s", root, folders);
	glob(path, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !sensor; i++) {
		snprintf(path, sizeof(path), "%s%s", found.gl_pathv[i], value);
		if ((!label || names_processor(read_start(name, found.gl_pathv[i], label))) &&
		    read_celsius(path) != FIGURE_UNKNOWN)
			sensor = xstrdup(path);
	}
	globfree(&found);
	return sensor;
}

/* Not any hwmon: to read a disk's may keep it from sleeping. */
char *machine_find_sensor(const char *root)
{
	char *sensor = find_among(root, "thermal/thermal_zone*", "/type", "/temp");

	if (!sensor)
		sensor = find_among(root, "hwmon/hwmon*", "/name", "/temp1_input");
	return sensor ? sensor : find_among(root, "thermal/thermal_zone*", NULL, "/temp");
}

/* The number after `key`, or -1. */
static double number_after(const char *text, const char *key)
{
	const char *at = strstr(text, key);
	char *end;

	if (!at)
		return -1;
	at += strlen(key);

	const double number = strtod(at, &end);

	return end == at ? -1 : number;
}

static int figure_of(double number)
{
	return number >= 0 && number < INT_MAX ? (int)number : FIGURE_UNKNOWN;
}

void machine_read(const char *root, const char *sensor, struct load_figures *load)
{
	char text[TEXT_SIZE];
	const double total = number_after(read_start(text, root, "/proc/meminfo"), "MemTotal:");
	const double available = number_after(text, "MemAvailable:");

	load->memory_percent = total > 0 && available >= 0
				       ? figure_of(100 * (total - available) / total + 0.5)
				       : FIGURE_UNKNOWN;
	load->load_hundredths =
		figure_of(100 * number_after(read_start(text, root, "/proc/loadavg"), "") + 0.5);
	load->uptime_minutes =
		figure_of(number_after(read_start(text, root, "/proc/uptime"), "") / 60);
	load->celsius = sensor ? read_celsius(sensor) : FIGURE_UNKNOWN;
}
