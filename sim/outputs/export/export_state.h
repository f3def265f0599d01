/* What the exporter shares with its part for each bus. */
#ifndef SIM_OUTPUTS_EXPORT_EXPORT_STATE_H
#define SIM_OUTPUTS_EXPORT_EXPORT_STATE_H

#include "sim/outputs/export/script_export.h"

enum {
    MOST_STEPS = 4096 /* a longer frame is written raw, piece by piece */
};

enum {
    STEP_READ_CLOCK = 2, /* serial steps are this, or a bit */
    STEP_NACK = 0x100    /* I2C steps are bytes, perhaps with this */
};

/* What the script has said about the board so far. */
typedef struct {
    unsigned vdd_mv, vlcd_mv, address;
    OsciUse osci_use;
    Microhertz osci_rate;
} Stated;

struct ScriptExport {
    FILE *out;
    Stated stated;
    bool has_begun;
    Picoseconds idle_since;

    bool in_frame;
    bool is_held_open; /* the script has said 'start' and no 'stop' */
    bool is_split;     /* part of this frame is already written */
    size_t count;
    uint16_t steps[MOST_STEPS];

    bool is_receiving; /* I2C: the frame's address byte asked to read */
    bool has_pointer;  /* I2C: a pointer is held back, in case a read follows */
    uint8_t pointer;
};

/* The name, where that gives exactly this code back. */
void export_command(FILE *out, const ChipSpec *chip, unsigned code);

/* Each writes the steps so far. `end` is the frame's EVENT_FRAME_END, or NULL if it goes on. */
void export_serial_frame(ScriptExport *export, const Chip *chip, const Event *end);
void export_i2c_frame(ScriptExport *export, const Chip *chip, const Event *end);

/* Writes the bits of an unfinished byte, and a pointer that no read has followed. */
void export_i2c_finish(ScriptExport *export, const Chip *chip);

#endif
