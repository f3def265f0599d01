#include "vks114.h"

enum {
    CALL_TO_WRITE = 0x3D << 1,
    CALL_TO_READ = CALL_TO_WRITE | 1,
    SET_POINTER = 0x80,
    SET_DRIVE = 0x82,
    THIRD_BIAS_4COM = 0x00,
    SET_SYSTEM = 0x84,
    CLOCK_AND_LCD_ON = 0x03
};

/* 100 kHz suits the chip at any supply. It is deaf for 1 ms after power-on. */
enum {
    HALF_CLOCK_US = 5,
    POWER_ON_US = 1000
};

enum {
    RAM_BYTES = 38,
    DIGITS = 8,
    FIRST_DIGIT_ADDRESS = 0x02,
    ICON_ADDRESS = 0x12,
    POINT = 0x80
};

/* From SCL low, to the end of its high time. */
static void raise_clock(bool sda) {
    board_sda(sda);
    board_delay_us(HALF_CLOCK_US);
    board_scl(true);
    board_delay_us(HALF_CLOCK_US);
}

static bool exchange_bit(bool bit) {
    raise_clock(bit);
    bool seen = board_read_sda();
    board_scl(false);
    return seen;
}

static bool send(unsigned byte) {
    for (unsigned mask = 0x80; mask; mask >>= 1) {
        exchange_bit(byte & mask);
    }
    return !exchange_bit(true);
}

/* A START, or a repeated one, and the address. */
static bool call(unsigned byte) {
    raise_clock(true);
    board_sda(false);
    board_delay_us(HALF_CLOCK_US);
    board_scl(false);
    return send(byte);
}

static bool stop(bool answered) {
    raise_clock(false);
    board_sda(true);
    return answered;
}

static bool begin(unsigned command, unsigned parameter) {
    return call(CALL_TO_WRITE) && send(command) && send(parameter);
}

bool vks114_write(uint8_t address, const uint8_t *bytes, unsigned count) {
    bool answered = begin(SET_POINTER, address);
    for (unsigned i = 0; answered && i < count; i++) {
        answered = send(bytes[i]);
    }
    return stop(answered);
}

bool vks114_read(uint8_t address, uint8_t *bytes, unsigned count) {
    bool answered = begin(SET_POINTER, address) && call(CALL_TO_READ);
    for (unsigned i = 0; answered && i < count; i++) {
        unsigned byte = 0;
        for (unsigned bit = 0; bit < 8; bit++) {
            byte = byte << 1 | exchange_bit(true);
        }
        bytes[i] = (uint8_t)byte;
        exchange_bit(i + 1 == count); /* the last byte gets no ACK */
    }
    return stop(answered);
}

bool vks114_init(void) {
    static const uint8_t blank[RAM_BYTES];
    board_delay_us(POWER_ON_US);
    return stop(begin(SET_DRIVE, THIRD_BIAS_4COM)) && vks114_write(0, blank, RAM_BYTES) &&
           stop(begin(SET_SYSTEM, CLOCK_AND_LCD_ON));
}

bool vks114_show(uint32_t number, unsigned decimals, uint8_t icons) {
    /* The strokes a to g, from bit 0. */
    static const uint8_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    uint8_t bytes[DIGITS];
    for (unsigned place = 0; place < DIGITS; place++, number /= 10) {
        bytes[DIGITS - 1 - place] = shapes[number % 10] | (place && place == decimals ? POINT : 0);
    }
    return vks114_write(FIRST_DIGIT_ADDRESS, bytes, DIGITS) &&
           vks114_write(ICON_ADDRESS, &icons, 1);
}
