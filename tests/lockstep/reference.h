/* The RTL, with what it leaves to a bench: oscillators, power, the output delay, the spike filter
 * and the deaf time. None of this calls the C models. */
#ifndef TESTS_LOCKSTEP_REFERENCE_H
#define TESTS_LOCKSTEP_REFERENCE_H

#include "tests/lockstep/change.h"
#include "tests/lockstep/shim.h"
#include "tests/lockstep/view.h"

/* Rising edges, found by adding up a period and its remainder. */
typedef struct {
    Microhertz rate;
    Picoseconds next; /* NEVER while it is stopped */
    Picoseconds period;
    uint64_t remainder, carried;
    uint64_t edges;
} Wave;

typedef struct {
    Pin pin;
    Picoseconds time;
} PinEdge;

typedef struct {
    const RtlModel *model;
    const Figures *figures;
    void *instance;
    RtlInputs in;
    RtlOutputs out;

    Surroundings board;
    Picoseconds now, powered_at;
    bool powered;
    bool untouched; /* no edge of any kind since power-on */
    unsigned pin_changes;
    Wave rc, osci;

    PinEdge in_filter[2]; /* oldest first */
    unsigned filtering;
    bool filtered_sda; /* the host's side */

    Level asked; /* what the RTL last asked of DATA or SDA */
    Picoseconds asked_due;

    View view;
} Reference;

/* Without power, at time 0. */
void reference_open(Reference *reference, const RtlModel *model, const Figures *figures);
void reference_close(Reference *reference);

const ColumnFigures *reference_column(const Reference *reference);

/* When an edge leaves the filter or the output moves, or NEVER. */
Picoseconds reference_bus_deadline(const Reference *reference);

/* That, or a rising oscillator edge if one comes first. */
Picoseconds reference_next_event(const Reference *reference);

/* `time` must not be past the next event. */
void reference_advance(Reference *reference, Picoseconds time);

/* The RTL loads its RAM only in reset, so CHANGE_RAM needs this to be true. */
static inline bool reference_can_load_ram(const Reference *reference) {
    return !reference->powered || reference->untouched;
}

void reference_apply(Reference *reference, const Change *change);

#endif
