#include "sim/checks/checks.h"

#include <string.h>

#include "sim/checks/limits.h"
#include "sim/checks/package.h"

void checks_init(Checks *checks, const Chip *chip, const Board *board) {
    memset(checks, 0, sizeof *checks);
    checks->context.chip = chip;
    checks->context.board = board;
    timing_reset(&checks->timing);
    supply_init(&checks->supply, &checks->context);
    display_init(&checks->display, chip);
}

void checks_other_event(Checks *checks, const Event *event) {
    CheckContext *context = &checks->context;
    if (context->board->package) {
        package_event(context, event);
    }
    if (context->chip->spec->bus == BUS_SERIAL) {
        timing_serial_event(&checks->timing, context, event);
        protocol_serial_event(&checks->protocol, context, event);
    } else {
        timing_i2c_event(&checks->timing, context, event);
        protocol_i2c_event(&checks->protocol, context, event);
    }
    if (event->kind == EVENT_EDGE) {
        return;
    }
    supply_event(&checks->supply, context, event);
    display_event(&checks->display, context, event, checks->protocol.frames + 1);
    protocol_access_event(&checks->protocol, context, event);
    if (event->kind == EVENT_COMMAND) {
        supply_meter(&checks->supply, context->chip);
    }
}

void checks_board_changed(Checks *checks, BoardPart part) {
    supply_changed(&checks->supply, &checks->context, part);
    supply_meter(&checks->supply, checks->context.chip);
    display_disturb(&checks->display, &checks->context);
}

void checks_power_switched(Checks *checks) {
    const Chip *chip = checks->context.chip;
    timing_reset(&checks->timing);
    checks->supply.powered_at = chip->now;
    checks->supply.frame_started = chip->now;
    display_power_changed(&checks->display, &checks->context);
}

void checks_osci_rises(Checks *checks) {
    const Chip *chip = checks->context.chip;
    check_since(&checks->context, LIMIT_OSCI_PERIOD, chip->osci_rose, chip->now);
    if (checks->display.review_at == NEVER) {
        display_disturb(&checks->display, &checks->context);
    }
}

void checks_settle(Checks *checks) {
    if (checks->supply.changed) {
        supply_judge(&checks->supply, &checks->context);
    }
    protocol_judge_contention(&checks->protocol, &checks->context);
}

void checks_conclude(Checks *checks, Rule only) {
    checks_settle(checks);
    display_conclude(&checks->display, &checks->context, only);
    protocol_conclude(&checks->protocol, &checks->context, only);
    limits_conclude(&checks->context, only);
}
