#include "sim/inputs/host/host.h"

#include "sim/inputs/host/wire.h"

enum {
    I2C_LOW_PERCENT = 52 /* 1.3 us of a 400 kHz cycle */
};

/* 100 kHz suits every chip here, so one script gives the same traffic on each. A chip whose limit
 * asks for more gets more. */
static const struct {
    Picoseconds time;
    LimitId limit[2]; /* by Bus */
} defaults[HOST_SETTING_COUNT] = {
    [HOST_LOW] = {5 * MICROSECOND, {LIMIT_WR_LOW, LIMIT_SCL_LOW}},
    [HOST_HIGH] = {5 * MICROSECOND, {LIMIT_WR_HIGH, LIMIT_SCL_HIGH}},
    [HOST_READ_LOW] = {10 * MICROSECOND, {LIMIT_RD_LOW, LIMIT_RD_LOW}},
    [HOST_READ_HIGH] = {10 * MICROSECOND, {LIMIT_RD_HIGH, LIMIT_RD_HIGH}},
    [HOST_DATA_HOLD] = {MICROSECOND, {LIMIT_DATA_HOLD, LIMIT_DATA_HOLD}},
    [HOST_CS_SETUP] = {2 * MICROSECOND, {LIMIT_CS_SETUP, LIMIT_CS_SETUP}},
    [HOST_CS_HOLD] = {2 * MICROSECOND, {LIMIT_CS_HOLD, LIMIT_CS_HOLD}},
    [HOST_START_HOLD] = {5 * MICROSECOND, {LIMIT_START_HOLD, LIMIT_START_HOLD}},
    [HOST_START_SETUP] = {5 * MICROSECOND, {LIMIT_START_SETUP, LIMIT_START_SETUP}},
    [HOST_STOP_SETUP] = {5 * MICROSECOND, {LIMIT_STOP_SETUP, LIMIT_STOP_SETUP}},
    [HOST_GAP] = {5 * MICROSECOND, {LIMIT_CS_HIGH, LIMIT_BUS_FREE}},
    [HOST_POWER_ON_WAIT] = {0, {LIMIT_POWER_ON_WAIT, LIMIT_POWER_ON_WAIT}},
};

static bool is_i2c(const Host *host) {
    return host->engine->chip.spec->bus == BUS_I2C;
}

void host_init(Host *host, Engine *engine) {
    *host = (Host){.engine = engine};
    host_use_defaults(host);
}

void host_use_defaults(Host *host) {
    host->target = HOST_OWN_TARGET;
    for (size_t setting = 0; setting < HOST_SETTING_COUNT; setting++) {
        host->settings[setting] = HOST_DEFAULT;
    }
}

Picoseconds host_setting(const Host *host, HostSetting setting) {
    const Chip *chip = &host->engine->chip;
    if (host->settings[setting] != HOST_DEFAULT) {
        return host->settings[setting];
    }
    return later(defaults[setting].time,
                 chip->port.limits[defaults[setting].limit[chip->spec->bus]].time);
}

void host_set_clock(Host *host, Microhertz rate, bool for_reads) {
    Picoseconds period = PERIOD_OF(rate);
    Picoseconds low = is_i2c(host) ? period / 100 * I2C_LOW_PERCENT : period / 2;
    host->settings[for_reads ? HOST_READ_LOW : HOST_LOW] = low;
    host->settings[for_reads ? HOST_READ_HIGH : HOST_HIGH] = period - low;
}

void host_yield_pins(Host *host, const PinChanges *changes) {
    for (Pin pin = PIN_CS; pin < (Pin)HOST_PIN_COUNT; pin++) {
        if (!(changes->pins & PIN_BIT(pin)) ||
            host->engine->chip.inputs.high[pin] == (changes->levels[pin] != LEVEL_LOW)) {
            continue;
        }
        host->changed[pin] = engine_now(host->engine);
        if (pin <= PIN_RD) {
            host->clocked = pin == PIN_WR   ? CLOCKED_WRITE
                            : pin == PIN_RD ? CLOCKED_READ
                                            : CLOCKED_NOTHING;
        }
    }
}

bool host_in_frame(const Host *host) {
    return !host->engine->chip.inputs.high[is_i2c(host) ? PIN_SCL : PIN_CS];
}

void host_start(Host *host) {
    (is_i2c(host) ? i2c_wire_start : serial_wire_start)(host);
}

void host_stop(Host *host) {
    (is_i2c(host) ? i2c_wire_stop : serial_wire_stop)(host);
}

void host_send_bits(Host *host, unsigned value, unsigned count) {
    if (!is_i2c(host)) {
        serial_wire_send(host, value, count);
        return;
    }
    Level one = host->engine->board.bus.push_pull ? LEVEL_HIGH : LEVEL_RELEASED;
    while (count-- > 0) {
        (void)i2c_wire_clock(host, value >> count & 1 ? one : LEVEL_LOW, false);
    }
}

bool host_read_bit(Host *host) {
    return is_i2c(host) ? i2c_wire_clock(host, LEVEL_RELEASED, true) : serial_wire_read(host);
}

bool host_send_byte(Host *host, unsigned byte) {
    host_send_bits(host, byte, BYTE_BITS);
    bool acknowledged = !is_i2c(host) || !host_read_bit(host);
    host->acked += acknowledged;
    host->unacked += !acknowledged;
    return acknowledged;
}

unsigned host_receive_byte(Host *host, bool acknowledge) {
    unsigned byte = 0;
    for (unsigned bit = 0; bit < BYTE_BITS; bit++) {
        byte = byte << 1 | host_read_bit(host);
    }
    (void)i2c_wire_clock(host, acknowledge ? LEVEL_LOW : LEVEL_RELEASED, false);
    return byte;
}

static void call_target(Host *host, bool to_read) {
    int target =
        host->target == HOST_OWN_TARGET ? host->engine->chip.i2c.own_address : host->target;
    host_start(host);
    (void)host_send_byte(host, (unsigned)target << 1 | to_read);
}

static void begin_serial_access(Host *host, unsigned mode, unsigned address) {
    host_start(host);
    host_send_bits(host, mode, MODE_BITS);
    host_send_bits(host, address, host->engine->chip.spec->geometry.address_bits);
}

void host_begin_write(Host *host, unsigned address) {
    if (!is_i2c(host)) {
        begin_serial_access(host, MODE_WRITE, address);
        return;
    }
    call_target(host, false);
    (void)host_send_byte(host, I2C_DATA_COMMAND);
    (void)host_send_byte(host, address);
}

void host_begin_read(Host *host, unsigned address) {
    if (!is_i2c(host)) {
        begin_serial_access(host, MODE_READ, address);
        return;
    }
    host_begin_write(host, address);
    call_target(host, true);
}

void host_send_word(Host *host, unsigned word) {
    if (is_i2c(host)) {
        (void)host_send_byte(host, word);
    } else {
        host_send_bits(host, reverse_nibble(word), NIBBLE_BITS);
    }
}

unsigned host_receive_word(Host *host, bool is_last) {
    if (is_i2c(host)) {
        return host_receive_byte(host, !is_last);
    }
    unsigned nibble = 0;
    for (unsigned bit = 0; bit < NIBBLE_BITS; bit++) {
        nibble |= (unsigned)host_read_bit(host) << bit;
    }
    return nibble;
}

void host_send_command(Host *host, unsigned code, bool is_first) {
    if (!is_i2c(host)) {
        if (is_first) {
            host_start(host);
            host_send_bits(host, MODE_COMMAND, MODE_BITS);
        }
        host_send_bits(host, code << 1, COMMAND_BITS);
        return;
    }
    if (!is_first) {
        host_stop(host);
    }
    call_target(host, false);
    (void)host_send_byte(host, code >> BYTE_BITS);
    (void)host_send_byte(host, code & 0xFF);
}
