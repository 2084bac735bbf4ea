/* What a program seems to be doing, for the views. It has no effect on the screen. */
#ifndef TERM_ENGINE_ACTIVITY_H
#define TERM_ENGINE_ACTIVITY_H

#include "term/engine/emulator.h"

/* struct screen describes these. */
struct activity {
	enum newline newline;
	bool draws_screen;
	bool has_picture;
	bool is_held;
	uint32_t clears;
	uint32_t programs;
	struct rewind rewind;
	struct prompt_marks prompt;
};

static inline void activity_note_text(struct activity *activity)
{
	activity->newline = NEWLINE_NONE;
	activity->has_picture = false;
}

/* `mark` is the letter after "133;". */
void activity_note_prompt(struct activity *activity, const struct emulator *emulator, char mark);

/* Call it before the function is performed. */
void activity_note(struct activity *activity, const struct emulator *emulator,
		   const struct term_events *events, const struct function *function);

#endif
