#include "models/i2c.h"

#include "models/command.h"
#include "models/command_tables.h"

enum {
    ACK_BIT = 9
};

void i2c_reset(I2c *i2c, bool scl, bool sda, Picoseconds awake_at) {
    *i2c = (I2c){.scl = {scl, NEVER, 0},
                 .sda = {sda, NEVER, 0},
                 .sda_is_line = i2c->sda_is_line,
                 .own_address = i2c->own_address,
                 .awake_at = awake_at};
}

void i2c_pin_changed(I2c *i2c, const Port *port, Picoseconds now, Pin pin) {
    Filtered *input = pin == PIN_SCL ? &i2c->scl : &i2c->sda;
    if (input->changed == NEVER) {
        input->changed = now;
        input->order = i2c->changes++;
        return;
    }
    Event spike = {.kind = EVENT_SPIKE, .spike = {pin, now - input->changed}};
    input->changed = NEVER;
    port_report(port, now, &spike);
}

static bool holds_sda_low(const I2c *i2c, const Port *port) {
    return port->output == LEVEL_LOW && !i2c->sda_is_line;
}

static void step_pointer(Port *port, const Core *core) {
    const Geometry *geometry = &core->spec->geometry;
    unsigned next = port->address + 1U;
    port->address = (uint8_t)(next == geometry->words ? 0 : next % (1U << geometry->address_bits));
}

static Phase take_target(I2c *i2c, Port *port, Picoseconds time, uint8_t byte) {
    bool accepted = byte >> 1 == i2c->own_address && !i2c->deaf;
    port->mode = byte;
    port_report(port, time, &(Event){.kind = EVENT_TARGET, .id = {byte, accepted}});
    return !accepted ? PHASE_IGNORE : byte & 1 ? PHASE_READ : PHASE_COMMAND;
}

static Phase run_command(Port *port, Core *core, Picoseconds time, Picoseconds now, unsigned code) {
    Event event = command_execute(core, now, code);
    port->units++;
    port_report(port, time, &event);
    return PHASE_SURPLUS;
}

/* Returns the phase that follows the byte. */
OFF_THE_FAST_PATH static Phase take_byte(I2c *i2c, Port *port, Core *core, Picoseconds time,
                                         Picoseconds now) {
    uint8_t byte = (uint8_t)port->shift;
    switch (port->phase) {
    case PHASE_ID:
        return take_target(i2c, port, time, byte);
    case PHASE_COMMAND:
        i2c->command = byte;
        if (byte == I2C_DATA_COMMAND) {
            return PHASE_ADDRESS;
        }
        return command_decode(core->spec, (unsigned)byte << 8)
                   ? PHASE_PARAMETER
                   : run_command(port, core, time, now, (unsigned)byte << 8);
    case PHASE_PARAMETER:
        return run_command(port, core, time, now, (unsigned)i2c->command << 8 | byte);
    case PHASE_ADDRESS:
        port_set_address(port, core, time, byte);
        return PHASE_WRITE;
    case PHASE_WRITE:
        port_write(port, core, time, byte);
        step_pointer(port, core);
        return PHASE_WRITE;
    case PHASE_SURPLUS:
        port_report(port, time, &(Event){.kind = EVENT_SURPLUS, .id = {byte, true}});
        return PHASE_SURPLUS;
    case PHASE_READ:
        port_report_read(port, core, time, false);
        return PHASE_READ;
    default:
        return PHASE_IGNORE;
    }
}

static void clock_rose(I2c *i2c, Port *port, const Core *core, Picoseconds time) {
    bool bit = i2c->sda.high && !holds_sda_low(i2c, port);
    port->bits++;
    if (++port->shifted < ACK_BIT) {
        port->shift = (uint16_t)(port->shift << 1 | bit);
        return;
    }
    port_report(port, time, &(Event){.kind = EVENT_BYTE, .byte = {(uint8_t)port->shift, !bit}});
    if (i2c->sending && bit) {
        port->phase = PHASE_IGNORE;
    } else if (i2c->sending) {
        step_pointer(port, core);
    }
    port->shift = 0;
    port->shifted = 0;
    i2c->sending = port->phase == PHASE_READ;
}

static void clock_fell(I2c *i2c, Port *port, Core *core, Picoseconds time, Picoseconds now) {
    bool pull = false;
    if (port->shifted == BYTE_BITS) {
        port->phase = take_byte(i2c, port, core, time, now);
        pull = !i2c->sending && port->phase != PHASE_IGNORE;
    } else if (i2c->sending) {
        unsigned byte = ram_read(&core->ram, &core->spec->geometry, port->address);
        pull = !(byte << port->shifted & 0x80);
    }
    port_drive(port, time, pull ? LEVEL_LOW : LEVEL_RELEASED);
}

OFF_THE_FAST_PATH static void start_or_stop(I2c *i2c, Port *port, Picoseconds time) {
    bool start = !i2c->sda.high;
    bool busy = port->phase != PHASE_IDLE;
    i2c->sending = false;
    port_release_at_once(port);
    if (busy) {
        port_end_frame(port, time, start);
    }
    if (start) {
        i2c->deaf = time < i2c->awake_at;
        port_start_frame(port, time, busy);
    }
}

void i2c_take_edge(I2c *i2c, Port *port, Core *core, Picoseconds now) {
    bool is_clock =
        i2c->sda.changed == NEVER || (i2c->scl.changed != NEVER && i2c->scl.order < i2c->sda.order);
    Filtered *input = is_clock ? &i2c->scl : &i2c->sda;
    Picoseconds time = input->changed;
    input->high = !input->high;
    input->changed = NEVER;

    if (is_clock) {
        port_emit_edge(port, time, PIN_SCL, input->high);
        if (port->phase != PHASE_IDLE && input->high) {
            clock_rose(i2c, port, core, time);
        } else if (port->phase != PHASE_IDLE) {
            clock_fell(i2c, port, core, time, now);
        }
    } else if (!holds_sda_low(i2c, port)) {
        if (i2c->scl.high) {
            start_or_stop(i2c, port, time);
        } else {
            port_emit_edge(port, time, PIN_SDA, input->high);
        }
    } else if (i2c->scl.high) {
        port_report(port, time, &(Event){.kind = EVENT_BLOCKED, .edge = {PIN_SDA, input->high}});
    }
}
