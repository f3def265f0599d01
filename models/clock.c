#include "models/clock.h"

#include "models/muldiv.h"

uint64_t oscillator_edges(Oscillator oscillator, Picoseconds time) {
    if (oscillator.rate == 0) {
        return 0;
    }
    /* Edge times are rounded down, so count the exact edges before the next picosecond. */
    Division edges = muldiv(time - oscillator.epoch + 1, oscillator.rate, PERIOD_TIMES_RATE);
    return edges.quotient - (edges.remainder == 0);
}

Picoseconds oscillator_edge_time(Oscillator oscillator, uint64_t edge) {
    if (oscillator.rate == 0) {
        return NEVER;
    }
    return time_after(oscillator.epoch, muldiv(edge, PERIOD_TIMES_RATE, oscillator.rate).quotient);
}

void clock_reset(Clock *clock) {
    *clock = (Clock){.divider = 1};
}

/* The divider keeps its count while an undivided source bypasses it. */
static unsigned edges_in_divider(const Clock *clock) {
    return clock->divider > 1 ? clock->divider_count : 0;
}

static void count_edges(Clock *clock, uint64_t edges) {
    uint64_t total = edges + edges_in_divider(clock);
    clock->cycles += total / clock->divider;
    if (clock->divider > 1) {
        clock->divider_count = (uint8_t)(total % clock->divider);
    }
}

void clock_connect(Clock *clock, Picoseconds now, Oscillator source, uint8_t divider) {
    count_edges(clock, oscillator_edges(clock->source, now) - clock->edges);
    clock->source = source;
    clock->divider = divider;
    clock->edges = oscillator_edges(source, now);
}

void clock_count_edge(Clock *clock) {
    count_edges(clock, 1);
}

static uint64_t uncounted_edges(const Clock *clock, Picoseconds time) {
    return oscillator_edges(clock->source, time) - clock->edges + edges_in_divider(clock);
}

uint64_t clock_cycles(const Clock *clock, Picoseconds time) {
    return clock->cycles + uncounted_edges(clock, time) / clock->divider;
}

unsigned clock_edges_into_cycle(const Clock *clock, Picoseconds time) {
    return (unsigned)(uncounted_edges(clock, time) % clock->divider);
}

static uint64_t edge_of_cycle(const Clock *clock, uint64_t cycle) {
    return clock->edges + (cycle - clock->cycles) * clock->divider - edges_in_divider(clock);
}

Picoseconds clock_cycle_time(const Clock *clock, uint64_t cycle) {
    return cycle == NEVER ? NEVER
                          : oscillator_edge_time(clock->source, edge_of_cycle(clock, cycle));
}

ClockWalk clock_walk(const Clock *clock, uint64_t cycle, uint64_t stride) {
    Microhertz rate = clock->source.rate;
    Division first = muldiv(edge_of_cycle(clock, cycle), PERIOD_TIMES_RATE, rate);
    Division step = muldiv(stride * clock->divider, PERIOD_TIMES_RATE, rate);
    return (ClockWalk){time_after(clock->source.epoch, first.quotient), first.remainder,
                       step.quotient, step.remainder, rate};
}
