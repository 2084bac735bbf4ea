/* What a test needs from the machine. Without it the test is skipped, and the suite names both at
 * its end. If LCDTERM_TEST_ALL is set, the test fails instead. */
#ifndef TESTS_SUPPORT_NEEDS_H
#define TESTS_SUPPORT_NEEDS_H

#include <stdbool.h>

/* `what` completes the sentence "it needs ...". */
void need(bool is_there, const char *what);

/* These run a shell, so they belong in a PROGRAM_SUITE. */
void need_program(const char *name);
void need_python_module(const char *name);

#endif
