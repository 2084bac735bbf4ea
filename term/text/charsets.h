/* A VT's character sets (ISO 2022), which turn ASCII bytes into other characters. */
#ifndef TERM_TEXT_CHARSETS_H
#define TERM_TEXT_CHARSETS_H

#include <stdbool.h>
#include <stdint.h>

/* Zero is ASCII throughout. */
struct charsets {
	char designated[4]; /* G0 to G3, each by the final byte that chose it; 0 for ASCII */
	int shifted_to;
	int single_shift; /* 2 or 3 for one character, else 0 */
};

static inline bool charsets_are_ascii(const struct charsets *charsets)
{
	return !charsets->designated[charsets->shifted_to] && !charsets->single_shift;
}

/* These return false for what is no shift or designation. */
bool charsets_take_control(struct charsets *charsets, char code);
bool charsets_take_escape(struct charsets *charsets, char intermediate, char final);

/* Uses up a single shift. */
uint32_t charsets_translate(struct charsets *charsets, uint32_t ch);

#endif
