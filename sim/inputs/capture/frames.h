/* A quick look at the frames in a capture's opening, under a wiring that may be wrong. */
#ifndef SIM_INPUTS_CAPTURE_FRAMES_H
#define SIM_INPUTS_CAPTURE_FRAMES_H

#include "models/spec.h"
#include "sim/inputs/capture/survey.h"

/* The bit of a sample that each pin is on, or 0. */
typedef struct {
    uint32_t bit[HOST_PIN_COUNT];
} Wiring;

enum {
    KEPT_BITS = 2048
};

typedef struct {
    bool start_seen, ended;
    bool began_with_clock_low;
    Picoseconds lead;  /* from its start to its first clock edge */
    Picoseconds pause; /* the longest between two clock edges */
    size_t length;     /* in rises of the clock */
    size_t reads;      /* falls of /RD */
    size_t length_at_first_read;
    uint8_t bits[KEPT_BITS];
} BusFrame;

typedef struct {
    const Survey *survey;
    const ChipSpec *chip;
    Wiring wiring;
    size_t at;
} FrameWalk;

/* False when there is no frame left. */
bool frame_walk_next(FrameWalk *walk, BusFrame *frame);

/* `count` bits from `first` on, highest first. The frame must have them. */
unsigned frame_field(const BusFrame *frame, size_t first, size_t count);

/* Whether it could be meant: a valid ID and at least one whole unit, or on I2C whole bytes. */
bool frame_makes_sense(const BusFrame *frame, const ChipSpec *chip);

/* The bits of a serial frame that makes sense which follow its last whole unit. */
size_t frame_loose_bits(const BusFrame *frame, const ChipSpec *chip);

#endif
