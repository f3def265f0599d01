/* What the frames meant, and whether the host can have intended it. */
#ifndef SIM_CHECKS_PROTOCOL_H
#define SIM_CHECKS_PROTOCOL_H

#include "sim/checks/context.h"

typedef struct {
    uint64_t frames; /* with at least one clock */
    uint64_t clocks; /* of /WR or SCL on the pin, heard or not */
    uint64_t reads, writes, commands;
    bool pitch_chosen;
    bool fighting;

    /* The present serial frame. */
    uint64_t stray_write_clocks;
    bool read_clocked;

    /* The I2C addresses. */
    bool addressed;
    bool tried[128];
    Occurrence first_miss;

    /* The chip's answer, against the one in a capture. */
    bool answer_known, answer_high;
    uint8_t answer_address, answer_byte;
    uint64_t answers_compared;
} Protocol;

/* On I2C, SCL rises once even between a START and the STOP right after it. */
static inline bool frame_was_clocked(const ChipSpec *spec, uint64_t bits) {
    return bits > (spec->bus == BUS_I2C);
}

void protocol_serial_event(Protocol *protocol, CheckContext *context, const Event *event);
void protocol_i2c_event(Protocol *protocol, CheckContext *context, const Event *event);

/* The part that both buses share: commands and RAM access. */
void protocol_access_event(Protocol *protocol, CheckContext *context, const Event *event);

/* Call this before time moves on: a fight that takes no time is none. */
void protocol_judge_contention(Protocol *protocol, CheckContext *context);

void protocol_conclude(const Protocol *protocol, CheckContext *context, Rule only);
void protocol_conclude_i2c(const Protocol *protocol, CheckContext *context, Rule only);

#endif
