/* Finds the tables among a document's lines. Only those that are read are ever looked at. */
#ifndef TERM_VIEW_READ_TABLE_FINDER_H
#define TERM_VIEW_READ_TABLE_FINDER_H

#include "term/view/read/document.h"

/* Gives the line its role and table, and those before it too. */
void tables_find(struct line *line);

#endif
