/* Where a terminal's bytes come from. */
#ifndef SRC_SOURCE_H
#define SRC_SOURCE_H

#include "src/loop.h"
#include "src/options.h"
#include "term/term.h"

/* What a source may use of the session. It outlives the source. */
struct source_host {
	const struct options *options;
	struct loop *loop;
	struct term *term;
	int cols;
	int rows;
	uint64_t bytes_read;

	void (*changed)(struct source_host *host); /* call it after feeding `term` */
	void (*drained)(struct source_host *host); /* the source is no longer congested */
	void (*ended)(struct source_host *host, int status);
};

struct source;

/* All but `close` may be NULL. */
struct source_ops {
	void (*send)(struct source *source, const char *bytes, size_t len); /* keys and replies */
	bool (*congested)(const struct source *source);	   /* send nothing that can wait */
	void (*signal)(struct source *source, int number); /* NULL: a signal ends the session */
	void (*close)(struct source *source);		   /* also frees the source */
};

/* The first member of each source's own structure. */
struct source {
	const struct source_ops *ops;
};

/* These return 0, or the exit status that the failure calls for. What they leave in `*out` is to
 * be closed even then. */
typedef int source_opener(struct source **out, struct source_host *host, struct error *err);

source_opener child_open;

#endif
