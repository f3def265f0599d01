/* The lockstep: two C models and the RTL, given the same changes and compared at every step.
 * After the first mismatch every call does nothing. */
#ifndef TESTS_LOCKSTEP_BENCH_H
#define TESTS_LOCKSTEP_BENCH_H

#include "tests/lockstep/history.h"
#include "tests/lockstep/tally.h"

enum {
    WATCH_GROUPS = 3
};

typedef struct {
    Reference reference;
    Chip stepped; /* moved to every edge */
    Chip jumping; /* moved and read only when a change comes */
    View seen;    /* of `stepped`, now */

    Picoseconds announced[WATCH_GROUPS]; /* by chip_next_change */
    bool announcements_hold;

    uint8_t waiting_ram[MAX_NIBBLES]; /* power-on contents that the RTL cannot load yet */
    bool ram_is_waiting;

    bool failed;
    char mismatch[256];
    Tally *tally;
    History history;
} Bench;

/* Powered at 3.3 V, at time 0. `rtl_chip` is `spec`'s name, unless a mismatch is wanted. */
Bench *bench_create(const ChipSpec *spec, const char *rtl_chip, Tally *tally, Error *error);
void bench_destroy(Bench *bench);

static inline Picoseconds bench_now(const Bench *bench) {
    return bench->reference.now;
}

/* Rising edges of both oscillators, whether or not the chip was using them. */
static inline uint64_t bench_edges(const Bench *bench) {
    return bench->reference.rc.edges + bench->reference.osci.edges;
}

/* Moves time on to `until`, or only to the last of `most_edges` oscillator edges. */
void bench_run(Bench *bench, Picoseconds until, uint64_t most_edges);

void bench_apply(Bench *bench, Change change);

/* Compares one more C model, which has had the same changes and is at the same time. */
void bench_compare(Bench *bench, const Chip *chip, const char *title);

/* Ends the jumping model's jump. Each change does so too. */
void bench_land(Bench *bench);

#endif
