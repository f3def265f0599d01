/* A file that may be a capture: its format, told from its content, and a reader for each pass. */
#ifndef SIM_INPUTS_CAPTURE_FORMATS_CAPTURE_FILE_H
#define SIM_INPUTS_CAPTURE_FORMATS_CAPTURE_FILE_H

#include "sim/inputs/capture/formats/gzip_source.h"
#include "sim/inputs/capture/formats/reader.h"

/* Set the first three, and the rest to zeros. It must not move while it has a reader. */
typedef struct {
    FILE *file; /* must be able to seek, and stays the caller's */
    const char *name;
    TimeHints hints;
    bool is_gzip;
    GzipSource gzip;
    CaptureReader *reader;
} CaptureFile;

/* Whether the content is a capture, even one that will be refused. It rewinds the file. */
bool looks_like_capture(FILE *file);

/* Starts a pass: `reader` is then a new one, with its header read. */
bool capture_file_begin(CaptureFile *file, Error *error);
void capture_file_end(CaptureFile *file);

#endif
