/* A capture that begins with /CS low, or just after what may be a START, holds either a whole
 * frame or the tail of one. A tail would store garbage, and a whole frame must not be lost. */
#ifndef SIM_INPUTS_CAPTURE_FIRST_FRAME_H
#define SIM_INPUTS_CAPTURE_FIRST_FRAME_H

#include "sim/inputs/capture/frames.h"

typedef enum {
    FIRST_FRAME_SEEN, /* the capture begins between frames */
    FIRST_FRAME_WHOLE,
    FIRST_FRAME_CUT
} FirstFrame;

/* `walk` is at the start. Sets `clocks` to the length of a frame whose start was not seen. */
FirstFrame first_frame_judge(FrameWalk walk, unsigned i2c_address, Picoseconds resolution,
                             size_t *clocks);

#endif
