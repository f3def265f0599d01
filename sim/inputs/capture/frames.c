#include "sim/inputs/capture/frames.h"

#include "models/command_tables.h"
#include "models/event.h"

static void begin(BusFrame *frame, bool start_seen, bool clock_low) {
    frame->start_seen = start_seen;
    frame->began_with_clock_low = clock_low;
    frame->ended = false;
    frame->lead = NEVER;
    frame->pause = 0;
    frame->length = frame->reads = frame->length_at_first_read = 0;
}

/* `since` is the frame's start, and then its last clock edge. */
static void clock_edge(BusFrame *frame, Picoseconds *since, Picoseconds time, bool rises,
                       bool bit) {
    if (frame->lead == NEVER) {
        frame->lead = time - *since;
    } else {
        frame->pause = later(frame->pause, time - *since);
    }
    *since = time;
    if (rises && frame->length < KEPT_BITS) {
        frame->bits[frame->length] = bit;
    }
    frame->length += rises;
}

static bool next_serial(FrameWalk *walk, BusFrame *frame) {
    const Sample *samples = walk->survey->opening;
    const size_t count = walk->survey->count;
    const uint32_t *bit = walk->wiring.bit;
    while (walk->at < count && !(samples[walk->at].low & bit[PIN_CS])) {
        walk->at++;
    }
    if (walk->at == count) {
        return false;
    }
    Picoseconds since = samples[walk->at].time;
    uint32_t before = samples[walk->at - (walk->at > 0)].low;
    begin(frame, walk->at > 0, before & bit[PIN_WR]);
    for (; walk->at < count && !frame->ended; before = samples[walk->at++].low) {
        const uint32_t low = samples[walk->at].low;
        if ((low ^ before) & bit[PIN_WR]) {
            clock_edge(frame, &since, samples[walk->at].time, !(low & bit[PIN_WR]),
                       !(low & bit[PIN_DATA]));
        }
        if ((low & ~before & bit[PIN_RD]) && frame->reads++ == 0) {
            frame->length_at_first_read = frame->length;
        }
        frame->ended = !(low & bit[PIN_CS]);
    }
    return true;
}

/* A START or a STOP. Before the first sample the bus counts as idle. */
static bool is_condition(const FrameWalk *walk) {
    const uint32_t low = walk->survey->opening[walk->at].low;
    const uint32_t before = walk->at > 0 ? walk->survey->opening[walk->at - 1].low : 0;
    return !((low | before) & walk->wiring.bit[PIN_SCL]) &&
           ((low ^ before) & walk->wiring.bit[PIN_SDA]);
}

static bool next_i2c(FrameWalk *walk, BusFrame *frame) {
    const Sample *samples = walk->survey->opening;
    const size_t count = walk->survey->count;
    const uint32_t *bit = walk->wiring.bit;
    while (walk->at < count && !(is_condition(walk) && (samples[walk->at].low & bit[PIN_SDA]))) {
        walk->at++;
    }
    if (walk->at == count) {
        return false;
    }
    Picoseconds since = samples[walk->at].time;
    begin(frame, walk->at > 0, false);
    while (++walk->at < count && !is_condition(walk)) {
        const uint32_t low = samples[walk->at].low;
        if ((low ^ samples[walk->at - 1].low) & bit[PIN_SCL]) {
            clock_edge(frame, &since, samples[walk->at].time, !(low & bit[PIN_SCL]),
                       !(low & bit[PIN_SDA]));
        }
    }
    frame->ended = walk->at < count;
    return true;
}

bool frame_walk_next(FrameWalk *walk, BusFrame *frame) {
    return (walk->chip->bus == BUS_I2C ? next_i2c : next_serial)(walk, frame);
}

unsigned frame_field(const BusFrame *frame, size_t first, size_t count) {
    unsigned value = 0;
    for (size_t i = first; i < first + count; i++) {
        value = value << 1 | frame->bits[i];
    }
    return value;
}

bool frame_makes_sense(const BusFrame *frame, const ChipSpec *chip) {
    const size_t header = MODE_BITS + chip->geometry.address_bits;
    if (chip->bus == BUS_I2C) {
        /* SCL rises once more on the way to the STOP. */
        return frame->length > BYTE_BITS && (!frame->ended || frame->length % (BYTE_BITS + 1) == 1);
    }
    switch (frame->length < MODE_BITS ? 0 : frame_field(frame, 0, MODE_BITS)) {
    case MODE_COMMAND:
        return frame->length >= MODE_BITS + COMMAND_BITS &&
               command_decode(chip, frame_field(frame, MODE_BITS, BYTE_BITS));
    case MODE_WRITE:
        return frame->length >= header + NIBBLE_BITS;
    case MODE_READ:
        return frame->length == header;
    default:
        return false;
    }
}

size_t frame_loose_bits(const BusFrame *frame, const ChipSpec *chip) {
    return frame_field(frame, 0, MODE_BITS) == MODE_COMMAND
               ? (frame->length - MODE_BITS) % COMMAND_BITS
               : (frame->length - MODE_BITS - chip->geometry.address_bits) % NIBBLE_BITS;
}
