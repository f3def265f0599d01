/* One run, from an opened stimulus to every output that the options ask for. */
#ifndef SIM_CLI_SESSION_H
#define SIM_CLI_SESSION_H

#include "sim/cli/options.h"

/* Returns the exit status. No output takes the place of an earlier file unless all were written. */
int session_run(const Options *options, const Stimulus *stimulus);

#endif
