/* The words, figures and borders of a line that may be part of a table. */
#ifndef TERM_VIEW_READ_TABLE_WORDS_H
#define TERM_VIEW_READ_TABLE_WORDS_H

#include "term/text/cell.h"

enum { TABLE_MAX_COLUMNS = 32, TABLE_MAX_WIDTH = 256, MAX_WORDS = 2 * TABLE_MAX_COLUMNS };

struct text_line {
	const struct cell *cells;
	int len;
};

struct words {
	const struct cell *cells;
	int count;
	struct span list[MAX_WORDS]; /* the last takes in any beyond it */
};

/* With `parts_at_bars`, a vertical bar is a space. */
struct words words_of(struct text_line line, bool parts_at_bars);

/* The words of a part of a line. Their cells begin at that part. */
struct words words_in_span(const struct cell *cells, struct span span);

/* Whether exactly one space comes between this word and the one before it. */
bool follows_one_space(const struct words *words, int index);
bool are_at_tab_stops(const struct words *words);

static inline bool span_is_empty(struct span span)
{
	return span.from >= span.to;
}

static inline bool spans_overlap(struct span a, struct span b)
{
	return a.from < b.to && b.from < a.to;
}

/* The shortest span that holds both. Only the first may be empty. */
struct span span_union(struct span a, struct span b);

/* The first drops the spaces at both ends, and the second all but letters and digits there. */
struct span span_trimmed(const struct cell *cells, struct span span);
struct span span_without_signs(const struct cell *cells, struct span span);
bool spans_read_alike(const struct cell *a, struct span in_a, const struct cell *b,
		      struct span in_b);

/* A number, maybe with a sign or a unit: 22G and 00:01 are figures, and 1K-blocks is not. */
bool is_figure(const struct cell *cells, struct span span);
bool has_letter_or_digit(const struct cell *cells, struct span span);
int count_figures(const struct words *words);

/* Whether several spaces come between two words, or any before the first. */
bool has_padding(struct text_line line, bool counts_indent);

bool is_vertical_bar(uint32_t ch);
int count_vertical_bars(struct text_line line);

/* It has nothing but dashes or the like, with their corners and crossings. */
bool is_rule(struct text_line line);

#endif
