/* Opening a script as a stimulus. The whole script is checked first, so a typo on its last line is
 * reported before anything runs. */
#ifndef SIM_INPUTS_SCRIPT_SCRIPT_H
#define SIM_INPUTS_SCRIPT_SCRIPT_H

#include "sim/inputs/stimulus.h"

/* The pin changes and statements that a script may ask for. */
#define MAX_SCRIPT_STEPS UINT64_C(1000000000)

/* "-" is standard input. */
bool script_open(const char *path, Overrides overrides, Stimulus *stimulus, Error *error);

/* `file` must be able to seek. It is closed with the stimulus, or at once on an error. */
bool script_open_file(FILE *file, const char *name, Overrides overrides, Stimulus *stimulus,
                      Error *error);

#endif
