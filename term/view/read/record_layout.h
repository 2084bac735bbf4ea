/* A row of a table that is too wide, as a record: each value after its heading. */
#ifndef TERM_VIEW_READ_RECORD_LAYOUT_H
#define TERM_VIEW_READ_RECORD_LAYOUT_H

#include "term/view/read/document.h"
#include "term/view/read/rows.h"

/* The line's role is ROLE_ROW. */
void layout_add_record(struct layout *layout, const struct line *line);

#endif
