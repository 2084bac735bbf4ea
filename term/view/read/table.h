/* A table's columns, and which heading each value of a row is under. Whatever is in doubt is
 * refused: plain text is only harder to read, but a wrong heading misleads. */
#ifndef TERM_VIEW_READ_TABLE_H
#define TERM_VIEW_READ_TABLE_H

#include "term/view/read/table_words.h"

enum table_kind {
	TABLE_SPACED,	  /* only gutters of spaces part its columns */
	TABLE_UNDERLINED, /* a rule under the header has a dash for each column */
	TABLE_UNALIGNED,  /* each row has a word for each heading, wherever tabs have put it */
	TABLE_BARRED,	  /* vertical bars part them */
};

struct column {
	struct span heading;	  /* empty above the names of the rows, as in the output of free */
	struct span group;	  /* in the line above the header, or empty */
	struct span gutter;	  /* before it, and blank in every row that is in place */
	uint32_t first_value_row; /* from 1, or 0 if the sample had none */
	bool has_figures;	  /* mostly */
	bool has_phrases;	  /* values of several words */
};

struct table {
	int users;
	enum table_kind kind;
	int count;
	struct column columns[TABLE_MAX_COLUMNS];
	int bars;		     /* in each row of a barred table */
	bool has_caption;	     /* the first heading names the table, as "RX:" does */
	bool has_groups;	     /* the line above the header is part of the headings */
	int width;		     /* of its widest line */
	bool inked[TABLE_MAX_WIDTH]; /* the cells with a character in any line but the rules */

	int header_len;
	struct cell header[TABLE_MAX_WIDTH];
	struct cell groups[TABLE_MAX_WIDTH];
};

struct table_row {
	struct span values[TABLE_MAX_COLUMNS]; /* an empty one is an empty cell */
	bool is_lined_up;		       /* each value is squarely under its heading */
};

enum { SAMPLE_MAX_ROWS = 60 };

/* A line that may be a header, with those around it. One that is not there has no length. */
struct table_sample {
	struct text_line above;
	struct text_line header;
	struct text_line rule; /* under the header */
	int count;
	struct text_line rows[SAMPLE_MAX_ROWS];
};

static inline bool span_is_empty(struct span span)
{
	return span.from >= span.to;
}

struct table *table_share(struct table *table);
void table_release(struct table *table);

/* Returns false when the line is not surely a row of the table. */
bool table_split(const struct table *table, struct text_line line, struct table_row *row);

/* Copies a line without the gaps and bars that all rows can spare. Returns its length, or -1 if the
 * table or the line is wider than `cols` even so. */
int table_narrow(const struct table *table, struct text_line line, int cols, struct cell *out);

#endif
