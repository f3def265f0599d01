/* Errors are returned, as a message that starts with its place. */
#ifndef SIM_SUPPORT_ERROR_H
#define SIM_SUPPORT_ERROR_H

#include <stdint.h>

#include "sim/support/text.h"

/* Lines and columns count from 1. 0, or no file, means that there is none to give. */
typedef struct {
    const char *file;
    uint32_t line, column;
} Place;

typedef struct {
    bool has_place;
    char text[2048];
} Error;

void error_set(Error *error, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* These are false, so that a function can `return fail(...)`. */
#define fail_at(error, place, ...) (error_set(error, place, __VA_ARGS__), false)
#define fail(error, ...) fail_at(error, (Place){0}, __VA_ARGS__)
#define fail_no_memory(error) fail(error, "out of memory")

#endif
