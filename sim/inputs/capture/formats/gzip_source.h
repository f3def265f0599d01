/* The bytes inside a gzip stream. */
#ifndef SIM_INPUTS_CAPTURE_FORMATS_GZIP_SOURCE_H
#define SIM_INPUTS_CAPTURE_FORMATS_GZIP_SOURCE_H

#include <zlib.h>

#include "sim/support/byte_source.h"

/* A stream may expand to this much, and beyond that to so many times its own size. */
enum {
    GZIP_FREE_MIB = 128,
    GZIP_MOST_RATIO = 100
};

/* Start from all zeros. It must not move once it is open. */
typedef struct {
    ByteSource packed;
    z_stream stream;
    bool open, member_ended;
    uint64_t packed_size, plain_size;
    char buffer[1 << 14];
} GzipSource;

bool gzip_source_open(GzipSource *gzip, ByteSource packed, ByteSource *plain, Error *error);
void gzip_source_close(GzipSource *gzip);

#endif
