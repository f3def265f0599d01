/* A stream of bytes: a file, memory, or a decoder on top of another stream. */
#ifndef SIM_SUPPORT_BYTE_SOURCE_H
#define SIM_SUPPORT_BYTE_SOURCE_H

#include <stdio.h>

#include "sim/support/error.h"

enum {
    MAX_PIPED_GIB = 1
};

typedef struct {
    /* Sets `count` to the bytes read, which is 0 only at the end. Errors have no place. */
    bool (*read)(void *context, char *buffer, size_t capacity, size_t *count, Error *error);
    void *context;
} ByteSource;

ByteSource byte_source_of_file(FILE *file);

typedef struct {
    const char *data;
    size_t size;
} Bytes;

/* Reading moves `bytes` along. */
ByteSource byte_source_of_memory(Bytes *bytes);

/* Opens a file to read. The error starts with its path. */
FILE *open_input(const char *path, Error *error);

/* The same, where "-" is standard input. What cannot seek is first copied to a temporary file. */
FILE *open_rereadable(const char *path, Error *error);

/* What messages call the input at `path`. */
const char *input_name(const char *path);

#endif
