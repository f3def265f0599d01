#include "sim/inputs/host/wire.h"

/* Puts SDA at `sda` while SCL is low, then lets SCL rise. */
static void raise_clock(Host *host, Level sda) {
    if (!host_in_frame(host)) {
        wire_set(host, wire_after(host, PIN_SCL, HOST_HIGH), PIN_SCL, LEVEL_LOW);
    }
    const Picoseconds setup = host->settings[HOST_DATA_SETUP];
    const Picoseconds fell = host->changed[PIN_SCL];
    const Picoseconds low = host_setting(host, HOST_LOW);
    Picoseconds hold = host_setting(host, HOST_DATA_HOLD);
    if (setup != HOST_DEFAULT) {
        hold = low - earlier(setup, low);
    } else {
        hold = earlier(hold, host->settings[HOST_DATA_HOLD] == HOST_DEFAULT ? low / 2 : low);
    }
    /* After a pause with SCL low, the bit still gets its setup time. */
    wire_set(host, time_after(fell, hold), PIN_SDA, sda);
    wire_set(host, time_after(engine_now(host->engine), low - hold), PIN_SCL, LEVEL_RELEASED);
}

/* So that whatever comes next sees what the edge did. */
static void pass_filter(Host *host) {
    Engine *engine = host->engine;
    engine_run_until(engine, engine_now(engine) + engine->chip.port.limits[LIMIT_SPIKE].time);
}

void i2c_wire_start(Host *host) {
    Picoseconds start = 0;
    if (host_in_frame(host)) {
        raise_clock(host, LEVEL_RELEASED);
        start = wire_after(host, PIN_SCL, HOST_START_SETUP);
    } else {
        wire_set(host, 0, PIN_SDA, LEVEL_RELEASED);
        start =
            later(wire_after(host, PIN_SDA, HOST_GAP), wire_after(host, PIN_SCL, HOST_START_SETUP));
    }
    wire_set(host, later(start, wire_awake(host)), PIN_SDA, LEVEL_LOW);
    wire_set(host, wire_after(host, PIN_SDA, HOST_START_HOLD), PIN_SCL, LEVEL_LOW);
}

void i2c_wire_stop(Host *host) {
    raise_clock(host, LEVEL_LOW);
    wire_set(host, wire_after(host, PIN_SCL, HOST_STOP_SETUP), PIN_SDA, LEVEL_RELEASED);
    pass_filter(host);
}

bool i2c_wire_clock(Host *host, Level sda, bool sample) {
    raise_clock(host, sda);
    bool high = sample && engine_sample(host->engine, PIN_SDA) == LEVEL_HIGH;
    wire_set(host, wire_after(host, PIN_SCL, HOST_HIGH), PIN_SCL, LEVEL_LOW);
    return high;
}
