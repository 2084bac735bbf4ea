/* Reads text back from a graphic module's dots, in any face and at any place. It knows the glyphs,
 * and nothing of how a page is laid out. */
#ifndef TESTS_SUPPORT_DOT_READER_H
#define TESTS_SUPPORT_DOT_READER_H

#include "backends/sim/readback.h"
#include "fonts/typeface.h"

struct dot_line {
	struct typeface face;
	int left; /* of its first cell */
	int right;
	int top;
	char text[FRAME_MAX_COLS * 4 + 1];
};

struct dot_text {
	int count;
	struct dot_line lines[FRAME_MAX_ROWS];
	bool has_mark; /* for more, in 4x6 */
};

/* True only if every lit dot belongs to a whole glyph of the alphabet, which is UTF-8, or NULL for
 * ASCII. */
bool dots_read(const struct readback *readback, const char *alphabet, struct dot_text *text);

struct dot_glyph {
	uint32_t ch; /* 0 if the dots are no character of the alphabet */
	int cells;
	int left; /* These two are in dots, and take in the spacing. */
	int width;
};

struct dot_screen {
	int cols;
	int rows;
	struct dot_glyph glyphs[FRAME_MAX_ROWS][FRAME_MAX_COLS];
};

/* Reads the cells of a terminal in 4x6, and where each one is drawn. */
struct dot_screen dots_read_screen(const struct readback *readback, const char *alphabet);

#endif
