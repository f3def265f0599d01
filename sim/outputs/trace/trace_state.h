/* The inside of a Trace, shared by the files of this folder. */
#ifndef SIM_OUTPUTS_TRACE_TRACE_STATE_H
#define SIM_OUTPUTS_TRACE_TRACE_STATE_H

#include "sim/outputs/trace/vcd_writer.h"

enum {
    LONGEST_LEVEL_CHANGE = 16,
    LONGEST_PHASE_TEXT = (MAX_COMMONS + MAX_SEGMENTS + MAX_TRACED_PIXELS) * LONGEST_LEVEL_CHANGE
};

typedef struct {
    size_t size;
    char bytes[LONGEST_PHASE_TEXT];
} PhaseText;

/* A text track: what it shows, and whether that is still to be written. */
typedef struct {
    Label text;
    bool changed;
} Track;

struct Trace {
    const ChipSpec *spec;
    Label scope;
    Picoseconds from, to, end;
    unsigned watch;
    bool begun;
    bool stale;       /* something other than a line's level may have changed */
    Picoseconds next; /* the oscillator's next change, unless stale */
    Picoseconds last_pin_change;
    uint64_t merged_changes;
    Track transaction, finding;
    Signals signals;
    PhaseText frame[2 * MAX_COMMONS];
    VcdWriter writer;
};

#endif
