/* Drives an engine with a capture's samples. */
#ifndef SIM_INPUTS_CAPTURE_PLAYER_H
#define SIM_INPUTS_CAPTURE_PLAYER_H

#include "sim/engine.h"
#include "sim/inputs/capture/first_frame.h"

/* How the samples are to be understood. */
typedef struct {
    const char *name;
    Wiring wiring;
    FirstFrame first_frame;
    bool data_is_line; /* with the chip's answers in it */
    bool is_own_trace;
} Interpretation;

typedef struct {
    const Interpretation *how;
    Engine *engine;
    const Pin *pins;
    unsigned forced_vdd_mv;
    bool begun;
    bool skipping; /* the tail of a frame */
    bool outrun;   /* SCL has risen before the model's output was valid */
    Sample before;
} Player;

void player_init(Player *player, const Interpretation *how, Engine *engine, unsigned forced_vdd_mv);

/* Moves time on to the sample, and applies it. */
void player_play(Player *player, const Sample *sample);

#endif
