/* Screen scripts: bytes in, glass out. docs/testing.md gives the format. */
#ifndef TESTS_SUPPORT_SCRIPT_H
#define TESTS_SUPPORT_SCRIPT_H

struct script_tally {
	int checks;
	int failures; /* each is described on stderr */
};

/* Runs each case twice: as it is written, and cut into single bytes with a frame after each. */
struct script_tally script_run(const char *path);

#endif
