/* The statements that describe the board and the host. */
#include <stdlib.h>

#include "sim/inputs/script/parser.h"
#include "sim/support/array.h"

enum {
    HIGHEST_I2C_ADDRESS = 0x7F
};

bool parser_add_item(Parser *parser, Statement *statement, uint32_t key, uint64_t value) {
    Item *items =
        array_grow(statement->items, statement->count, &statement->capacity, sizeof *items);
    if (!items) {
        return fail_no_memory(parser->words.error);
    }
    statement->items = items;
    items[statement->count++] = (Item){key, value};
    return true;
}

bool parser_needs_bus(Parser *parser, Bus bus, const char *keyword) {
    return parser->chip->bus == bus ||
           words_fail_previous(&parser->words, "'%s' is for the %s chips, and the %s is not one",
                               keyword, bus == BUS_I2C ? "I2C" : "serial", parser->chip->name);
}

bool parse_package(Parser *parser, Statement *statement) {
    Words *words = &parser->words;
    if (!words_expect(words, "the package's name")) {
        return false;
    }
    statement->package = find_package(parser->chip, words->word, words->error);
    /* Another chip that stands in need not come in the same package. */
    bool stands_in = parser->declared && parser->declared != parser->chip;
    if (!statement->package &&
        !(stands_in && find_package(parser->declared, words->word, words->error))) {
        return words_pass_on(words);
    }
    words_advance(words);
    return true;
}

static bool parse_i2c_address(Words *words, uint64_t *address) {
    if (!words_count(words, "I2C address", UINT8_MAX, address)) {
        return false;
    }
    return *address <= HIGHEST_I2C_ADDRESS ||
           words_fail_previous(words, "0x%02X is an 8-bit address; write the 7-bit 0x%02X",
                               (unsigned)*address, (unsigned)*address >> 1);
}

bool parse_address(Parser *parser, Statement *statement) {
    return parser_needs_bus(parser, BUS_I2C, "address") &&
           parse_i2c_address(&parser->words, &statement->value);
}

bool parse_ram(Parser *parser, Statement *statement) {
    Words *words = &parser->words;
    statement->flag = words_accept(words, "random");
    if (statement->flag) {
        return words->at_end || words_count(words, "seed", UINT32_MAX, &statement->value);
    }
    Place place = words->place;
    if (!parse_data(parser, statement, 1, false, NULL) || statement->count != 1) {
        return fail_at(words->error, place,
                       "write one hex digit to fill the RAM with, or 'random'");
    }
    statement->value = statement->items[0].value;
    return true;
}

bool parse_supply(Parser *parser, Statement *statement) {
    return words_quantity(&parser->words, QUANTITY_VOLTAGE, &statement->value);
}

static bool parse_rate(Words *words, uint64_t *rate) {
    return words_quantity(words, QUANTITY_RATE, rate) &&
           (*rate >= HERTZ || words_fail_previous(words, "a clock must run at 1 Hz or more"));
}

bool parse_oscillator(Parser *parser, Statement *statement) {
    Words *words = &parser->words;
    const char *none = statement->kind == STATEMENT_RC ? "nominal" : "none";
    return words_accept(words, none) || parse_rate(words, &statement->value);
}

bool parse_wait(Parser *parser, Statement *statement) {
    return words_quantity(&parser->words, QUANTITY_TIME, &statement->value);
}

bool parse_bus(Parser *parser, Statement *statement) {
    static const char *const names[] = {"pullup",    "capacitance", "fall-time",
                                        "push-pull", "open-drain",  NULL};
    static const Quantity quantities[] = {QUANTITY_RESISTANCE, QUANTITY_CAPACITANCE, QUANTITY_TIME};
    Words *words = &parser->words;
    if (!parser_needs_bus(parser, BUS_I2C, "bus")) {
        return false;
    }
    do {
        size_t key = 0;
        uint64_t value = 0;
        if (!words_choose(words, "bus setting", string_at, names, &key)) {
            return false;
        }
        (void)words_accept(words, "=");
        if ((key < COUNT_OF(quantities) && !words_quantity(words, quantities[key], &value)) ||
            !parser_add_item(parser, statement, (uint32_t)key, value)) {
            return false;
        }
    } while (!words->at_end);
    return true;
}

typedef struct {
    const char *name;
    uint32_t key;
} HostKey;

/* clang-format off */
#define COMMON_HOST_KEYS                                                                \
    {"clock", HOST_KEY_CLOCK}, {"low", HOST_LOW}, {"high", HOST_HIGH},                  \
    {"data-setup", HOST_DATA_SETUP}, {"data-hold", HOST_DATA_HOLD}, {"gap", HOST_GAP},  \
    {"power-on-wait", HOST_POWER_ON_WAIT}, {"default", HOST_KEY_DEFAULT}

static const HostKey serial_host_keys[] = {
    COMMON_HOST_KEYS, {"cs-setup", HOST_CS_SETUP}, {"cs-hold", HOST_CS_HOLD},
    {"read-clock", HOST_KEY_READ_CLOCK}, {"read-low", HOST_READ_LOW},
    {"read-high", HOST_READ_HIGH}, {"sample", HOST_SAMPLE}, {0},
};

static const HostKey i2c_host_keys[] = {
    COMMON_HOST_KEYS, {"start-hold", HOST_START_HOLD}, {"start-setup", HOST_START_SETUP},
    {"stop-setup", HOST_STOP_SETUP}, {"address", HOST_KEY_ADDRESS}, {0},
};
/* clang-format on */

static const char *host_key_name(const void *keys, size_t index) {
    return ((const HostKey *)keys)[index].name;
}

static bool parse_host_value(Words *words, uint32_t key, uint64_t *value) {
    (void)words_accept(words, "=");
    switch (key) {
    case HOST_KEY_DEFAULT:
        return true;
    case HOST_KEY_CLOCK:
    case HOST_KEY_READ_CLOCK:
        return parse_rate(words, value);
    case HOST_KEY_ADDRESS:
        return parse_i2c_address(words, value);
    default:
        return words_quantity(words, QUANTITY_TIME, value);
    }
}

bool parse_host(Parser *parser, Statement *statement) {
    const HostKey *keys = parser->chip->bus == BUS_I2C ? i2c_host_keys : serial_host_keys;
    Words *words = &parser->words;
    do {
        size_t index = 0;
        uint64_t value = 0;
        if (!words_choose(words, "host setting", host_key_name, keys, &index) ||
            !parse_host_value(words, keys[index].key, &value) ||
            !parser_add_item(parser, statement, keys[index].key, value)) {
            return false;
        }
    } while (!words->at_end);
    return true;
}
