/* A window: makes frames of the display's size from a screen, which may be larger, and its
 * scrollback. */
#ifndef TERM_VIEW_VIEW_H
#define TERM_VIEW_VIEW_H

#include "term/log/log_screen.h"

enum view_mode { VIEW_FOLLOW, VIEW_FIXED, VIEW_SQUEEZE, VIEW_OVERVIEW, VIEW_READ };

struct view_config {
	int cols; /* of the display */
	int rows;
	bool graphic; /* it has reverse video, and dots for the overview */
	int dot_rows;
	int screen_cols; /* as asked for; a view takes a screen of any size */
	int screen_rows;
	enum view_mode mode;
	int scrollback; /* these two are for a log */
	enum long_lines long_lines;
	bool plain_text;    /* a log: no highlight is a menu's */
	bool slides_prompt; /* a console: what is above the last line is shown from its start */
};

struct view;

/* Free the result with view_free(). */
struct view *view_new(const struct view_config *config);
void view_free(struct view *view);

/* Returns false when the view has not settled, and wants another frame even without a change. */
bool view_compose(struct view *view, const struct screen *screen, struct frame *frame);

/* Moves the window, up into the scrollback too. It then stays on that text until view_go_live(),
 * or until it is moved back down to the live end. */
void view_pan(struct view *view, int rows, int cols);
void view_go_live(struct view *view);

/* Whether rows have gone by above the window. */
bool view_has_lost_text(const struct view *view);

/* Returns true when they have come round to the first. */
bool view_next_mode(struct view *view);

#endif
