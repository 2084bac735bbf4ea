/* Shortens a command's output that has over 20 pages, so that a flood does not keep all else off
 * the display. A mark counts the lines that are left out. */
#ifndef TERM_SCHEDULE_LONG_TEXT_H
#define TERM_SCHEDULE_LONG_TEXT_H

#include "term/view/read/page.h"

/* A status page keeps its first 20 pages. */
void long_text_keep_start(struct paginator *paginator);

/* The result of a command is at its end, so this keeps the first line and the last ten pages. */
void long_text_keep_end(struct document *document);

#endif
