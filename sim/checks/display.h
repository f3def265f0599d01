/* Why the glass does not show what the host meant. A state is judged once it has lasted, or at the
 * end, so that the order of a driver's set-up commands does not matter. */
#ifndef SIM_CHECKS_DISPLAY_H
#define SIM_CHECKS_DISPLAY_H

#include "sim/checks/context.h"

#define DISPLAY_SETTLING_TIME (10 * MILLISECOND)

/* When, and on which line. */
typedef struct {
    Picoseconds time;
    Place place;
} Moment;

typedef struct {
    Moment moment;
    uint64_t frame; /* counted from 1; 0: none since power-on */
    uint8_t address, value;
} WriteRecord;

typedef struct {
    Picoseconds review_at; /* or NEVER */
    Moment changed;        /* the change that the review is for */
    Settings settings;     /* as they were last seen */
    uint64_t holding;      /* bit n: Rule n was true at the last review */

    bool shown;            /* the display has been on since power-on */
    bool lcd_on_cancelled; /* by SYS_DIS, and not sent since */
    Moment cancelled;
    bool written;
    bool
        unshown; /* something was written while the display was off, and it has not been on since */
    Moment unshown_write;
    WriteRecord set_by[MAX_NIBBLES][4]; /* the write that gave each bit its present value */
} Display;

/* Whether the glass would get the same from both. */
bool settings_drive_alike(const Settings *a, const Settings *b);

void display_init(Display *display, const Chip *chip);

/* Something other than the bus changed what the glass gets: a supply, a clock, the RAM's fill. */
void display_disturb(Display *display, const CheckContext *context);
void display_power_changed(Display *display, const CheckContext *context);
void display_event(Display *display, CheckContext *context, const Event *event, uint64_t frame);

/* Judges the present state. */
void display_review(Display *display, CheckContext *context, Rule only);
void display_conclude(Display *display, CheckContext *context, Rule only);

#endif
