/* A table's columns, and the rule for its rows: each word must lie under exactly one heading.
 * Any other line is text, which is only harder to read, while a wrong heading misleads. */
#ifndef TERM_VIEW_READ_TABLE_H
#define TERM_VIEW_READ_TABLE_H

#include "term/view/read/table_words.h"

enum table_kind {
	TABLE_SPACED,	  /* Only spaces separate its columns. */
	TABLE_UNDERLINED, /* A rule under the header has a dash for each column. */
	TABLE_TABBED,	  /* Tabs separate its columns, and need not line them up. */
	TABLE_BARRED,	  /* Vertical bars separate its columns. */
};

struct column {
	struct span heading; /* It is empty above the names of the rows, as in free's output. */
	struct span group;   /* It is in the line above the header, or empty. */
	struct span place;   /* These cells are under the heading, or under its dashes. */
	struct span extent;  /* These cells hold those of its values that touch its place. */
	uint32_t first_value_row; /* It counts from 1. It is 0 if the first rows have no value. */
	bool has_figures;	  /* Most of its values are numbers. */
	bool has_phrases;	  /* Some value has several words. */
	bool has_blanks;	  /* Some row has no value. */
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

struct table *table_share(struct table *table);
void table_release(struct table *table);

/* Returns false when the line is not surely a row of the table. */
bool table_split(const struct table *table, struct text_line line, struct table_row *row);

/* Copies a line without the gaps and bars that all rows can spare. Returns its length, or -1 if the
 * table or the line is wider than `cols` even so. */
int table_narrow(const struct table *table, struct text_line line, int cols, struct cell *out);

#endif
