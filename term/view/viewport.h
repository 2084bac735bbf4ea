/* A window: makes frames of the display's size from a screen, which may be larger, and its
 * scrollback. */
#ifndef TERM_VIEW_VIEWPORT_H
#define TERM_VIEW_VIEWPORT_H

#include "term/log/log_screen.h"

enum view_mode { VIEW_FOLLOW, VIEW_FIXED, VIEW_SQUEEZE, VIEW_OVERVIEW, VIEW_READ };

enum { READ_SCREEN_COLS = 80, READ_SCREEN_ROWS = 24 }; /* unless --size is given */

struct view_config {
	int cols; /* of the display */
	int rows;
	bool graphic; /* it has reverse video, and dots for the overview */
	int dot_rows;
	int screen_cols; /* as asked for; a view takes a screen of any size */
	int screen_rows;
	enum view_mode mode;
	bool is_default; /* The user has chosen neither a view nor a size. */
	int scrollback;	 /* these two are for a log */
	enum long_lines long_lines;
	bool plain_text; /* a log: no highlight is a menu's */
	bool is_console; /* It has no history, and its keys are not seen. */
};

struct viewport;

/* Free the result with viewport_free(). */
struct viewport *viewport_new(const struct view_config *config);
void viewport_free(struct viewport *view);

/* Returns false when the view has not settled, and wants another frame even without a change. */
bool viewport_compose(struct viewport *view, const struct screen *screen, struct frame *frame);

/* Moves the window, up into the scrollback too. It then stays on that text until
 * viewport_go_live(), or until it is moved back down to the live end. */
void viewport_pan(struct viewport *view, int rows, int cols);
void viewport_go_live(struct viewport *view);

/* Whether it follows the newest text, and has not been moved. */
bool viewport_shows_end(const struct viewport *view);

/* Whether rows have gone by above the window. */
bool viewport_has_lost_text(const struct viewport *view);

/* Returns true when they have come round to the first. */
bool viewport_next_mode(struct viewport *view);

#endif
