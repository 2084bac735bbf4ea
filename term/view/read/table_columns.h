/* Tells a header from text, and finds its columns from its headings, dashes or bars. */
#ifndef TERM_VIEW_READ_TABLE_COLUMNS_H
#define TERM_VIEW_READ_TABLE_COLUMNS_H

#include "term/view/read/table.h"

/* A quick look, to spare most lines of text the gathering of a sample. */
bool table_may_be_header(struct text_line line, bool is_underlined);

/* Returns NULL unless it surely is a table. The result starts with one user. */
struct table *table_new(const struct table_sample *sample);

#endif
