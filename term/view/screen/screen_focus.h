/* Finds the focus of a screen: the line that is being edited, or the item or button that is chosen.
 * With it come the list or text around it, and the question that it answers. */
#ifndef TERM_VIEW_SCREEN_SCREEN_FOCUS_H
#define TERM_VIEW_SCREEN_SCREEN_FOCUS_H

#include "term/view/screen/segments.h"

enum screen_focus_kind {
	ON_NOTHING,
	ON_TEXT,   /* The cursor is in a text or a field. */
	ON_PROMPT, /* The cursor waits at the end of the last line. */
	ON_ITEM,
	ON_BUTTON,
};

/* Each span is a range of segments. Zero is a screen with no focus. */
struct screen_focus {
	enum screen_focus_kind kind;
	int index;
	int dialog; /* the box that has the user's attention, or 0 for the screen */
	struct span body;
	struct span question;
};

/* A screen, and what had the focus on it. */
struct snapshot {
	struct segments *segments;
	struct screen_focus focus;
};

/* Sets the focus of `now`. Of several candidates, it takes the one that changed since `before`. */
void screen_focus_find(struct snapshot *now, const struct snapshot *before);

/* Whether the cursor is still in the same line, and only that line's end has changed. */
bool screen_focus_was_typed_in(const struct snapshot *now, const struct snapshot *before);

static inline bool focus_is_edited(const struct screen_focus *focus)
{
	return focus->kind == ON_TEXT || focus->kind == ON_PROMPT;
}

static inline const struct segment *focus_segment(const struct snapshot *snapshot)
{
	return &snapshot->segments->list[snapshot->focus.index];
}

static inline bool span_has(struct span span, int index)
{
	return index >= span.from && index < span.to;
}

#endif
