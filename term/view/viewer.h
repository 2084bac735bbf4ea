/* The view in force: the reader, or a window on the screen. A full-screen program gets the window
 * until it leaves. */
#ifndef TERM_VIEW_VIEWER_H
#define TERM_VIEW_VIEWER_H

#include "term/text/key.h"
#include "term/view/read/reader.h"
#include "term/view/read/transcript.h"
#include "term/view/view.h"

/* Zero is one that has not been started. */
struct viewer {
	struct view *window;
	struct reader *reader; /* NULL unless it started in the read view */
	struct transcript transcript;
	bool wants_reader;
	bool reading;
	bool has_screen;

	/* As of the last frame. */
	uint64_t due_ns; /* when the next is wanted even without a change, or CLOCK_NEVER */
	bool turned;	 /* it is a new page */
};

void viewer_start(struct viewer *viewer, const struct view_config *window,
		  const struct reader_config *reader);
void viewer_release(struct viewer *viewer);

/* What a source without a grid writes its lines to. NULL if there is no reader. */
struct document *viewer_document(const struct viewer *viewer);

/* For a terminal, after each TRANSCRIPT_FEED_BYTES. */
void viewer_keep_up(struct viewer *viewer, const struct screen *screen);

void viewer_compose(struct viewer *viewer, const struct screen *screen, uint64_t now_ns,
		    struct frame *frame);

/* Something has yet to be read. */
bool viewer_is_busy(const struct viewer *viewer);

/* The reader turns a page for any of these. */
void viewer_pan(struct viewer *viewer, int rows, int cols, uint64_t now_ns);
void viewer_go_live(struct viewer *viewer);
void viewer_next_mode(struct viewer *viewer);

/* Returns false if the key only turned a page. */
bool viewer_take_key(struct viewer *viewer, const struct screen *screen, struct key key);

#endif
