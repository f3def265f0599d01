/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_EXERCISE_H
#define TESTS_FUZZ_EXERCISE_H

#include <stdio.h>
#include <stdlib.h>

#include "sim/inputs/stimulus.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (fputs("broken: " #condition "\n", stderr), abort()))

/* A stream that goes nowhere. */
FILE *nowhere(void);

/* Runs the stimulus for a bounded number of steps with every output attached, writes every report,
 * and closes it. */
void exercise(const Stimulus *stimulus);

#endif
