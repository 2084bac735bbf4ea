/* A copy of a screen, cut into segments. A segment is one row of one box, without the border. */
#ifndef TERM_VIEW_SCREEN_SEGMENTS_H
#define TERM_VIEW_SCREEN_SEGMENTS_H

#include "term/text/screen.h"
#include "term/view/screen/boxes.h"

enum segment_kind {
	SEGMENT_TEXT,
	SEGMENT_RULE,	/* a line across its box, or the edge of one, with any title on it */
	SEGMENT_BAR,	/* All of its text is highlighted. */
	SEGMENT_LEGEND, /* a row of keys and what they do */
};

/* Two texts with the same words differ only in figures, units, signs and spaces. */
struct text_digest {
	uint32_t text;
	uint32_t words;
	int word_count;
};

struct segment {
	int box;
	int row;
	int col;  /* of its first cell */
	int rows; /* more than one if the terminal wrapped it */
	enum segment_kind kind;
	struct span text;      /* empty if it is blank */
	struct span highlight; /* from its first highlighted cell to its last */
	struct text_digest digest;
	const struct cell *cells; /* CELL_REVERSE marks what stands out from its box */
	int width;
};

/* Zero is a screen that has nothing on it. */
struct segments {
	int cols;
	int rows;
	struct cell *written; /* the screen as the program drew it */
	struct cell *cells;   /* the same with no colours and no borders */
	struct cell *storage;
	struct cursor cursor;
	int cursor_segment;
	int cursor_at; /* in the cells of that segment */
	struct boxes boxes;
	int count;
	struct segment *list; /* in reading order, blank ones too */
};

/* Free the result with segments_free(). */
struct segments *segments_new(const struct screen *screen);
void segments_free(struct segments *segments);

/* Whether they were made from a screen that looked like this one. */
bool segments_are_of(const struct segments *segments, const struct screen *screen);

/* A blank for a place that is not on the screen. The column may run on into later rows. */
struct cell segments_cell(const struct segments *segments, int row, int col);

bool segments_have_text(const struct segments *segments);

static inline bool segment_is_blank(const struct segment *segment)
{
	return segment->text.from == segment->text.to;
}

static inline bool segment_is_lit(const struct segment *segment)
{
	return segment->highlight.from < segment->highlight.to;
}

/* Whether it has a highlight in brackets, beside other text. */
bool segment_has_button(const struct segment *segment);

/* The first run of letters from `from` on that is not the unit of a figure. Empty at the end. */
struct span next_word(const struct cell *cells, int len, int from);

struct text_digest digest_of(const struct cell *cells, int len);

#endif
