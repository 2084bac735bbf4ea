/* What the built-in pages say, and the functions that lay it out for any size of display. */
#ifndef TERM_VIEW_STATUS_PAGE_DATA_H
#define TERM_VIEW_STATUS_PAGE_DATA_H

#include <limits.h>
#include <time.h>

#include "term/view/status/canvas.h"

enum { FIGURE_UNKNOWN = INT_MIN, MOST_ADDRESSES = 8, MOST_DISKS = 8, HISTORY_LEN = 80 };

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
	uint8_t history[HISTORY_LEN]; /* of cpu_percent, the oldest first */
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

struct summary_figures {
	char host[65];
	const char *address;
	int cpu_percent; /* any of these may be FIGURE_UNKNOWN */
	int memory_percent;
	int disk_percent;
	int celsius;
};

enum { DIRECTION_IN, DIRECTION_OUT, DIRECTIONS };

struct traffic_figures {
	char interface[16]; /* empty if there is none */
	int count;
	double rates[DIRECTIONS][HISTORY_LEN]; /* in bits a second, the oldest first */
};

/* Rounded up, as df does. */
int disk_percent_used(const struct disk *disk);

/* With nothing to say, these leave the canvas without a part. Each lays out cells, which decide
 * what is in each part, and then draws that part in dots if the canvas has a font. */
void summary_lay_out(struct canvas *canvas, const struct summary_figures *summary);
void net_lay_out(struct canvas *canvas, const struct net_figures *net);
void load_lay_out(struct canvas *canvas, const struct load_figures *load);
void disk_lay_out(struct canvas *canvas, const struct disk_figures *disks);
void traffic_lay_out(struct canvas *canvas, const struct traffic_figures *traffic);

/* The format is strftime's, or NULL. A second line in it takes the place of the date. */
void clock_lay_out(struct canvas *canvas, const struct tm *time, const char *format);
bool clock_has_seconds(const char *format);

/* Leaves the cells to be shown if these addresses do not fit. */
void net_draw_dots(struct canvas *canvas, const struct net_figures *net);

#endif
