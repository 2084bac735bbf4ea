/* Which words make up each heading of a table. */
#ifndef TERM_VIEW_READ_TABLE_HEADINGS_H
#define TERM_VIEW_READ_TABLE_HEADINGS_H

#include "term/view/read/table.h"

/* For a table with only spaces between its columns: "Mounted on" is one, and "Use% Mounted" two.
 * Returns none if the rows leave that in doubt. */
struct words table_headings(const struct table_sample *sample);

/* Takes in the line above the header, if the headings cannot be told apart without it. */
void table_find_groups(struct table *table, struct text_line above);

#endif
