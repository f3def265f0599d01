/* Eight bytes at once, for the loops that a long capture spends its time in. */
#ifndef SIM_SUPPORT_BYTE_WORD_H
#define SIM_SUPPORT_BYTE_WORD_H

#include <stddef.h>
#include <stdint.h>

enum {
    WORD_BYTES = 8
};

#define EACH_BYTE UINT64_C(0x0101010101010101)

/* The first byte is the lowest, on any machine. Compilers make one load of this. */
static inline uint64_t word_at(const void *bytes) {
    const unsigned char *at = bytes;
    return (uint64_t)at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24 |
           (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 | (uint64_t)at[6] << 48 |
           (uint64_t)at[7] << 56;
}

/* The place of the first byte that is not 0. There must be one. */
static inline size_t word_first_set(uint64_t word) {
    return (size_t)__builtin_ctzll(word) / 8;
}

#endif
