/* What is written at exit: --dump, --snapshot and --stats. */
#ifndef SRC_PANEL_EXIT_REPORT_H
#define SRC_PANEL_EXIT_REPORT_H

#include "src/panel/panel.h"

/* A signal must not cut a file short, and must end a wait for a stream that has stalled. */
enum report_part { REPORT_FILES = 1, REPORT_STREAMS = 2, REPORT_ALL = 3 };

/* Finds out before the child starts whether the files can be written. Creates none. */
int report_check(const struct options *options, struct error *err);

/* Tries every file, and logs each that fails. `screen` is the last that the program made. */
bool report_write(const struct panel *panel, const struct frame *screen, uint64_t bytes_read,
		  enum report_part part);

#endif
