/* A problem as lines of a document, for the layers that show it. */
#ifndef TERM_SCHEDULE_PROBLEM_LINES_H
#define TERM_SCHEDULE_PROBLEM_LINES_H

#include "lib/util.h"
#include "term/schedule/problem_list.h"
#include "term/view/read/document.h"

/* Tells the time of day for a moment of the schedule's clock. */
typedef void local_time_of(uint64_t ns, struct tm *local);

struct time_text {
	char text[24];
};

/* The hour and minute, with the date if that was a day ago or more. */
struct time_text problem_time(local_time_of *local_time, uint64_t then_ns, uint64_t now_ns);

/* Adds a line of lcdterm's own. No table runs on into it. */
void problem_lines_add_note(struct document *document, const char *format, ...) PRINTF_LIKE(2);

/* Adds the problem's lines, with `ending` after the last. */
void problem_lines_add_text(struct document *document, const struct problem_text *text,
			    const char *ending);

#endif
