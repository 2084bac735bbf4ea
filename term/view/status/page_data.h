/* What the built-in pages say, and the functions that lay it out for any size of display. */
#ifndef TERM_VIEW_STATUS_PAGE_DATA_H
#define TERM_VIEW_STATUS_PAGE_DATA_H

#include <limits.h>
#include <time.h>

#include "term/view/status/canvas.h"

enum { FIGURE_UNKNOWN = INT_MIN, MOST_ADDRESSES = 8, MOST_DISKS = 8 };

struct net_address {
	char interface[16];
	char text[46];
	bool is_spare; /* it is shown only if that takes no further part */
};

struct net_figures {
	char host[65];
	int count;
	struct net_address addresses[MOST_ADDRESSES]; /* the most useful first, the spare last */
};

/* Any of the numbers may be FIGURE_UNKNOWN. */
struct load_figures {
	int cpu_percent;
	int memory_percent;
	int celsius;
	int load_hundredths;
	int uptime_minutes;

	int history_count;
	int history_step_s;
	uint8_t history[FRAME_MAX_COLS]; /* of cpu_percent, the oldest first */
};

struct disk {
	char path[128];
	char label[48]; /* of its file system, or empty */
	uint64_t used_bytes;
	uint64_t free_bytes;
};

struct disk_figures {
	int count;
	struct disk disks[MOST_DISKS];
};

/* With nothing to say, these leave the canvas without a part. */
void net_lay_out(struct canvas *canvas, const struct net_figures *net);
void load_lay_out(struct canvas *canvas, const struct load_figures *load);
void disk_lay_out(struct canvas *canvas, const struct disk_figures *disks);
void clock_lay_out(struct canvas *canvas, const struct tm *time);

#endif
