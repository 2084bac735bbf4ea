/* Tells a table from text, and which heading each value of a row is under. Whatever is in doubt is
 * refused: plain text is only harder to read, but a wrong heading misleads. */
#ifndef TERM_VIEW_READ_TABLE_H
#define TERM_VIEW_READ_TABLE_H

#include "term/text/cell.h"

enum { TABLE_MAX_COLUMNS = 32, TABLE_MAX_WIDTH = 256 };

struct table_row {
	struct span label; /* what stands before the first heading, as free's "Mem:" */
	struct span values[TABLE_MAX_COLUMNS];
	uint32_t filled; /* these two have a bit for each column */
	uint32_t figures;
};

struct table {
	int users;
	int columns;
	struct span headings[TABLE_MAX_COLUMNS];
	struct table_row first;

	uint32_t filled;	     /* the columns with a value in any row that was noted */
	bool inked[TABLE_MAX_WIDTH]; /* the cells with a character in any of them */
	bool overlong;
	int len;
	struct cell header[TABLE_MAX_WIDTH];
};

/* NULL unless the two lines are surely a header and a row. It starts with one user. */
struct table *table_new(const struct cell *header, int header_len, const struct cell *row,
			int row_len);
struct table *table_share(struct table *table);
void table_release(struct table *table);

/* False when the line is not surely a row of the table. */
bool table_split(const struct table *table, const struct cell *cells, int len,
		 struct table_row *row);
void table_note_row(struct table *table, const struct cell *cells, int len,
		    const struct table_row *row);

/* Copies a line without the gaps that all rows can spare. Returns its length, or -1 if the table
 * or the line is wider than `cols` even so. */
int table_narrow(const struct table *table, const struct cell *cells, int len, int cols,
		 struct cell *out);

/* Whether the line has a figure in it, and so is no header. */
bool table_line_has_figure(const struct cell *cells, int len);

/* Nothing but dashes or the like, as under a header. */
bool table_line_is_rule(const struct cell *cells, int len);

#endif
