/* Seeded random terminal output, heavy on the right edge, tabs, regions and saved cursors. */
#ifndef TESTS_SUPPORT_RANDOM_OUTPUT_H
#define TESTS_SUPPORT_RANDOM_OUTPUT_H

#include "tests/support/rig.h"

/* What a string has besides the usual. */
enum output_extras {
	EXTRAS_NARROW,
	EXTRAS_WIDE,
	EXTRAS_SIDE_MARGINS,
	EXTRAS_RARE,
	EXTRAS_NOT_IN_TSM,
	EXTRAS_COUNT
};

/* Appends a piece of text or a sequence. */
void add_random_output(char *text, size_t size, uint64_t *seed, int cols, int rows,
		       enum output_extras extras);

/* With its control characters spelled as in a screen script. */
struct row_text visible(const char *output);

#endif
