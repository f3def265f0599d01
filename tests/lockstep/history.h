/* The last changes on both sides, and the VCD that is made of them after a mismatch. */
#ifndef TESTS_LOCKSTEP_HISTORY_H
#define TESTS_LOCKSTEP_HISTORY_H

#include "sim/support/error.h"
#include "tests/lockstep/reference.h"

enum {
    HISTORY_LENGTH = 1024
};

typedef struct {
    Picoseconds time;
    bool high[HOST_PIN_COUNT];
    unsigned vdd_mv;
    uint64_t rc_edges, osci_edges;
    View c, rtl;
} Sample;

/* Start from all zeros. */
typedef struct {
    uint64_t count;
    Sample samples[HISTORY_LENGTH];
} History;

void history_add(History *history, const Reference *reference, const View *c);

/* `mismatch` rises at the last sample. */
bool history_write_vcd(const History *history, const ChipSpec *spec, const char *path,
                       Error *error);

#endif
