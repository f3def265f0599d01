/* lcdsim_set: the board around the chip, and the shape of the trace. */
#include <stdlib.h>
#include <string.h>

#include "sim/library/handle.h"
#include "sim/support/quantity.h"
#include "sim/support/suggest.h"

static bool set_glass(Lcdsim *lcd, const char *value, Error *error) {
    Glass *glass = glass_open(value, error);
    if (!glass || !glass_fits(glass, handle_spec(lcd), error)) {
        glass_free(glass);
        return false;
    }
    engine_set_glass(lcd->engine, glass);
    glass_free(lcd->glass);
    lcd->glass = glass;
    return true;
}

static bool set_package(Lcdsim *lcd, const char *value, Error *error) {
    const Package *package = find_package(handle_spec(lcd), value, error);
    if (package) {
        engine_set_package(lcd->engine, package);
    }
    return package != NULL;
}

static bool set_ram(Lcdsim *lcd, const char *value, Error *error) {
    const size_t word = strcspn(value, " ");
    const char *rest = value + word + strspn(value + word, " ");
    const bool random = same_word(label("%.*s", (int)word, value).text, "random");
    uint64_t number = 0;
    if (!random && (strlen(value) != 1 ||
                    !parse_count(label("0x%s", value).text, "nibble", 0xF, &number, error))) {
        return fail(error, "give one hex digit to fill the RAM with, or 'random'");
    }
    if (*rest && !parse_count(rest, "seed", UINT32_MAX, &number, error)) {
        return false;
    }
    engine_fill_ram(lcd->engine, (RamFill){random, (uint32_t)number});
    return true;
}

static bool set_supply(Lcdsim *lcd, const char *value, void (*set)(Engine *, unsigned),
                       Error *error) {
    uint64_t millivolts = 0;
    if (!parse_quantity(value, QUANTITY_VOLTAGE, &millivolts, error)) {
        return false;
    }
    set(lcd->engine, (unsigned)millivolts);
    return true;
}

static bool set_vdd(Lcdsim *lcd, const char *value, Error *error) {
    return set_supply(lcd, value, engine_set_vdd, error);
}

static bool set_vlcd(Lcdsim *lcd, const char *value, Error *error) {
    return set_supply(lcd, value, engine_set_vlcd, error);
}

/* The word `none` gives the rate 0. */
static bool parse_rate(const char *value, const char *none, Microhertz *rate, Error *error) {
    *rate = 0;
    return same_word(value, none) ||
           (parse_quantity(value, QUANTITY_RATE, rate, error) &&
            (*rate >= HERTZ || fail(error, "give 1 Hz or more, or '%s'", none)));
}

static bool set_osci_part(Lcdsim *lcd, const char *value, OsciUse use, Error *error) {
    Microhertz rate = 0;
    if (!parse_rate(value, "none", &rate, error)) {
        return false;
    }
    engine_set_osci(lcd->engine, use, rate);
    return true;
}

static bool set_crystal(Lcdsim *lcd, const char *value, Error *error) {
    return set_osci_part(lcd, value, OSCI_CRYSTAL, error);
}

static bool set_osci(Lcdsim *lcd, const char *value, Error *error) {
    return set_osci_part(lcd, value, OSCI_CLOCK, error);
}

static bool set_rc(Lcdsim *lcd, const char *value, Error *error) {
    Microhertz rate = 0;
    if (!parse_rate(value, "nominal", &rate, error)) {
        return false;
    }
    engine_set_rc(lcd->engine, rate);
    return true;
}

static bool set_address(Lcdsim *lcd, const char *value, Error *error) {
    uint64_t address = 0;
    if (!parse_count(value, "7-bit I2C address", HIGHEST_ADDRESS, &address, error)) {
        return false;
    }
    engine_set_i2c_address(lcd->engine, (unsigned)address);
    return true;
}

static bool rewire(Lcdsim *lcd, const BusWiring *bus) {
    engine_set_bus(lcd->engine, *bus);
    return true;
}

static bool set_pullup(Lcdsim *lcd, const char *value, Error *error) {
    BusWiring bus = lcd->engine->board.bus;
    return parse_quantity(value, QUANTITY_RESISTANCE, &bus.pullup_ohms, error) && rewire(lcd, &bus);
}

static bool set_capacitance(Lcdsim *lcd, const char *value, Error *error) {
    BusWiring bus = lcd->engine->board.bus;
    return parse_quantity(value, QUANTITY_CAPACITANCE, &bus.femtofarads, error) &&
           rewire(lcd, &bus);
}

static bool set_fall_time(Lcdsim *lcd, const char *value, Error *error) {
    BusWiring bus = lcd->engine->board.bus;
    return parse_quantity(value, QUANTITY_TIME, &bus.fall_time, error) && rewire(lcd, &bus);
}

static bool set_sda(Lcdsim *lcd, const char *value, Error *error) {
    static const char *const drivers[] = {"open-drain", "push-pull", NULL};
    BusWiring bus = lcd->engine->board.bus;
    size_t index = 0;
    if (!find_name(value, "driver", string_at, drivers, &index, error)) {
        return false;
    }
    bus.push_pull = index == 1;
    return rewire(lcd, &bus);
}

static bool set_trace_time(const char *value, Picoseconds least, Picoseconds *field, Error *error) {
    Picoseconds time = 0;
    if (!parse_quantity(value, QUANTITY_TIME, &time, error)) {
        return false;
    }
    if (time < least) {
        return fail(error, "it must be more than 0");
    }
    *field = time;
    return true;
}

static bool set_trace_from(Lcdsim *lcd, const char *value, Error *error) {
    return set_trace_time(value, 0, &lcd->trace_options.from, error);
}

static bool set_trace_to(Lcdsim *lcd, const char *value, Error *error) {
    return set_trace_time(value, 1, &lcd->trace_options.to, error);
}

static bool set_trace_timescale(Lcdsim *lcd, const char *value, Error *error) {
    return set_trace_time(value, 1, &lcd->trace_options.timescale, error);
}

static bool set_trace_signals(Lcdsim *lcd, const char *value, Error *error) {
    char *signals = strdup(value);
    if (!signals) {
        return fail_no_memory(error);
    }
    free((char *)lcd->trace_options.signals);
    lcd->trace_options.signals = signals;
    return true;
}

typedef enum {
    FOR_ANY,
    FOR_I2C,
    FOR_TRACE
} Scope;

static const struct {
    const char *name;
    Scope scope;
    bool (*set)(Lcdsim *lcd, const char *value, Error *error);
} settings[] = {
    {"glass", FOR_ANY, set_glass},
    {"package", FOR_ANY, set_package},
    {"ram", FOR_ANY, set_ram},
    {"vdd", FOR_ANY, set_vdd},
    {"vlcd", FOR_ANY, set_vlcd},
    {"crystal", FOR_ANY, set_crystal},
    {"osci", FOR_ANY, set_osci},
    {"rc", FOR_ANY, set_rc},
    {"address", FOR_I2C, set_address},
    {"pullup", FOR_I2C, set_pullup},
    {"capacitance", FOR_I2C, set_capacitance},
    {"fall-time", FOR_I2C, set_fall_time},
    {"sda", FOR_I2C, set_sda},
    {"trace-from", FOR_TRACE, set_trace_from},
    {"trace-to", FOR_TRACE, set_trace_to},
    {"trace-timescale", FOR_TRACE, set_trace_timescale},
    {"trace-signals", FOR_TRACE, set_trace_signals},
    {0},
};

static const char *setting_name_at(const void *unused, size_t index) {
    (void)unused;
    return settings[index].name;
}

int lcdsim_set(Lcdsim *lcd, const char *setting, const char *value) {
    int status = handle_running(lcd, __func__);
    if (status != LCDSIM_OK) {
        return status;
    }
    if (!setting || !value || !*value) {
        return refuse(lcd, __func__, "give both a setting and its value");
    }
    Error error;
    size_t index = 0;
    if (!find_name(setting, "setting", setting_name_at, NULL, &index, &error)) {
        return refuse(lcd, __func__, "%s", error.text);
    }
    const char *name = settings[index].name;
    if (settings[index].scope == FOR_I2C && handle_spec(lcd)->bus != BUS_I2C) {
        return refuse(lcd, __func__, "%s: the %s is not an I2C chip", name, handle_spec(lcd)->name);
    }
    if (settings[index].scope == FOR_TRACE && lcd->trace) {
        return refuse(lcd, __func__, "%s: set it before lcdsim_trace", name);
    }
    if (settings[index].set(lcd, value, &error)) {
        return LCDSIM_OK;
    }
    lcd->error = error;
    return handle_failed(lcd, label("%s: %s", __func__, name).text, LCDSIM_BAD_ARGUMENT);
}
