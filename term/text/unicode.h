/* What the terminal needs to know about a character. */
#ifndef TERM_TEXT_UNICODE_H
#define TERM_TEXT_UNICODE_H

#include <locale.h>
#include <stddef.h>

#include "term/text/cell.h"

enum { UTF8_MAX_LEN = 4, CELL_MAX_UTF8_LEN = 2 * UTF8_MAX_LEN };

enum char_class {
	CHAR_INVISIBLE, /* joiners, direction marks, the byte-order mark */
	CHAR_NARROW,	/* these two equal their width */
	CHAR_WIDE,
	CHAR_MARK, /* belongs to the character before it */
};

/* C.UTF-8, whatever the locale is; 0 on a system that lacks it. It is made once and kept. */
locale_t unicode_locale(void);

enum char_class unicode_classify(uint32_t ch);

static inline bool ascii_is_digit(uint32_t ch)
{
	return ch >= '0' && ch <= '9';
}

static inline bool unicode_is_kanji(uint32_t ch)
{
	return (ch >= U'㐀' && ch <= U'鿿') || ch == U'々';
}

bool cells_have_kanji(const struct cell *cells, int count);
bool frame_has_kanji(const struct frame *frame);

/* A letter or a digit, of any script. */
bool unicode_is_alphanumeric(uint32_t ch);
bool unicode_is_lower_case(uint32_t ch);

/* The cells that a character takes, in the pen's style: none for a mark, two for a wide one or
 * for a voiced kana that is folded. Returns how many. */
int unicode_to_cells(uint32_t ch, struct cell pen, bool compact_kana, struct cell out[2]);

/* Adds `mark` to `cell`, composing where Unicode can. A cell keeps one loose mark. */
void unicode_add_mark(struct cell *cell, uint32_t mark);

/* Of the character that starts with this byte; 0 if none does. libutf8proc has a table of it, but
 * the loader's copying that would read in the tables around it. */
static inline size_t utf8_length(uint8_t first)
{
	if (first < 0xc0)
		return first < 0x80;
	if (first < 0xf0)
		return first < 0xe0 ? 2 : 3;
	return first < 0xf8 ? 4 : 0;
}

/* These return the length, and write no NUL. The right half of a wide character is empty. */
size_t utf8_encode(uint32_t ch, char out[UTF8_MAX_LEN]);
size_t cell_to_utf8(const struct cell *cell, char out[CELL_MAX_UTF8_LEN]);

#endif
