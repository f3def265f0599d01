/* Plays the display at the pace of the wall clock. */
#ifndef SIM_CLI_LIVE_H
#define SIM_CLI_LIVE_H

#include <time.h>

#include "sim/outputs/terminal.h"

typedef struct {
    Terminal terminal;
    bool in_place; /* at a terminal each picture replaces the last */
    struct timespec started;
    Picoseconds next_picture;
    unsigned lines_drawn;
    Picture picture;
} Live;

void live_attach(Live *live, Engine *engine, Terminal terminal);

#endif
