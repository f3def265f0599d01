/* Opening a logic analyser's or a simulator's capture as a stimulus. The whole file is checked
 * first, so a fault in its last line is reported before anything runs. */
#ifndef SIM_INPUTS_CAPTURE_CAPTURE_H
#define SIM_INPUTS_CAPTURE_CAPTURE_H

#include <stdio.h>

#include "sim/inputs/stimulus.h"

typedef enum {
    CHOICE_OPEN, /* left to what the capture shows */
    CHOICE_YES,
    CHOICE_NO
} Choice;

/* What a capture cannot say. All zeros is nothing. */
typedef struct {
    const char *map;
    bool running;
    unsigned bias, commons; /* of a running chip */
    bool has_address;
    unsigned address;
    unsigned vlcd_mv;
    Microhertz sample_rate;
    bool is_exact; /* the times are true, not sampled */
    Picoseconds time_unit;
    Choice keep_first_frame, data_is_line;
} CaptureOptions;

/* `file` must be able to seek. It is closed with the stimulus, or at once on an error. With no chip
 * in `overrides` it takes the first in the table that has the capture's bus. */
bool capture_open_file(FILE *file, const char *name, Overrides overrides,
                       const CaptureOptions *options, Stimulus *stimulus, Error *error);

#endif
