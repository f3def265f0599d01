/* The logic pins of every chip, and the levels they take. COM and SEG are in scan.h. */
#ifndef MODELS_PINS_H
#define MODELS_PINS_H

typedef enum {
    PIN_CS,
    PIN_WR,
    PIN_RD,
    PIN_DATA,
    PIN_OSCI,
    PIN_SCL,
    PIN_SDA,
    PIN_IRQ,
    PIN_BZ,
    PIN_BZ_N,
    PIN_COUNT
} Pin;

/* The pins that a host can drive come first. */
enum {
    HOST_PIN_COUNT = PIN_IRQ
};

#define PIN_BIT(pin) (1U << (pin))

typedef enum {
    LEVEL_LOW,
    LEVEL_HIGH,
    LEVEL_RELEASED,
    LEVEL_CONFLICT
} Level;

static inline Level level_of(unsigned bit) {
    return bit ? LEVEL_HIGH : LEVEL_LOW;
}

#endif
