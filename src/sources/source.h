/* What is shown: a program, a log, a console or pages. A source only offers its content, and the
 * schedule decides when it is on the display. */
#ifndef SRC_SOURCES_SOURCE_H
#define SRC_SOURCES_SOURCE_H

#include "src/loop/loop.h"
#include "src/settings/options.h"
#include "term/schedule/source_content.h"
#include "term/text/key.h"

/* Something in the output that asks for attention. The session decides what the light does. */
struct source_notice {
	enum { NOTICE_BELL, NOTICE_ALERT, NOTICE_BACKGROUND } kind;
	uint8_t alert_colour;
	const char *background; /* It is OSC 11's colour, or NULL for the usual one. */
};

/* What a source may use of the session. It outlives the source. */
struct source_host {
	const struct options *options;
	const struct display_info *display;
	struct loop *loop;
	struct view_config view; /* with the size that the screen should have */
	uint64_t bytes_read;

	void (*changed)(struct source_host *host); /* there is new output */
	void (*moved)(struct source_host *host); /* the screen changed by itself: no sign of life */
	void (*holding)(struct source_host *host); /* the screen is whole, and about to be held */
	void (*drained)(struct source_host *host); /* the source is no longer congested */
	void (*ended)(struct source_host *host, int status);
	void (*noticed)(struct source_host *host, struct source_notice notice);
};

/* The view for a command that is read, whatever the session itself shows. */
static inline struct view_config view_for_reading(const struct view_config *session)
{
	struct view_config view = *session;

	view.mode = VIEW_READ;
	view.screen_cols = READ_SCREEN_COLS;
	view.screen_rows = READ_SCREEN_ROWS;
	view.is_default = view.is_console = false;
	return view;
}

struct source;

struct source_ops {
	void (*close)(struct source *source); /* also frees the source */

	/* These may be NULL. */
	void (*start)(struct source *source); /* once there is a schedule */
	void (*press)(struct source *source, struct key key);
	bool (*congested)(const struct source *source);	   /* press nothing that can wait */
	void (*signal)(struct source *source, int number); /* without it, one ends the session */
};

/* The first member of each source's own structure. */
struct source {
	const struct source_ops *ops;
	struct source_content content;
};

/* These return 0, or the exit status that the failure calls for. What they leave in `*out` is to
 * be closed even then. */
typedef int source_opener(struct source **out, struct source_host *host, struct error *err);

source_opener child_open;
source_opener console_open;
source_opener link_open;
source_opener logs_open;

#endif
