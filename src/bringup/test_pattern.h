/* Leads the user through the pictures that expose wiring mistakes. */
#ifndef SRC_BRINGUP_TEST_PATTERN_H
#define SRC_BRINGUP_TEST_PATTERN_H

#include "src/settings/options.h"

/* --test-pattern: shows each picture on the display, and explains it on stdout. */
int test_pattern_run(const struct options *options, struct error *err);

#endif
