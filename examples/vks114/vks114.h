/* A portable driver for the VKS114 and the glass `meter`, with I2C on two plain pins. */
#ifndef VKS114_H
#define VKS114_H

#include <stdbool.h>
#include <stdint.h>

/* The board supplies these. Both lines are open drain: high means let go. */
void board_scl(bool high);
void board_sda(bool high);
bool board_read_sda(void);
void board_delay_us(unsigned microseconds);

typedef enum {
    VKS114_KWH = 0x01,
    VKS114_M3 = 0x02,
    VKS114_VALVE = 0x04,
    VKS114_BATTERY = 0x08
} Vks114Icon;

/* Each is false if the chip did not answer. */

/* Call it straight after power-on. It leaves the glass on, and blank. */
bool vks114_init(void);

bool vks114_write(uint8_t address, const uint8_t *bytes, unsigned count);
bool vks114_read(uint8_t address, uint8_t *bytes, unsigned count);

/* Shows eight digits, `decimals` of them after the point, and a sum of Vks114Icons. */
bool vks114_show(uint32_t number, unsigned decimals, uint8_t icons);

#endif
