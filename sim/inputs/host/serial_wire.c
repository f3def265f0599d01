#include "sim/inputs/host/wire.h"

void serial_wire_stop(Host *host) {
    Pin last = host->clocked == CLOCKED_READ    ? PIN_RD
               : host->clocked == CLOCKED_WRITE ? PIN_WR
                                                : PIN_CS;
    wire_set(host, wire_after(host, last, HOST_CS_HOLD), PIN_CS, LEVEL_HIGH);
    host->clocked = CLOCKED_NOTHING;
}

void serial_wire_start(Host *host) {
    if (host_in_frame(host)) {
        serial_wire_stop(host);
    }
    wire_set(host, 0, PIN_WR, LEVEL_HIGH);
    wire_set(host, later(wire_after(host, PIN_CS, HOST_GAP), wire_awake(host)), PIN_CS, LEVEL_LOW);
    host->clocked = CLOCKED_NOTHING;
}

static Picoseconds next_fall(const Host *host) {
    return host->clocked == CLOCKED_WRITE  ? wire_after(host, PIN_WR, HOST_HIGH)
           : host->clocked == CLOCKED_READ ? wire_after(host, PIN_RD, HOST_READ_HIGH)
                                           : wire_after(host, PIN_CS, HOST_CS_SETUP);
}

/* DATA changes as /WR falls, unless a setup or hold time puts it elsewhere. With both given, it is
 * the opposite of the coming bit in between, so that each of the two shows on the pin. */
static void send_bit(Host *host, bool bit, Picoseconds low) {
    const Picoseconds setup = host->settings[HOST_DATA_SETUP];
    const bool holding =
        host->settings[HOST_DATA_HOLD] != HOST_DEFAULT && host->clocked == CLOCKED_WRITE;
    const Picoseconds fall = next_fall(host);
    const Picoseconds rise = time_after(fall, low);
    const Picoseconds held =
        holding ? earlier(rise, wire_after(host, PIN_WR, HOST_DATA_HOLD)) : fall;
    Picoseconds change = setup == HOST_DEFAULT ? held : rise - earlier(setup, rise);
    if (host->clocked == CLOCKED_READ) {
        change = later(change, fall); /* the chip lets go of DATA only then */
    }
    const bool spoils = holding && held < change;

    if (spoils && held <= fall) {
        wire_set(host, held, PIN_DATA, level_of(!bit));
    }
    if (change <= fall) {
        wire_set(host, change, PIN_DATA, level_of(bit));
    }
    wire_set(host, fall, PIN_WR, LEVEL_LOW);
    if (spoils && held > fall) {
        wire_set(host, held, PIN_DATA, level_of(!bit));
    }
    if (change > fall) {
        wire_set(host, change, PIN_DATA, level_of(bit));
    }
    wire_set(host, rise, PIN_WR, LEVEL_HIGH);
    host->clocked = CLOCKED_WRITE;
}

void serial_wire_send(Host *host, unsigned value, unsigned count) {
    const Picoseconds low = host_setting(host, HOST_LOW);
    while (count-- > 0) {
        send_bit(host, value >> count & 1, low);
    }
}

bool serial_wire_read(Host *host) {
    Engine *engine = host->engine;
    Picoseconds fall = next_fall(host);
    if (!engine->chip.inputs.high[PIN_RD]) {
        wire_set(host, 0, PIN_RD, LEVEL_HIGH);
        fall = later(fall, wire_after(host, PIN_RD, HOST_READ_HIGH));
    }
    wire_set(host, fall, PIN_DATA, LEVEL_RELEASED);
    wire_set(host, fall, PIN_RD, LEVEL_LOW);

    /* By default it reads as /RD rises, or as much later as the chip needs and the clock allows. */
    const Picoseconds rise = wire_after(host, PIN_RD, HOST_READ_LOW);
    const Picoseconds valid = time_after(fall, engine->chip.port.limits[LIMIT_OUTPUT_DELAY].time);
    Picoseconds sample =
        host->settings[HOST_SAMPLE] != HOST_DEFAULT
            ? wire_after(host, PIN_RD, HOST_SAMPLE)
            : earlier(later(rise, valid), time_after(rise, host_setting(host, HOST_READ_HIGH)));
    if (rise <= sample) {
        wire_set(host, rise, PIN_RD, LEVEL_HIGH);
    }
    engine_run_until(engine, sample);
    bool bit = engine_sample(engine, PIN_DATA) == LEVEL_HIGH;
    wire_set(host, rise, PIN_RD, LEVEL_HIGH);
    host->clocked = CLOCKED_READ;
    return bit;
}
