/* Finds a shell's prompt in its line, and shortens it. */
#ifndef TERM_VIEW_READ_SHELL_PROMPT_H
#define TERM_VIEW_READ_SHELL_PROMPT_H

#include "term/text/screen.h"
#include "term/view/read/document.h"

enum { PROMPT_MAX_CELLS = 128 };

/* The text of the last prompt. Zero is none. */
struct known_prompt {
	int len;
	uint32_t text[PROMPT_MAX_CELLS];
};

/* What is known of the line in which the cursor is. */
struct prompt_clues {
	enum foreground foreground;
	bool waits;	/* Nothing has been typed into the line yet. */
	bool was_typed; /* A person has typed in this session, or is typing now. */
	bool takes_key; /* The first key is going to the line now. */
};

/* Sets `prompt` in each line of the screen that is known to have one. */
void shell_prompts_find(struct known_prompt *known, struct document *document,
			const struct screen *screen, struct prompt_clues clues);

enum prompt_form {
	PROMPT_END,  /* as much of its end as fits a row, or only its sign if a command follows */
	PROMPT_SIGN, /* Only its sign, even while it waits. */
	PROMPT_NONE, /* Nothing of it while it waits. */
	PROMPT_WHOLE,
};

/* Copies a line with its prompt in that form. `cursor` is NULL unless the cursor is in the line,
 * and is moved with the text. The caller frees the result. */
struct line *shell_prompt_shorten(const struct line *line, enum prompt_form form, int cols,
				  struct cursor *cursor);

/* Whether the line ends in its prompt, but for a second prompt at the right edge. */
bool shell_prompt_is_bare(const struct line *line);

static inline uint32_t shell_prompt_sign(const struct line *line)
{
	const struct cell *last = &line->cells[line->prompt.to - 1];

	return last->flags & CELL_TAIL ? '>' : last->ch;
}

/* By its last character, unless it is known to be a prompt. A line may be neither. */
bool is_shell_prompt(const struct line *line);
bool is_question(const struct line *line);

#endif
