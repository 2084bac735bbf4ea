/* Tells the line that a person is editing from the output that answers it. */
#ifndef TERM_VIEW_READ_PROMPT_TRACKER_H
#define TERM_VIEW_READ_PROMPT_TRACKER_H

#include "term/text/key.h"
#include "term/view/read/shell_prompt.h"

/* Zero is a session in which nobody has typed. */
struct prompt {
	bool typed;
	bool editing;	   /* the cursor is still in the line that the last key went to */
	bool is_started;   /* keys have been typed since the last Enter, wherever the cursor is */
	uint64_t floor_id; /* where the latest command's output starts */

	uint64_t id;
	bool had_text;
	bool awaits_clearing;
	uint32_t clears;
	int len; /* what that line held before the first key: the prompt */
	uint32_t text[PROMPT_MAX_CELLS];
};

void prompt_note_key(struct prompt *prompt, const struct document *document);
void prompt_leave(struct prompt *prompt);
void prompt_track_line(struct prompt *prompt, struct key key);

/* Once, when the cursor has left the edited line: the id to read from. Else NO_LINE. */
uint64_t prompt_output_start(struct prompt *prompt, const struct document *document);

/* Whether the cursor's line is one to type in, and no news to read through. */
bool prompt_shows_typing(const struct prompt *prompt, const struct document *document);

/* The last line, if the cursor waits after its text and nobody has typed there. Else NULL. */
const struct line *prompt_waiting_line(const struct prompt *prompt,
				       const struct document *document);

#endif
