/* The cell type, and the frame of cells that a display is asked to show. */
#ifndef TERM_TEXT_CELL_H
#define TERM_TEXT_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum cell_flag {
	CELL_REVERSE = 1 << 0,
	CELL_UNDERLINE = 1 << 1,
	CELL_HIDDEN = 1 << 2,
	CELL_WIDE = 1 << 3,	 /* the left half of a wide character */
	CELL_TAIL = 1 << 4,	 /* its right half, whose `ch` is a space */
	CELL_PROTECTED = 1 << 5, /* from selective erasing */
	CELL_WRAPS = 1 << 6,	 /* the text went on from this character in the next row */
	CELL_IN_WORD =
		1 << 7, /* it goes on with a word, in a script that does not show where they end */
};

struct cell {
	uint32_t ch;	    /* composed (NFC) */
	uint16_t mark;	    /* a combining mark that did not compose, or 0 */
	uint8_t flags;	    /* enum cell_flag */
	uint8_t background; /* xterm's colour number; 0 is both black and the default */
};

/* Cells of a line; empty when `from` is `to`. */
struct span {
	int from;
	int to;
};

#define CELL_BLANK ((struct cell){ .ch = ' ' })

static inline int cell_width(const struct cell *cell)
{
	return cell->flags & CELL_WIDE ? 2 : 1;
}

static inline struct cell cell_tail_of(struct cell wide)
{
	return (struct cell){ ' ', 0,
			      (uint8_t)((wide.flags & ~(CELL_WIDE | CELL_WRAPS)) | CELL_TAIL),
			      wide.background };
}

static inline void cells_blank(struct cell *cells, int count)
{
	for (int i = 0; i < count; i++)
		cells[i] = CELL_BLANK;
}

static inline bool cell_is_space(const struct cell *cell)
{
	return cell->ch == ' ' && !(cell->flags & CELL_TAIL);
}

static inline bool cell_is_highlighted(const struct cell *cell)
{
	return (cell->flags & CELL_REVERSE) || cell->background;
}

void cells_from_ascii(struct cell *restrict cells, const char *restrict text, size_t len,
		      struct cell pen);

/* For a display without colours: whatever is not on the `paper` background stands out in reverse.
 */
struct cell cell_monochrome(struct cell cell, uint8_t paper, bool reverse_screen);

enum { SKIP_MARK_MAX = 32 };

/* The words that stand for skipped lines, short if `cols` asks for it. Returns their length. */
int cells_skip_mark(struct cell cells[SKIP_MARK_MAX], uint64_t lines, int cols);

/* Blanks each half of a wide character whose other half was overwritten or cut off. */
void cells_drop_halves(struct cell *cells, int count);

/* Drops leading spaces, and makes one of each other run. Returns where `col` has gone. */
int cells_squeeze(struct cell *cells, int count, int col);

/* Whether they spell this ASCII, and no more. */
static inline bool cells_are(const struct cell *cells, int len, const char *text)
{
	int same = 0;

	while (same < len && cells[same].ch == (uint8_t)text[same])
		same++;
	return same == len && !text[same];
}

/* Whether the last cell is one of the ASCII characters in `set`. */
bool cells_end_in(const struct cell *cells, int len, const char *set);

/* The column after the last character of a row: 0 for a blank one. */
int cells_text_end(const struct cell *cells, int count);

/* The same, but a highlighted space counts as a character. */
int cells_ink_end(const struct cell *cells, int count);

enum cursor_shape { CURSOR_HIDDEN, CURSOR_DEFAULT, CURSOR_BLOCK, CURSOR_UNDERLINE, CURSOR_BAR };

struct cursor {
	int row;
	int col;
	enum cursor_shape shape;
};

/* All but the first are twice as wide. The halves are those of text that is twice as high. */
enum line_size { LINE_SINGLE, LINE_DOUBLE_WIDTH, LINE_TOP_HALF, LINE_BOTTOM_HALF };

/* The columns that each cell of such a line takes. */
static inline int line_scale(enum line_size size)
{
	return size == LINE_SINGLE ? 1 : 2;
}

enum { FRAME_MAX_COLS = 40, FRAME_MAX_ROWS = 10, FRAME_DOT_COLS = 128, FRAME_DOT_ROWS = 64 };

/* In a frame, colour has become CELL_REVERSE, and wide characters are whole. */
struct frame {
	int cols;
	int rows; /* A page with kanji has fewer than the display, and they are drawn taller. */
	bool off; /* the controller is to stop driving the display */
	uint8_t percent; /* of an OLED's brightness; 0 is its usual one */
	bool dim;	 /* these two spare an OLED: less light, */
	uint8_t shifts;	 /* and how often the picture has been moved by a dot */
	struct cursor cursor;
	struct cell cells[FRAME_MAX_ROWS][FRAME_MAX_COLS];
	enum line_size sizes[FRAME_MAX_ROWS]; /* a double row shows the first half of its cells */

	bool has_dots;		       /* a graphic module shows these, and not the cells */
	uint64_t dots[FRAME_DOT_COLS]; /* columns, bit 0 at the top */
};

static inline struct frame frame_blank(int cols, int rows)
{
	struct frame frame = { .cols = cols, .rows = rows };

	for (int row = 0; row < rows; row++)
		cells_blank(frame.cells[row], cols);
	return frame;
}

bool frame_is_blank(const struct frame *frame);

/* Whether two frames for one display look the same, but for what the screensaver does. */
bool frame_equals(const struct frame *a, const struct frame *b);

#endif
