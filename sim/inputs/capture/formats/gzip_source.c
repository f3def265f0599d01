#include "sim/inputs/capture/formats/gzip_source.h"

enum {
    GZIP_WRAPPER = 16 /* added to zlib's window bits */
};

static bool refill(GzipSource *gzip, Error *error) {
    size_t count = 0;
    if (!gzip->packed.read(gzip->packed.context, gzip->buffer, sizeof gzip->buffer, &count,
                           error)) {
        return false;
    }
    gzip->stream.next_in = (Bytef *)gzip->buffer;
    gzip->stream.avail_in = (uInt)count;
    gzip->packed_size += count;
    return true;
}

static bool read_plain(void *context, char *buffer, size_t capacity, size_t *count, Error *error) {
    GzipSource *gzip = context;
    z_stream *stream = &gzip->stream;
    stream->next_out = (Bytef *)buffer;
    stream->avail_out = (uInt)capacity;
    while (stream->avail_out == capacity) {
        if (stream->avail_in == 0 && !refill(gzip, error)) {
            return false;
        }
        if (gzip->member_ended && stream->avail_in == 0) {
            break;
        }
        int result = gzip->member_ended ? inflateReset(stream) : Z_OK;
        result = result == Z_OK ? inflate(stream, Z_NO_FLUSH) : result;
        gzip->member_ended = result == Z_STREAM_END;
        if (result == Z_BUF_ERROR) {
            return fail(error, "the file is cut: its gzip data ends early");
        }
        if (result != Z_OK && result != Z_STREAM_END) {
            return fail(error, "the gzip data is damaged: %s",
                        stream->msg ? stream->msg : zError(result));
        }
    }
    *count = capacity - stream->avail_out;
    gzip->plain_size += *count;
    return gzip->plain_size <=
               ((uint64_t)GZIP_FREE_MIB << 20) + GZIP_MOST_RATIO * gzip->packed_size ||
           fail(error,
                "the gzip data expands past the limit of %d MiB plus %d times its size; if it is "
                "a capture, unpack it first",
                GZIP_FREE_MIB, GZIP_MOST_RATIO);
}

bool gzip_source_open(GzipSource *gzip, ByteSource packed, ByteSource *plain, Error *error) {
    *gzip = (GzipSource){.packed = packed};
    gzip->open = inflateInit2(&gzip->stream, MAX_WBITS + GZIP_WRAPPER) == Z_OK;
    *plain = (ByteSource){read_plain, gzip};
    return gzip->open || fail_no_memory(error);
}

void gzip_source_close(GzipSource *gzip) {
    if (gzip->open) {
        (void)inflateEnd(&gzip->stream);
        gzip->open = false;
    }
}
