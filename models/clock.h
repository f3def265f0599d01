/* Oscillators, the divider, and the free count of fSYS cycles.
 *
 *   RC or external --> /8 --+--> fSYS --> free counter --> scan, tone, time base
 *   crystal ----------------+
 *
 * Nothing here ticks. The count at any time follows from the last change of source. */
#ifndef MODELS_CLOCK_H
#define MODELS_CLOCK_H

#include "models/simtime.h"

/* Rising edge k, from 1, comes at epoch + k / rate, rounded down. Rate 0 has no edges. */
typedef struct {
    Microhertz rate;
    Picoseconds epoch;
} Oscillator;

/* The number of edges up to and including `time`. */
uint64_t oscillator_edges(Oscillator oscillator, Picoseconds time);
Picoseconds oscillator_edge_time(Oscillator oscillator, uint64_t edge);

typedef struct {
    Oscillator source;
    uint8_t divider;
    /* The state when the source was last connected. */
    uint64_t edges;
    uint64_t cycles;
    uint8_t divider_count;
} Clock;

void clock_reset(Clock *clock);
void clock_connect(Clock *clock, Picoseconds now, Oscillator source, uint8_t divider);

/* One edge from a pin that the host toggles. The connected source must have rate 0. */
void clock_count_edge(Clock *clock);

uint64_t clock_cycles(const Clock *clock, Picoseconds time);

/* How many source edges into its present cycle the count is. */
unsigned clock_edges_into_cycle(const Clock *clock, Picoseconds time);

/* When the count reaches a future `cycle`, or NEVER. */
Picoseconds clock_cycle_time(const Clock *clock, uint64_t cycle);

/* The times of evenly spaced cycles, without a division for each. */
typedef struct {
    Picoseconds time;
    uint64_t fraction, step, step_fraction, denominator;
} ClockWalk;

/* The clock must be running, and `cycle` in the future. */
ClockWalk clock_walk(const Clock *clock, uint64_t cycle, uint64_t stride);

static inline void clock_walk_step(ClockWalk *walk) {
    walk->fraction += walk->step_fraction;
    uint64_t carry = walk->fraction >= walk->denominator;
    walk->fraction -= carry * walk->denominator;
    walk->time = time_after(walk->time, time_after(walk->step, carry));
}

#endif
