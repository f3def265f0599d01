/* Tables of pin levels, a row for each change or for each sample. */
#ifndef SIM_INPUTS_CAPTURE_FORMATS_CSV_H
#define SIM_INPUTS_CAPTURE_FORMATS_CSV_H

#include "sim/inputs/capture/formats/reader.h"

/* Whether a line is a row of levels, or the heading of an analyser's export. */
bool csv_recognises(const char *line);

/* Reads the header. NULL on an error. `name` must outlive the reader. */
CaptureReader *csv_open(ByteSource source, const char *name, TimeHints hints, Error *error);

#endif
