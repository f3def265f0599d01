/* A portable driver for the HT1621 and the common six-digit glass. It knows nothing of lcdsim. */
#ifndef HT1621_H
#define HT1621_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    HT1621_CS,
    HT1621_WR,
    HT1621_RD,
    HT1621_DATA
} Ht1621Pin;

/* The board supplies these four: with GPIO registers in the product, with liblcdsim in the test. */
void board_drive(Ht1621Pin pin, bool high);
void board_make_input(Ht1621Pin pin);
bool board_read(Ht1621Pin pin);
void board_delay_us(unsigned microseconds);

/* Starts the chip, with a blank glass. */
void ht1621_init(void);

void ht1621_write(unsigned address, const uint8_t *nibbles, unsigned count);
void ht1621_read(unsigned address, uint8_t *nibbles, unsigned count);

/* Shows the last six digits of `number`, with 0 to 3 of them after the point. */
void ht1621_show(uint32_t number, unsigned decimals);

#endif
