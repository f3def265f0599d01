/* One chip: a plain struct that its caller owns.
 *
 * The model jumps. Only the bus has deadlines (the output delay and the spike filter). Everything
 * that the oscillator drives is a function of time, so the outputs can be read at any time from
 * now to the next deadline without advancing, and a span that nobody reads costs nothing. */
#ifndef MODELS_CHIP_H
#define MODELS_CHIP_H

#include "models/i2c.h"
#include "models/serial.h"

/* Below this the chip is off and forgets everything (assumed). */
enum {
    POWER_ON_MV = 1000
};

/* A toggled OSCI that has not risen for this long counts as stopped. */
#define OSCI_TIMEOUT (10 * MILLISECOND)

typedef struct {
    bool high[HOST_PIN_COUNT]; /* what the host and the pull-ups give each line */
    bool data_is_line; /* DATA or SDA comes from a capture, and has the chip's output in it */
    uint16_t vdd_mv;
    Microhertz rc_rate; /* 0: the nominal rate for VDD */
    uint8_t power_on_ram[MAX_NIBBLES];
} ChipInputs;

typedef struct {
    const ChipSpec *spec;
    Picoseconds now;
    Picoseconds deadline; /* of the bus, or NEVER */
    bool powered;
    Picoseconds osci_rose; /* when a toggled OSCI last did, or NEVER */
    ChipInputs inputs;
    Core core;
    Port port;
    Serial serial;
    I2c i2c;
} Chip;

typedef struct {
    Level data, irq, bz, bz_n;
    Scan scan;
    LcdLevels lcd; /* all 0 without power */
} ChipOutputs;

/* Powers the chip on at time 0, with every host pin released. */
void chip_init(Chip *chip, const ChipSpec *spec, unsigned vdd_mv, EventSink sink);

/* These act at the chip's present time, after any oscillator edge that falls on it. */
void chip_set_pin(Chip *chip, Pin pin, bool high);
void chip_set_data_is_line(Chip *chip, bool is_line);
void chip_set_vdd(Chip *chip, unsigned vdd_mv);
void chip_set_rc(Chip *chip, Microhertz rate);
void chip_set_osci(Chip *chip, OsciUse use, Microhertz rate);
void chip_set_i2c_address(Chip *chip, unsigned address);

/* What RAM holds at power-on. It also replaces what has not been written since. */
void chip_set_power_on_ram(Chip *chip, const uint8_t nibbles[MAX_NIBBLES]);

/* Skips the time after power-on in which the bus is ignored. */
void chip_wake(Chip *chip);

void chip_advance(Chip *chip, Picoseconds time);

/* Whether oscillator edges are reaching the counters. */
bool chip_has_clock(const Chip *chip, Picoseconds time);

/* The first time after `time` at which the oscillator may change something in `watch`, or NEVER. */
Picoseconds chip_next_change(const Chip *chip, Picoseconds time, unsigned watch);

/* PIN_DATA, PIN_SDA, PIN_IRQ, PIN_BZ or PIN_BZ_N, as the chip drives it. */
Level chip_output(const Chip *chip, Picoseconds time, Pin pin);
void chip_outputs(const Chip *chip, Picoseconds time, ChipOutputs *outputs);

#endif
