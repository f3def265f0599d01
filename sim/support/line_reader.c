#include "sim/support/line_reader.h"

#include <stdlib.h>
#include <string.h>

enum {
    CHUNK = 1 << 16
};

struct LineReader {
    TextDecoder decoder;
    ByteSource source;
    Place place;
    bool at_end, after_cr;
    size_t start, end;
    char buffer[LONGEST_LINE + CHUNK + 1]; /* a NUL follows the bytes in it */
};

LineReader *line_reader_open(ByteSource source, const char *name) {
    LineReader *reader = malloc(sizeof *reader);
    if (reader) {
        reader->source = text_decoder_open(&reader->decoder, source);
        reader->place = (Place){name, 0, 1};
        reader->at_end = reader->after_cr = false;
        reader->start = reader->end = 0;
        reader->buffer[0] = '\0';
    }
    return reader;
}

static bool read_more(LineReader *reader, Error *error) {
    size_t count = 0;
    reader->end -= reader->start;
    memmove(reader->buffer, reader->buffer + reader->start, reader->end);
    reader->start = 0;
    if (!reader->source.read(reader->source.context, reader->buffer + reader->end, CHUNK, &count,
                             error)) {
        return fail_at(error, reader->place, "%s", error->text);
    }
    reader->end += count;
    reader->buffer[reader->end] = '\0';
    reader->at_end = count == 0;
    return true;
}

/* Finds the length of the line at `start`, reading on until it is whole. */
static bool measure_line(LineReader *reader, size_t *length, Error *error) {
    for (*length = 0;;) {
        if (reader->after_cr && reader->start < reader->end) {
            reader->start += reader->buffer[reader->start] == '\n';
            reader->after_cr = false;
        }
        const char *text = reader->buffer + reader->start;
        *length += strcspn(text + *length, "\r\n");
        bool whole = reader->start + *length < reader->end;
        if (*length > LONGEST_LINE) {
            return fail_at(error, reader->place, "this line is past the limit of %d bytes",
                           LONGEST_LINE);
        }
        if (whole && text[*length] == '\0') {
            Place place = {reader->place.file, reader->place.line, (uint32_t)*length + 1};
            return fail_at(error, place, "a zero byte: this is not a text file");
        }
        if (whole || reader->at_end) {
            return true;
        }
        if (!read_more(reader, error)) {
            return false;
        }
    }
}

ReadResult line_reader_next(LineReader *reader, Line *line, Error *error) {
    size_t length = 0;
    reader->place.line += reader->place.line < UINT32_MAX;
    if (!measure_line(reader, &length, error)) {
        return READ_FAILED;
    }
    char *text = reader->buffer + reader->start;
    *line = (Line){text, length, text[length] != '\0', reader->place};
    reader->after_cr = text[length] == '\r';
    reader->start += length + line->ended;
    text[length] = '\0';
    return length > 0 || line->ended ? READ_OK : READ_END;
}

void line_reader_close(LineReader *reader) {
    free(reader);
}
