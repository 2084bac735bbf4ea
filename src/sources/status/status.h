/* The source that is pages taking turns, with the new lines of a log in between. */
#ifndef SRC_SOURCES_STATUS_STATUS_H
#define SRC_SOURCES_STATUS_STATUS_H

#include "src/sources/source.h"

/* As a source_opener. `open_log` may be NULL. */
int status_open(struct source **out, struct source_host *host, source_opener *open_log,
		struct error *err);

/* The one page of --every. */
source_opener every_open;

#endif
