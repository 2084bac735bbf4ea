/* The fuzz targets, for libFuzzer and for the seeded test. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdlib.h>

#include "lib/util.h"

/* Each aborts when something that must hold does not. */
typedef void fuzz_target(const uint8_t *data, size_t len);

/* NULL when there is none of that name. */
fuzz_target *fuzz_find(const char *name);

#define MUST(condition) ((condition) ? (void)0 : abort())

#endif
