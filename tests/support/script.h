/* Screen scripts: bytes in, a display out. docs/testing.md gives the format. */
#ifndef TESTS_SUPPORT_SCRIPT_H
#define TESTS_SUPPORT_SCRIPT_H

#include <stddef.h>

struct script_tally {
	int checks;
	int failures; /* each is described on stderr */
};

/* Runs each case on each engine: as it is written, and a byte at a time with a frame after each. */
struct script_tally script_run(const char *path);

/* In place; returns the length, as the result may hold a NUL. */
size_t script_unescape(char *text);

#endif
