/* Value change dumps (IEEE 1364, section 18), as analysers and simulators really write them. */
#ifndef SIM_INPUTS_CAPTURE_FORMATS_VCD_H
#define SIM_INPUTS_CAPTURE_FORMATS_VCD_H

#include "sim/inputs/capture/formats/reader.h"

/* Whether a line is one of a VCD's declarations. */
bool vcd_recognises(const char *line);

/* Reads the header. NULL on an error. `name` must outlive the reader. */
CaptureReader *vcd_open(ByteSource source, const char *name, TimeHints hints, Error *error);

#endif
