#include "tests/support/workloads.h"

#include <stdlib.h>
#include <string.h>

#include "tests/support/fake_hardware.h"

const char *const workload_names[WORKLOAD_COUNT] = { "all cells change", "a log scrolls",
						     "three digits change" };

struct workload_frame workload_frame(enum workload work, int step)
{
	static const char *const log[4 + WORKLOAD_STEPS] = {
		"wlan0: associated", "cron: job started", "sda1 83% full",    "pump 2 on",
		"door closed",	     "ups: on mains",	  "3 users online",   "rsync done in 17s",
		"cpu 51C",	     "wlan0: no carrier", "mail queue empty",
	};
	struct workload_frame frame = { 0 };

	for (int row = 0; row < 4; row++) {
		if (work == WORK_ALL_CELLS)
			memset(frame.rows[row], 'a' + (5 * step + row) % 26, 20);
		else if (work == WORK_LOG)
			text_append(frame.rows[row], 21, "%s", log[step + row]);
	}
	if (work == WORK_DIGITS) {
		text_append(frame.rows[0], 21, "load 0.%d   temp 5%d", step, step);
		text_append(frame.rows[1], 21, "eth0 up");
		text_append(frame.rows[3], 21, "08:15:2%d", step);
	}
	return frame;
}

void workload_write(int fd, const struct workload_frame *frame)
{
	dprintf(fd, "\033[?25l\033[1H%-20s\033[2H%-20s\033[3H%-20s\033[4H%-20s", frame->rows[0],
		frame->rows[1], frame->rows[2], frame->rows[3]);
}

bool workload_is_on_fake(const struct workload_frame *frame)
{
	for (int row = 0; row < 4; row++)
		if (!fake_shows(row, frame->rows[row]))
			return false;
	return true;
}

struct frame workload_noise(void)
{
	struct frame frame = { .cols = 32, .rows = 1, .has_dots = true };
	uint64_t seed = 1;

	for (int byte = 0; byte < 8 * FRAME_DOT_COLS; byte++)
		frame.dots[byte / 8] =
			frame.dots[byte / 8] << 8 | random_below(&seed, 64) << 2 | (1 + byte / 512);
	return frame;
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

double median(double *values, size_t count)
{
	qsort(values, count, sizeof(*values), compare);
	return values[count / 2];
}
