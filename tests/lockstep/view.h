/* Everything that is compared, a byte for each signal. */
#ifndef TESTS_LOCKSTEP_VIEW_H
#define TESTS_LOCKSTEP_VIEW_H

#include <string.h>

#include "models/chip.h"
#include "sim/support/text.h"
#include "tests/lockstep/figures.h"

/* The first four hold a Level. A signal that the chip lacks stays at rest. */
enum {
    SIGNAL_DATA,
    SIGNAL_IRQ,
    SIGNAL_BZ,
    SIGNAL_BZ_N,
    SIGNAL_BIAS,
    SIGNAL_IVA,
    SIGNAL_COM,
    SIGNAL_SEG = SIGNAL_COM + MAX_COMMONS,
    SIGNAL_RAM = SIGNAL_SEG + MAX_SEGMENTS,
    SIGNAL_COUNT = SIGNAL_RAM + MAX_NIBBLES
};

typedef struct {
    uint8_t signals[SIGNAL_COUNT];
} View;

/* `view` must have started as all zeros. */
void view_of_chip(const Chip *chip, const Figures *figures, Picoseconds time, View *view);

static inline bool views_match(const View *a, const View *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* The first signal from `from` on that differs, or SIGNAL_COUNT. */
unsigned first_difference(const View *a, const View *b, unsigned from);

bool chip_has_signal(const ChipSpec *spec, unsigned signal);
Label signal_name(const ChipSpec *spec, unsigned signal);
Label signal_text(const View *view, unsigned signal);

#endif
