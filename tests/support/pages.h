/* What a person would read, page by page, on the simulated display. */
#ifndef TESTS_SUPPORT_PAGES_H
#define TESTS_SUPPORT_PAGES_H

#include "tests/support/rig.h"

struct pages {
	int count;
	int empty;
	char *text; /* each row, then a newline; a form feed after each page. Free it */
};

/* Ends the output, and turns pages until there are no more. A character module is read from the RAM
 * of the controller model. The mark for more is left out. */
struct pages pages_read(struct rig *rig);

/* Where the word ends, in the text from `from` on, or NULL. One that fits a row must stand whole
 * in one; a longer one may run over several. */
const char *pages_find_word(const struct pages *pages, const char *from, const char *word,
			    int cols);

#endif
