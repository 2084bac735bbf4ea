/* Tables in the shapes that real commands print, varied at random. */
#ifndef TESTS_TABLES_SHAPES_H
#define TESTS_TABLES_SHAPES_H

#include <stdint.h>

enum { SHAPE_MAX_COLUMNS = 14, SHAPE_MAX_ROWS = 8, SHAPE_VALUE_SIZE = 48 };

struct varied_table {
	int columns;
	int rows;
	char headings[SHAPE_MAX_COLUMNS][SHAPE_VALUE_SIZE];
	char values[SHAPE_MAX_ROWS][SHAPE_MAX_COLUMNS][SHAPE_VALUE_SIZE];
	const char *remarks[SHAPE_MAX_ROWS]; /* One comes after its row, and has no heading. */
	char text[4096];		     /* This is the table as the command prints it. */
};

void vary_table(struct varied_table *table, uint64_t *seed);

#endif
