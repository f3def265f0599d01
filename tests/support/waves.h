/* Measuring a written VCD. It shares no code with the program's reader or writer. */
#ifndef TESTS_SUPPORT_WAVES_H
#define TESTS_SUPPORT_WAVES_H

#include <stddef.h>

/* Times are in the file's ticks. z reads as WAVE_Z, and x as WAVE_X. */
enum {
    WAVE_Z = -100,
    WAVE_X = -200
};

typedef struct {
    size_t count;
    const double *time, *value;
    double end; /* the file's last time */
} Wave;

/* The test fails unless exactly one signal has that name. The wave lasts until the tests end. */
Wave wave_read(const char *vcd_text, const char *name);

double wave_at(Wave wave, double time);

/* The time at which the wave next changes to `value`, after `time`. It must. */
double wave_next(Wave wave, double time, double value);

typedef struct {
    double rms, mean;
} Across;

/* Of a minus b. */
Across wave_across(Wave a, Wave b, double from, double to);

/* The different values from `from` on, in rising order. Returns how many. */
size_t wave_levels(Wave wave, double from, double *levels, size_t most);

#endif
